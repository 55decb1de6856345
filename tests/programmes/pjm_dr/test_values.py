"""What a canceled event, or silence, does to a month's compliance."""

from decimal import Decimal

import pytest
from django.urls import reverse

from mvportal.demo.loading import settle
from programmes.pjm_dr.events import restating
from programmes.pjm_dr.events.declaring import cancel, preview_cancelling
from reviews.values.selectors import ValuesInForce
from tests.programmes.pjm_dr.market import on
from tests.programmes.pjm_dr.test_events import loads, registration
from tests.reviews.values.support import previewed, text_of, verified_package
from tests.sharing import shared


@shared
def short_twice(market):
    """By 0.2 MWh in the first event, and by 0.6 MWh in the second."""
    with on("2024-07-25T10:00"):
        market.registered([registration("mill")])
        events = [market.event(), market.event("2024-07-18T14:00", "2024-07-18T16:00")]
        mill = {(16, 14): 300, (16, 15): 300, (18, 14): 500, (18, 15): 500}
        report = market.a.submit(market.a.report(events[0].occasion, loads(mill=mill)))
        market.decide(report)
    return report, events


def shortfalls():
    return [each.get("shortfall_mwh") for each in ValuesInForce(families=["compliance-report"])]


def test_canceling_shows_first_what_it_takes_off_and_the_package_recomputes_it(market, signed_in, tmp_path):
    report, (first, second) = short_twice(market)
    with on("2024-12-01T10:00"):
        client = signed_in(market.reviewer)
        shown, confirm = previewed(client, reverse("pjm_dr:cancel", args=[second.pk]), {"reason": "Never called."})
        assert ("0.800 MWh 0.200 MWh −0.600 MWh" in shown, shortfalls()) == (True, [Decimal("0.8")])
        confirm()
        assert shortfalls() == [Decimal("0.2")]
        cancel(first, by=market.reviewer, reason="Nor was this.")
        assert shortfalls() == [0]
        assert market.a.preparer.notices.filter(key__startswith="value:").count() == 2
        package = verified_package(report, market.reviewer, tmp_path)
    assert len([name for name in package if "value-" in name and name.startswith("annexes/")]) == 2


def test_a_large_report_is_restated_by_a_worker_once(market, monkeypatch):
    report, (first, _) = short_twice(market)
    monkeypatch.setattr(restating, "REGISTRATIONS_AT_ONCE", 0)
    with on("2024-07-26T10:00"):
        assert "too large to preview" in preview_cancelling(first, by=market.reviewer, reason="No.").notes[0]
        cancel(first, by=market.reviewer, reason="Never called.")
        settle()
        restating.restate(lambda share, doing: None, report.revision_id)
        (value,) = ValuesInForce(families=["compliance-report"])
    assert (value.get("shortfall_mwh"), len(value.facts)) == (Decimal("0.6"), 2)


@pytest.mark.parametrize(("day", "zeros"), [("2024-08-01", 0), ("2024-12-01", 1)])
def test_a_provider_that_never_reports_stands_at_zero_once_the_deadline_has_passed(market, signed_in, day, zeros):
    market.registered([registration("mill")])
    with on(f"{day}T10:00"):
        event, client = market.event(), signed_in(market.reviewer)
        for path in (event.get_absolute_url(), reverse("values:list")):
            assert text_of(client.get(path)).count("is a shortfall") == zeros
        cancel(event, by=market.reviewer, reason="Never called.")
        assert shortfalls() == []
