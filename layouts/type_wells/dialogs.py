"""Making and naming a type well, and making a single well from the same parameters."""

from economics.case.editing.edits import entries
from economics.case.settings import ANALOGS
from economics.forecast.decline_edits import PARAMETERS
from economics.forecast.fitting import DEFAULT_TERMINAL_PCT
from economics.volumes import HYDROCARBONS, STREAMS
from economics.workspace.type_wells import wells_with_history
from layouts.forecast.parts import field_grid
from layouts.kit.controls import Node, hint, select, send, text_input
from layouts.kit.dialog_frame import dialog, name_input
from layouts.page import Page
from layouts.wells import wells_picker

ASKED_PARAMETERS = {"qi": "", "di_secant_pct": "", "b": "1", "terminal_pct": f"{DEFAULT_TERMINAL_PCT:g}"}
"""Each with what its field starts with."""


def from_parameters(page: Page) -> Node:
    return dialog(
        page,
        "New type well from parameters",
        _name_input(page),
        _curve_fields(page),
        hint(
            "Rates are in bbl/d or Mcf/d. Other streams, and a tangent or nominal Di, can follow on the screen."
        ),
        submit=("Create", send("create-type-well")),
    )


def new_well(page: Page) -> Node:
    return dialog(
        page,
        "New well from a decline",
        name_input(page, "New well", entries(page.saved.document, "wells")),
        _curve_fields(page),
        hint("Rates are in bbl/d or Mcf/d. Other streams can follow under Deterministic, Wells."),
        submit=("Create", send("create-well")),
    )


def from_wells(page: Page) -> Node:
    """With an `item`, it chooses other wells for that type well."""
    names, item = wells_with_history(page.saved), page.dialog.get("item")
    title = "Choose the wells" if item else "New type well from wells"
    if not names:
        return dialog(
            page, title, hint("The open case has no wells with history. Import some, or open another.")
        )
    wells = entries(page.saved.document, "wells")
    picker = wells_picker([wells[name] for name in names], page.dialog.get("wells", []))
    if item:
        return dialog(page, title, picker, submit=("Rebuild", send("choose-analogs", item=item)), size="wide")
    options = [
        select(each.label, each.choices, page.dialog.get(key, each.default), name=key, look="stacked")
        for key, each in ANALOGS.items()
        if each.choices
    ]
    return dialog(
        page,
        title,
        _name_input(page),
        picker,
        field_grid(*options),
        hint("Keep the poor and the dead wells in, or the type well will be too good."),
        submit=("Create", send("build-type-well")),
        size="wide",
    )


def rename(page: Page) -> Node:
    submit = ("Rename", send("rename-type-well", item=page.dialog["item"]))
    return dialog(page, "Rename the type well", _name_input(page), submit=submit)


def _curve_fields(page: Page) -> Node:
    streams = {key: STREAMS[key].label for key in HYDROCARBONS}
    fields = [
        text_input(
            f"{PARAMETERS[key].label} ({PARAMETERS[key].unit})".removesuffix(" ()"),
            page.dialog.get(key, first),
            look="stacked",
            name=key,
            class_name="number",
        )
        for key, first in ASKED_PARAMETERS.items()
    ]
    stream = select("Stream", streams, page.dialog.get("stream", "oil"), name="stream", look="stacked")
    return field_grid(stream, *fields)


def _name_input(page: Page) -> Node:
    return name_input(page, "Type well", (item.name for item in page.workspace.items("type_well")))
