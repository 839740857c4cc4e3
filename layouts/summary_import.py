"""The import dialog's account of a simulator summary, which states its own columns and units."""

from dash import html

from economics.files.production.reader import Preview
from economics.problems import count_of, name_some
from economics.volumes import STREAMS
from layouts.kit.controls import Node, hint, row, select, send

_VECTORS = {"wells": "Each well's own", "field": "The field's, as one well"}


def summary_understood(preview: Preview) -> Node:
    production, choices = preview.production, {key: _VECTORS[key] for key in preview.vector_choices}
    if production is None:
        return None
    span = production.summary()
    rows = [
        html.Tr(
            [
                html.Th(STREAMS[stream].label, scope="row"),
                html.Td(keyword),
                html.Td(production.units[stream]),
                html.Td(f"{production.total(stream):,.0f} {STREAMS[stream].unit}", className="figure"),
            ],
            id=f"role-{stream}",
        )
        for stream, keyword in production.columns.items()
    ]
    head = [*map(html.Th, ("", "Vector", "Unit in the file")), html.Th("Understood", className="figure")]
    return [
        row(select("Vectors", choices, preview.vectors, send("correct-import", key="vectors", role=""))),
        html.P(
            [
                html.B(f"{count_of(span['wells'], 'well')}, {span['first_month']} to {span['last_month']}: "),
                name_some(production.wells, 12),
            ]
        ),
        html.Table([html.Thead(html.Tr(head)), html.Tbody(rows)], className="plain-table"),
        hint(
            "Running totals are interpolated to month ends, so the months add up to the simulator's last totals."
        ),
    ]
