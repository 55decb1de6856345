import pytest

from calculations.engine import calculate
from tests.calculations.methods.asking import codes, refusal

FINAL = {"method": "pjm.final_value", "summer_mw": 3, "winter_mw": 2, "summer_precision": 0.1, "winter_precision": 0.1}
DEADLINES = {"method": "deadlines", "programme": "pjm-ee", "year": "2024/25", "auction_opens": "2022-12-07"}
COMPLIANCE = {"method": "pjm.compliance", "year": "2024/25", "nominated_mw": 1, "capacity_performance_mw": 1}


def meter(source):
    return {"method": "read.meter", "meter": source}


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        (FINAL | {"summer_mw": True}, "`summer_mw`: give a number"),
        (FINAL | {"winter_precision": "12%"}, "like 1200 or 0.15"),
        (DEADLINES | {"auction_opens": "12/7/2022"}, "like 2024-07-16"),
        (meter({"path": "m.csv", "timezon": "UTC"}), "Did you mean 'timezone'? meter.0.timezon"),
        (meter({"path": "m.csv", "timezone": "EST"}), "America/New_York"),
        (meter({"path": "m.csv", "timezone": "Etc/GMT-5"}), "east of Greenwich"),
        (COMPLIANCE | {"forecast_pool_requirement": 109}, "`forecast_pool_requirement`: Input should be less than 2"),
        ({"method": "sample.estimate", "claimed_total": 1e-320}, "as good as zero"),
        (meter(5), "give a path"),
        (meter([]), "give a path"),
    ],
)
def test_a_slip_is_refused_with_the_way_to_write_it(request_, words):
    assert words in refusal(calculate(request_))


def test_a_precision_in_percent_does_not_cost_the_value_in_silence():
    result = calculate(FINAL | {"summer_precision": 15})
    assert (result.values["nominated_mw"], codes(result)) == (0, {"no_precision"})


def test_deadlines_are_those_that_a_request_can_place():
    result = calculate(DEADLINES | {"received": "2022-11-01T12:00"})
    assert (None in result.values.values(), result.findings) == (False, [])
    assert codes(calculate(DEADLINES | {"auction_opens": "2032-12-07"})) == {"auction_after_year"}
