"""To be written."""

from layouts.controls import Node
from layouts.page import Page


def toolbar(page: Page) -> Node:
    return None


def body(page: Page) -> Node:
    return None
