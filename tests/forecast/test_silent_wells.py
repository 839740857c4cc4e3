import economics


def test_a_forecast_after_records_that_ended_long_ago_gets_a_warning():
    def well(name, months):
        return {"name": name, "volumes": {"oil": {f"2026-{m + 1:02}": 900 * 0.95**m for m in range(months)}}}

    case = {
        "evaluation_start": "2027-01",
        "forecast": "auto",
        "wells": [well("Now", 12), well("Late", 7), well("Gone", 6)],
    }
    warnings = economics.evaluate(economics.load_case(case)).warnings
    assert any("before other wells': 1 well (Gone)" in warning for warning in warnings)
