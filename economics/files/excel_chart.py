"""The cash-flow chart as a native Excel chart, drawn from the cells beside it."""

from openpyxl.chart import BarChart, LineChart, Reference
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.title import title_maker
from openpyxl.drawing.line import LineProperties
from openpyxl.worksheet.worksheet import Worksheet

from economics.reports.table import Table

_GREEN, _RED, _ORANGE, _VIOLET, _GRID = "2E9E5B", "D64545", "F08C00", "7B4FD1", "E3E6EA"
_LINE_WIDTH_EMU = 28_575


def add_cash_flow_chart(sheet: Worksheet, table: Table) -> None:
    """The table's columns are the period, the two of the bars, and the two of the lines."""
    last_row = len(table.rows) + 1
    bars, lines = BarChart(), LineChart()
    for chart, first_column in ((bars, 2), (lines, 4)):
        chart.add_data(Reference(sheet, first_column, 1, first_column + 1, last_row), titles_from_data=True)
        chart.set_categories(Reference(sheet, 1, 2, 1, last_row))
    for series, colour in zip(bars.series, (_GREEN, _RED), strict=True):
        series.graphicalProperties = GraphicalProperties(solidFill=colour)
        series.invertIfNegative = False
    for series, colour in zip(lines.series, (_ORANGE, _VIOLET), strict=True):
        series.graphicalProperties = GraphicalProperties(
            ln=LineProperties(solidFill=colour, w=_LINE_WIDTH_EMU)
        )
        series.smooth = False

    bars.overlap, bars.gapWidth, bars.varyColors, lines.varyColors = 100, 40, False, False
    title = title_maker(f"Cash flow by {table.columns[0].label.lower()}")
    title.overlay = False
    bars.title = title
    bars.legend.position, bars.legend.overlay = "b", False
    # openpyxl 3.1 hides both axes unless told not to.
    bars.x_axis.delete = bars.y_axis.delete = False
    bars.x_axis.axPos, bars.x_axis.tickLblPos = "b", "low"
    bars.x_axis.number_format = "yyyy-mm" if table.columns[0].kind == "month" else "0"
    bars.y_axis.number_format = "$#,##0"
    bars.y_axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill=_GRID)))
    bars.width, bars.height, bars.roundedCorners = 24, 12, False
    bars += lines
    sheet.add_chart(bars, "G2")
