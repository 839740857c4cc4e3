"""Native Excel charts, drawn from the cells of their sheet."""

from openpyxl.chart import BarChart, LineChart, Reference
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.title import title_maker
from openpyxl.drawing.line import LineProperties
from openpyxl.worksheet.worksheet import Worksheet

from economics.reports.table import Table

_GREEN, _RED, _ORANGE, _VIOLET, _GRID = "2E9E5B", "D64545", "F08C00", "7B4FD1", "E3E6EA"
_BLUE, _INK = "1F6FB2", "33404D"
_LINE_WIDTH_EMU = 28_575


def add_cash_flow_chart(sheet: Worksheet, table: Table) -> None:
    """The table's columns are the period, the two of the bars, and the two of the lines."""
    chart = _chart(sheet, table, "Cash flow", {2: _GREEN, 3: _RED}, {4: _ORANGE, 5: _VIOLET})
    sheet.add_chart(chart, "G2")


def add_comparison_charts(sheet: Worksheet, table: Table) -> None:
    """Both cases as lines and their difference as bars, for production and for value. They go under the table."""
    keys = [column.key for column in table.columns]
    charted = {
        "boe": "Oil equivalent (BOE)",
        "cumulative_discounted_cash_flow": "Cumulative discounted cash flow",
    }
    for place, (key, title) in enumerate(charted.items()):
        case = keys.index(f"{key}_case") + 1
        chart = _chart(sheet, table, title, {case + 2: _GREEN}, {case: _BLUE, case + 1: _INK})
        sheet.add_chart(chart, f"B{len(table.rows) + 3 + 25 * place}")


def _chart(
    sheet: Worksheet, table: Table, subject: str, bar_colours: dict[int, str], line_colours: dict[int, str]
) -> BarChart:
    """The colours are by column, counted from 1."""
    last_row = len(table.rows) + 1
    bars, lines = BarChart(), LineChart()
    for chart, columns in ((bars, bar_colours), (lines, line_colours)):
        for column in columns:
            chart.add_data(Reference(sheet, column, 1, column, last_row), titles_from_data=True)
        chart.set_categories(Reference(sheet, 1, 2, 1, last_row))
    for series, colour in zip(bars.series, bar_colours.values(), strict=True):
        series.graphicalProperties = GraphicalProperties(solidFill=colour)
        series.invertIfNegative = False
    for series, colour in zip(lines.series, line_colours.values(), strict=True):
        series.graphicalProperties = GraphicalProperties(
            ln=LineProperties(solidFill=colour, w=_LINE_WIDTH_EMU)
        )
        series.smooth = False

    bars.overlap, bars.gapWidth, bars.varyColors, lines.varyColors = 100, 40, False, False
    title = title_maker(f"{subject} by {table.columns[0].label.lower()}")
    title.overlay = False
    bars.title = title
    bars.legend.position, bars.legend.overlay = "b", False
    # openpyxl 3.1 hides both axes unless told not to.
    bars.x_axis.delete = bars.y_axis.delete = False
    bars.x_axis.axPos, bars.x_axis.tickLblPos = "b", "low"
    bars.x_axis.number_format = "yyyy-mm" if table.columns[0].kind == "month" else "0"
    bars.y_axis.number_format = "$#,##0" if table.columns[min(bar_colours) - 1].unit == "$" else "#,##0"
    bars.y_axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill=_GRID)))
    bars.width, bars.height, bars.roundedCorners = 24, 12, False
    bars += lines
    return bars
