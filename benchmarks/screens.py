"""How long every screen takes to answer with 5,000 wells, in Chromium. The target is two seconds, or a progress bar."""

import time

from browser import app_on, button, seconds_to_answer, settle
from playwright.sync_api import Page
from synthetic import portfolio

TARGET_SECONDS = 2.0


def names_in(page: Page, region: str) -> list[str]:
    return [name.strip() for name in page.locator(f"{region} button").all_inner_texts()]


def main() -> int:
    answers = []
    with app_on(portfolio(5000)) as page:

        def visit(name: str, region: str) -> None:
            start = time.perf_counter()
            answers.append(seconds_to_answer(button(page, name, region)))
            settle(page)
            print(
                f"{name:<24} answers in {answers[-1]:.2f} s, done in {time.perf_counter() - start:.1f} s",
                flush=True,
            )

        for region in ("#body .tabs", ".ribbon"):
            for name in reversed(names_in(page, region)):
                visit(name, region)
        visit("Compare", "#body .tabs")
        for name in ("Overlaid curves", "Sortable table", "Cash flow"):
            visit(name, "#body")
        visit("Deterministic", "#toolbar")
        for name in names_in(page, "#panel .tabs"):
            visit(name, "#panel .tabs")
        visit("Inputs over time", "#panel .tabs")
        page.get_by_role("textbox", name="Oil price", exact=True).fill("60")
        page.keyboard.press("Tab")
        settle(page)
        visit("Apply", "#panel")
        for screen in names_in(page, "#header nav"):
            visit(screen, "#header nav")
            for part in names_in(page, ".side-nav")[1:]:
                visit(part, ".side-nav")
    print(f"The slowest answer takes {max(answers) / TARGET_SECONDS:.2f} of the target.")
    return int(max(answers) > TARGET_SECONDS)


if __name__ == "__main__":
    raise SystemExit(main())
