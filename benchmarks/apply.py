"""How long Apply takes to redraw 100 wells over 480 months, in Chromium. The target is one second."""

from statistics import median

from browser import app_on, button, seconds_to_answer, settle
from synthetic import portfolio

TARGET_SECONDS = 1.0
TABS = ("Cash flow", "Oil", "Table", "Compare", "Overlaid curves", "Sortable table")


def main() -> int:
    slowest = 0.0
    with app_on(portfolio(100)) as page:
        for name in ("Deterministic", "Inputs over time"):
            button(page, name).click()
            settle(page)
        prices = iter(range(50, 100))
        for tab in TABS:
            button(page, tab, "#body").click()
            times = []
            for _ in range(5):
                page.get_by_role("textbox", name="Oil price", exact=True).fill(str(next(prices)))
                page.keyboard.press("Tab")
                page.wait_for_selector(".stale")
                settle(page)
                times.append(seconds_to_answer(button(page, "Apply")))
            slowest = max(slowest, median(times))
            print(
                f"{tab:<16} median {median(times):.2f} s, {median(times) / TARGET_SECONDS:.2f} of the target"
            )
    return int(slowest > TARGET_SECONDS)


if __name__ == "__main__":
    raise SystemExit(main())
