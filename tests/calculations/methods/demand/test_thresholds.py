from calculations.engine import calculate
from tests.calculations.methods.made_loads import refusal

YEARS = {"current_year": "2023/24", "latest_auction_year": "2025/26"}


def row(zone, first, **mw):
    return {"zone": zone, "year": f"{first}/{first + 1}"} | {f"{name}_mw": value for name, value in mw.items()}


def test_the_threshold_is_the_highest_of_three_within_their_years():
    history = [
        row("AEP", 2020, registered=90),
        row("AEP", 2021, registered=25),
        row("AEP", 2024, registered=80),
        row("DOM", 2022, cleared=70),
        row("DOM", 2023, cleared=20, frr=15),
        row("DOM", 2025, cleared=30),
    ]
    result = calculate({"method": "pjm.dr.threshold", "history": history, "zones": ["PE"], **YEARS})
    assert {each["zone"]: each["threshold_mw"] for each in result.values["zones"]} == {"AEP": 25, "DOM": 35, "PECO": 10}


def test_a_history_must_be_placed_and_unambiguous():
    history = [row("AEP", 2023, registered=1)]
    assert "current_year" in refusal(calculate({"method": "pjm.dr.threshold", "history": history}))
    assert "more than once" in refusal(calculate({"method": "pjm.dr.threshold", "history": history * 2, **YEARS}))


def site_zones(history, **inputs):
    return calculate({"method": "pjm.dr.site_zones", "history": history, **YEARS, **inputs}).values["site_detail_zones"]


def test_a_zone_is_listed_above_both_its_registrations_and_its_potential():
    history = [row(zone, 2025, cleared=90, frr=10) for zone in ("AEP", "DOM", "DUQ")] + [
        row("DOM", 2021, registered=100)
    ]
    assert site_zones(history, potential_mw={"AEP": 99, "DOM": 50, "DUQ": 100}) == ["AEP"]


def test_one_sub_zone_puts_its_whole_group_on_the_list():
    listed = site_zones(
        [row("PS-NORTH", 2025, cleared=50)], potential_mw={"PS-NORTH": 40}, groups={"East": ["PSEG", "PECO"]}
    )
    assert listed == ["PECO", "PSEG", "PS-NORTH"]


def test_a_zone_leaves_the_list_after_three_years_within_its_limit():
    listed = site_zones([row("DUQ", 2025, cleared=50)], potential_mw={"DUQ": 40}, listed={"AEP": 1, "DOM": 2, "DUQ": 2})
    assert listed == ["AEP", "DUQ"]
