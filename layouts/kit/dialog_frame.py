"""The frame that every dialog shares."""

from collections.abc import Iterable
from typing import Any

from dash import html

from economics.case.editing.edits import free_name
from economics.workspace.store import Kind
from layouts.kit.controls import Node, attributes, button, callout, icon_button, row, send, spacer, text_input
from layouts.page import Page

DIALOG_FIELD = "dialog"


def dialog(
    page: Page,
    title: str,
    *content: Node,
    submit: tuple[str, dict[str, Any]] | None = None,
    size: str = "small",
    can_submit: bool = True,
    close_label: str = "",
) -> Node:
    """A form. Its named inputs go to the `submit` action as `form`, and come back in `page.dialog` on an error."""
    close, error = send("close-dialog"), page.errors.get(DIALOG_FIELD)
    buttons = [button(close_label or ("Cancel" if submit else "Close"), close)]
    if submit:
        buttons.append(
            html.Button(submit[0], className="btn btn-sm btn-primary", type="submit", disabled=not can_submit)
        )
    form = html.Form(
        [
            row(html.H2(title), spacer(), icon_button("x-lg", "Close the dialog", close), look="nowrap"),
            html.Div([*content], className="dialog-body"),
            callout([html.P(text) for text in error.message.splitlines()[:20]], "danger") if error else None,
            row(spacer(), *buttons),
        ],
        className=f"dialog {size}",
        role="dialog",
        **attributes(
            aria_modal="true",
            aria_label=title,
            data_submit={**submit[1], "field": DIALOG_FIELD} if submit else None,
        ),
    )
    return html.Div(form, className="backdrop", id=f"dialog-{page.dialog['name']}")


def name_input(page: Page, proposed: str, taken: Iterable[str]) -> Node:
    """The form's `title`. It starts with a name that is free."""
    return text_input(
        "Name", page.dialog.get("title", free_name(proposed, taken)), look="stacked", name="title"
    )


def name_dialog(page: Page, kind: Kind) -> Node:
    """Creates a case or a plan, or renames the one that the dialog is `renaming`."""
    name = name_input(page, f"New {kind}", (item.name for item in page.workspace.items(kind)))
    if page.dialog.get("renaming"):
        return dialog(page, f"Rename the {kind}", name, submit=("Rename", send(f"rename-{kind}")))
    return dialog(page, f"New {kind}", name, submit=("Create", send(f"create-{kind}")))
