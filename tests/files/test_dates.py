from datetime import date, datetime

import pytest

from economics.files.tabular.dates import DateError, parse_months
from economics.months import format_month


def months(values, order=None):
    return [format_month(month) for month in parse_months(values, order)]


@pytest.mark.parametrize(
    "value",
    [
        "2024-08",
        "2024-8-15",
        "2024/08",
        "2024.08.15",
        "2024M08",
        "08/2024",
        "8-2024",
        "08.2024",
        "8/24",
        "202408",
        202408.0,
        "20240815",
        "082024",
        "15082024",
        45519,
        "45519.5",
        "15/08/2024",
        "8/15/2024",
        "8/15/24",
        "03.08.2024",
        "08/08/2024",
        "2024-08-31T23:30:00-06:00",
        "2024-08-01 00:00:00.000",
        "8/15/2024 12:00:00 AM",
        "2024-08-15T00:00:00Z",
        "Aug 2024",
        "AUG-24",
        "Aug'24",
        "2024-Aug",
        "15-Aug-24",
        "15AUG2024",
        "August 1st, 2024",
        "Thursday, August 15, 2024",
        "Thu, 15 Aug 2024 10:00:00 GMT",
        "ago/24",
        "1 de agosto de 2024",
        "15. aug. 2024",
        "jueves, 15 de agosto de 2024",
        "quinta-feira, 15 de agosto de 2024",
        "torsdag 15.08.2024 kl. 06:00",
        "15-AUG-24 12.00.00.000000 AM",
        "Thu Aug 15 00:00:00 CDT 2024",
        8152024,
        date(2024, 8, 15),
        datetime(2024, 8, 31, 23),
    ],
)
def test_spellings(value):
    assert months([value]) == ["2024-08"]


@pytest.mark.parametrize(
    ("values", "order", "expected"),
    [
        (["01/02/2024", "13/02/2024"], None, ["2024-02", "2024-02"]),
        (["01/02/2024", "01/13/2024"], None, ["2024-01", "2024-01"]),
        (["01/02/2024"], "dmy", ["2024-02"]),
        (["01/02/2024"], "mdy", ["2024-01"]),
        (["12/1/2023", "1/1/2024"], None, ["2023-12", "2024-01"]),
        (["1/12/2023", "1/1/2024"], None, ["2023-12", "2024-01"]),
        (["Dec-99", "Jan-00"], None, ["1999-12", "2000-01"]),
        (["Jan-27", "Jan-46", "Jan-66"], None, ["2027-01", "2046-01", "2066-01"]),
        (["12/09", "01/10", "01/13"], None, ["2009-12", "2010-01", "2013-01"]),
        (["Dec-45", "Jan-70", "Jan-95", "Jan-10"], None, ["1945-12", "1970-01", "1995-01", "2010-01"]),
        ([92024, 102024], None, ["2024-09", "2024-10"]),
        ([12024, 22024], None, ["2024-01", "2024-02"]),
        ([42005, 42036], None, ["2015-01", "2015-02"]),
        ([20249, 202410], None, ["2024-09", "2024-10"]),
        (["23-Dec", "24-Jan"], None, ["2023-12", "2024-01"]),
        ([], None, []),
    ],
)
def test_the_column_settles_order_and_century(values, order, expected):
    assert months(values, order) == expected


@pytest.mark.parametrize(
    "value",
    [
        "01/02/2024",
        "2024",
        2024.1,
        "2024.1",
        "2024-13",
        "2023-02-29",
        "24-01-31",
        "15-Jan",
        "01/02",
        "Q1 2024",
        "0001-01-01",
        7,
        "",
        None,
        float("nan"),
        True,
    ],
)
def test_refusals_point_to_the_value(value):
    with pytest.raises(DateError) as error:
        parse_months(["2024-01", "2024-01", value])
    assert error.value.index == 2


@pytest.mark.parametrize("values", [[20241, 20242], ["31-Jan", "28-Feb"], ["15-Jan", "15-Feb"]])
def test_a_column_that_could_mean_two_things(values):
    with pytest.raises(DateError, match="could be a year and a month"):
        parse_months(values)
