"""To be written."""

from layouts.controls import Node
from layouts.page import Page


def body(page: Page) -> Node:
    return None
