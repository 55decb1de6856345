import pytest

from calculations.findings import InputRefused
from calculations.run import Run
from calculations.weather.standards import standard_for


def look_up(season, given, zone, **posted):
    run = Run(overrides=posted)
    return standard_for(season, given, zone, run.rules("pjm-ee"), run), [finding.code for finding in run.findings]


@pytest.mark.parametrize(
    ("zone", "value"), [("BGE", 83.1), ("ae", 83.3), ("PS-NORTH", 82.9), ("UGI", 80.4), ("PL", 81.5)]
)
def test_the_illustration_is_used_with_a_warning(zone, value):
    assert look_up("summer", None, zone) == (value, ["illustrative_standard"])


def test_the_operators_standard_comes_first_in_any_spelling():
    assert look_up("summer", None, "AECO", summer_weather_standards={"AE": 84.0}) == (84.0, [])


def test_a_given_standard_that_differs_from_the_posted_one_is_flagged():
    assert look_up("winter", 5.0, "BGE", winter_weather_standards={"BGE": 17.0}) == (5.0, ["standard_differs"])


@pytest.mark.parametrize(("season", "zone"), [("winter", "BGE"), ("summer", "EKPC"), ("summer", None)])
def test_there_may_be_no_standard(season, zone):
    assert look_up(season, None, zone) == (None, [])


def test_an_unknown_zone_is_refused():
    with pytest.raises(InputRefused, match="no zone 'Mars'"):
        look_up("summer", 83.0, "Mars")
