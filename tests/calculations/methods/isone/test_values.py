import pytest

from calculations.engine import calculate
from tests.calculations.methods.isone.made import codes


def value(method, *parts, **resource):
    request = {"programme": "isone", "year": "2026/27", "parts": list(parts), "resource": resource}
    return calculate({"method": f"isone.{method}_value", **request})


def test_a_plan_adds_its_parts_and_their_losses():
    result = value("plan", {"summer_kw": 600, "winter_kw": 200}, {"summer_kw": 400, "winter_kw": None})
    assert (result.values["summer_mw"], result.values["winter_mw"]) == (1, 0.2)
    assert result.values["summer_with_losses_mw"] == pytest.approx(1.08)
    assert not result.findings


@pytest.mark.parametrize(
    ("resource", "mw"),
    [({"summer_net_supply_mw": "0.5"}, 1.04), ({"summer_net_supply_mw": 7}, 1), ({"load_reporting_waived": True}, 1)],
)
def test_planned_net_supply_and_a_waiver_earn_no_losses(resource, mw):
    assert value("plan", {"summer_kw": 1000}, **resource).values["summer_with_losses_mw"] == pytest.approx(mw)


@pytest.mark.parametrize(("kw", "warnings"), [(100, set()), (99.9, {"resource_too_small"})])
def test_a_resource_needs_100_kw(kw, warnings):
    assert codes(value("plan", {"summer_kw": kw, "winter_kw": 0})) == warnings


def test_precision_is_judged_on_the_sum_and_reduces_nothing():
    part = {"average_kw": 500, "with_losses_kw": 540, "average_precision": 0.14}
    alone, together = value("month", part), value("month", part, part)
    assert (alone.values["performance_mw"], codes(alone)) == (0.5, {"weak_precision"})
    assert (together.values["with_losses_mw"], codes(together)) == (1.08, set())


def test_a_month_keeps_net_supply_apart_and_names_a_part_without_a_value():
    result = value("month", {"average_kw": 100, "net_supply_kw": 25, "with_losses_kw": 106}, {"average_kw": None})
    assert result.values == {"performance_mw": 0.1, "net_supply_mw": 0.025, "with_losses_mw": 0.106, "precision": None}
    assert codes(result) == {"part_without_value"}


def test_a_month_without_hours_has_no_value_rather_than_zero():
    assert set(value("month", {"average_kw": None}).values.values()) == {None}


def test_text_in_place_of_a_number_is_refused():
    assert value("month", {"average_kw": "much"}).refused
    assert value("plan", {"summer_kw": 1}, summer_net_supply_mw="much").refused


def test_expected_output_is_net_of_parasitic_load_and_outages():
    engine = {"name": "Engine", "summer_kw": 520, "winter_kw": 620, "parasitic_kw": 20, "availability": 0.9}
    facilities = [engine, {"name": "Roof", "summer_kw": 50, "winter_kw": 0}]
    values = calculate({"method": "isone.expected", "facilities": facilities}).values
    assert (values["summer_kw"], values["winter_kw"]) == pytest.approx((500, 540))
