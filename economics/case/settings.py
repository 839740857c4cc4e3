"""The inputs that are not inherited: of the whole case, a well, a decline, a fit, a type well and a plan."""

from economics.case.currencies import CURRENCY, UNITS
from economics.case.inputs import LARGEST, Input, by_key, choice, month, number, percent

MOST_MONTHS = 1200
MOST_WELLS = 250_000
MOST_WELL_MONTHS = 60_000_000
"""From each well's first dated volume to its last, summed over the wells."""
MOST_GROUP_LEVELS = 100
MOST_REFERENCES = 32
CASE_FORMAT = 1

# fmt: off
SETTINGS = by_key(
    month("evaluation_start", "Evaluation start", "The effective date. Money before it is left out.", "This month"),
    month("evaluation_end", "Evaluation end", "The last month that counts.", "After `months`"),
    number("months", "Length", "months", "In place of an evaluation end.", 480,
           kind="integer", low=1, high=MOST_MONTHS),
    choice("month_length", "Month length", "The days that turn a rate into a month's volume.",
           calendar="Calendar days", average="30.4375 days"),
    percent("discount_rate_pct", "Discount rate", "Yearly, for NPV and discounted cash flow.", 10.0,
            low=-50, high=1000),
    CURRENCY,
    UNITS,
)

DISCOUNTING = by_key(
    choice("timing", "Timing", "Where in its period a cash flow stands.", end="End", mid="Middle", start="Start"),
    choice("period", "Period", "Years are counted from the evaluation start.", month="Month", year="Year"),
    choice("compounding", "Compounding", "How the yearly rate compounds.",
           annual="Annual", monthly="Monthly", continuous="Continuous"),
    Input("capex_at_start", "CAPEX at start", "", "Capital stands at the start of its period, whatever the timing.",
          False, kind="flag"),
    month("discount_date", "Discount date",
          "NPV is the value at the start of this month. Cash flows before it are compounded.", "Evaluation start"),
)

CONVENTION = choice(
    "discounting", "Convention", "A name for a timing and a period, with annual compounding.",
    end_of_month="End of month", mid_month="Mid-month", yearly="Yearly, at year end",
)
CONVENTIONS = {"end_of_month": {}, "mid_month": {"timing": "mid"}, "yearly": {"period": "year"}}
MOST_YEARS_TO_DISCOUNT_DATE = 50

WELL_TYPE = choice(
    "well_type", "Well type", "Chooses among a level's `by_well_type` blocks. Tables may give it as 0 to 5.",
    existing="Existing", evaluation="Evaluation", development="Development", rework="Rework",
    farm_in_evaluation="Farm-in evaluation", farm_in_development="Farm-in development",
)

WELL_TYPE_CODES = {str(code): well_type for code, well_type in enumerate(WELL_TYPE.choices)}

DECLINE = by_key(
    number("qi", "qi", "per day", "The rate at the start of the curve.", None, unset="Required"),
    percent("di_pct", "Di", "The yearly decline at the start of the curve; 0 is a flat rate.", None,
            unset="Required", high=1e6),
    choice("di_type", "Di type", "Secant is the fall over the first year; nominal is the instantaneous decline; "
           "tangent is 1 − exp(−nominal).", secant="Secant", tangent="Tangent", nominal="Nominal"),
    number("b", "b", "", "The Arps exponent: 0 is exponential and 1 harmonic.", high=10),
    percent("terminal_pct", "Terminal decline", "The yearly tangent decline at which the curve turns exponential."),
)

FIT_WINDOW = by_key(
    month("start", "Fit from", "The first month that the fit may use.", "Automatic"),
    month("end", "Fit to", "The last month that the fit may use.", "End of history"),
)

ANALOGS = by_key(
    choice("statistic", "Curve", "P90 is the low curve: 90% of the wells exceed it.",
           mean="Mean", p90="P90 (low)", p50="P50", p10="P10 (high)"),
    choice("align", "Align on", "The month that is month 1 of every well.", first="First month", peak="Peak month"),
    number("lateral_length_ft", "Scale to lateral", "ft", "Scales each well in proportion to its lateral length.",
           None, unset="No scaling", low_excluded=True),
)

PLAN = by_key(
    Input("start", "Start", "", "The day on which the first rig starts.", None, "Required", kind="day"),
    number("rigs", "Rigs", "", "Each well takes the rig that is free first.", 1, kind="integer", low=1, high=1000),
    number("drilling_days", "Drilling", "days", "Per well.", None, unset="Required", high=3650),
    number("move_days", "Rig move", "days", "Keeps a rig busy after each well.", high=3650),
    number("frac_crews", "Frac crews", "", "A drilled well takes the crew that is free first.", 1,
           kind="integer", low=1, high=1000),
    number("completion_days", "Completion", "days", "Per well.", high=3650),
)

DATED_AMOUNT = number("amount", "Amount", "", "Falls in its month only.", low=-LARGEST)
INFLATION = percent("inflation_pct", "Inflation", "Yearly growth from the evaluation start.", low=-99, high=1000)
# fmt: on
