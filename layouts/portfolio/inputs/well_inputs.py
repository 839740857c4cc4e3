"""Every well's inputs in one grid, with the columns that the user chooses."""

from economics.case.catalogue import ASSUMPTIONS, SECTIONS
from economics.case.settings import DECLINE
from economics.files.inputs.columns import KINDS
from economics.problems import count_of
from economics.volumes import STREAMS
from layouts.evaluation.wells_grid import column_label, wells_grid
from layouts.kit.controls import (
    Node,
    button,
    card,
    hint,
    menu,
    open_dialog,
    row,
    select,
    send,
    spacer,
    switcher,
    text_input,
    upload_button,
)
from layouts.kit.dialog_frame import dialog
from layouts.kit.grids import picker_grid
from layouts.page import Page

_IDENTITY = ("api", "group", "well_type", "type_well")
_DECLINES = {stream: tuple(f"{stream}_{key}" for key in DECLINE) for stream in STREAMS}
COLUMN_KEYS = {column_label(key): key for key in (*_IDENTITY, *ASSUMPTIONS, *sum(_DECLINES.values(), ()))}
"""Every column that the grid can show, by its header."""

_COLUMN_SETS = {
    "Interests and capital": (
        "group",
        "well_type",
        "reserves_category",
        "working_interest_pct",
        "working_interest_after_payout_pct",
        "royalty_pct",
        "reversion_balance",
        "capital_cost",
    ),
    "Identity": (*_IDENTITY, "reserves_category"),
    **{section.title: tuple(each.key for each in section.inputs) for section in SECTIONS},
    **{f"{STREAMS[stream].label} decline": keys for stream, keys in _DECLINES.items()},
}


def body(page: Page) -> Node:
    keys, origins = shown_columns(page), bool(page.view["origins"])
    sets = {",".join(each): title for title, each in _COLUMN_SETS.items()}
    sets.setdefault(",".join(keys), "Your choice")
    downloads = {
        "These wells' own inputs": send("export-inputs", kind="wells"),
        "The groups' own inputs": send("export-inputs", kind="groups"),
        **{
            f"Template: {label.lower()}": send("download-input-template", kind=kind)
            for kind, label in KINDS.items()
        },
    }
    advice = (
        "The nearest level that sets a value wins: the well, its consolidation, its groups in order, the case."
        if origins
        else "Type, or paste a block from Excel; one that starts with well names goes by them. Grey italics are "
        "inherited: hover for the origin. An emptied cell inherits again. The last row adds a well."
    )
    return card(
        f"Inputs of {count_of(len(page.hierarchy.wells_in(page.scope)), 'well')}",
        row(
            select("Columns", sets, ",".join(keys), send("choose", key="well_columns")),
            button("Choose columns", open_dialog("well-columns"), symbol="layout-three-columns"),
            button("Fill a column", open_dialog("fill-column"), symbol="arrow-bar-down"),
            spacer(),
            switcher("origins", {"": "Values", "shown": "Origins"}, "shown" * origins),
        ),
        wells_grid(page, "well-inputs", keys, height=None, origins=origins),
        hint(advice),
        tools=[
            upload_button("Import a table", send("import-table"), style="primary"),
            menu("Download", "download", downloads),
        ],
        look="fill",
    )


def shown_columns(page: Page) -> list[str]:
    known = set(COLUMN_KEYS.values())
    chosen = [key for key in dict.fromkeys(page.view.listed("well_columns")) if key in known]
    return chosen or [*next(iter(_COLUMN_SETS.values()))]


def columns_dialog(page: Page) -> Node:
    chosen = page.dialog.get("columns", [*map(column_label, shown_columns(page))])
    picker = picker_grid("columns", [*dict.fromkeys([*chosen, *COLUMN_KEYS])], chosen, "Input")
    return dialog(page, "Choose columns", picker, submit=("Show", send("choose-well-columns")))


def fill_dialog(page: Page) -> Node:
    columns = {key: column_label(key) for key in shown_columns(page)}
    wells = count_of(len(page.hierarchy.wells_in(page.scope)), "well")
    return dialog(
        page,
        f"Fill a column for {wells}",
        select(
            "Column", columns, page.dialog.get("column", next(iter(columns))), name="column", look="stacked"
        ),
        text_input("Value", page.dialog.get("typed", ""), look="stacked", name="typed"),
        hint(
            f"It is set on each well of {page.scope.name or 'the case'}, whatever the grid's own filters hide. "
            "With no value, the wells inherit again."
        ),
        submit=("Fill", send("fill-column")),
    )
