"""Fitting speed on 1,000 wells, against one curve_fit call a well.

python benchmarks/fitting.py [DATA_FOLDER]
"""

import time
from collections.abc import Sequence
from itertools import cycle, islice

from hindcast import NORWAY, VACA_MUERTA, parse_folder, plain_forecast, read_histories

from economics.forecast.fitting import History, fit_declines

WELLS = 1000


def report(name: str, sample: Sequence[History], months: int | None = None) -> None:
    """Processor time, so that other work on the machine does not count."""
    histories = [History(well.first_month, well.volumes[:months]) for well in islice(cycle(sample), WELLS)]
    began = time.process_time()
    fit_declines(histories)
    own = time.process_time() - began
    for history in histories:
        plain_forecast(history.volumes, 1)
    plain = time.process_time() - began - own
    mean_months = sum(len(history.volumes) for history in histories) / WELLS
    print(f"| {name} | {mean_months:.0f} | {own:.2f} s | {plain:.2f} s | {plain / own:.0f} |")


def main() -> None:
    folder = parse_folder(__doc__)
    print(f"| {WELLS:,} histories, repeated from | Mean months | Wellworth | Baseline | Times as fast |")
    print("|---|--:|--:|--:|--:|")
    shale = read_histories(folder / VACA_MUERTA, "oil")
    report("Vaca Muerta oil", shale, months=18)
    report("Vaca Muerta oil", shale)
    report("Norwegian fields, oil", read_histories(folder / NORWAY, "oil"))


if __name__ == "__main__":
    main()
