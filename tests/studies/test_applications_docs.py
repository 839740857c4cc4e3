"""The settings in the manual run as they are written."""

import re
from pathlib import Path

import pytest

import economics

PAGE = (Path(__file__).parents[2] / "docs" / "applications.md").read_text(encoding="utf-8")
CASE = """
evaluation_start: 2027-01
months: 60
assumptions: {oil_price: 70, capital_cost: 5e6}
wells: [{name: A-1, decline: {oil: {qi: 800, di_pct: 60}}}]
"""


@pytest.mark.parametrize(
    "settings", re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL), ids=lambda text: text[:9]
)
def test_the_settings_run(settings, tmp_path):
    (tmp_path / "case.yaml").write_text(CASE + settings, encoding="utf-8")
    result = economics.evaluate(economics.load_case(tmp_path / "case.yaml"))
    assert len(result.report(settings.partition(":")[0].replace("_", "-")))
