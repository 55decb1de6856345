from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.demo import accounts
from programmes.coned_nws.models import Call
from programmes.coned_nws.vendors.services import assign_vendor, evaluate, record_verification
from tests.programmes.coned_nws.summer import FIRST, JULY_15, at, discharging, statement
from tests.reviews.packages.support import built, named, verified

FOUND = {"activity": "inspection", "day": FIRST, "as_planned": True, "findings": "As drawn."}


def test_the_utility_approves_a_season_only_once_its_vendor_has_signed(summer, client, tmp_path):
    project, engineer = summer.confirmed(), accounts.vendor()
    with pytest.raises(PermissionDenied):
        record_verification(project, by=engineer, **FOUND)
    assign_vendor(project, engineer.memberships.get().organisation, by=summer.utility)
    summer.event(project)
    season = summer.a.submit_season(summer.upload(project, discharging(1000)))
    settle()
    assert engineer.notices.filter(subject__startswith="To evaluate").exists()

    with pytest.raises(Refusal, match="has not signed"):
        summer.approve(season)
    with pytest.raises(Refusal, match="Record your verification"):
        evaluate(season, by=engineer, revision=1, concurs=True)
    assert record_verification(project, by=engineer, **FOUND) == record_verification(project, by=engineer, **FOUND)
    evaluate(season, by=engineer, revision=1, concurs=False, findings="The meter reads high.")
    with pytest.raises(Refusal, match="The meter reads high"):
        summer.approve(season)

    client.force_login(engineer)
    path = reverse("coned_nws:evaluation", args=[season])
    assert path in client.get(reverse("coned_nws:overview")).text
    assert "$100,000.00" in client.post(path, {"revision": 1, "concurs": "yes"}, follow=True).text
    assert summer.approve(season).state == "approved"
    members = built(season, summer.a.officer)
    assert verified(members, tmp_path).problems == []
    assert b"$100,000.00" in members[named(members, "evaluation-2.json")]
    assign_vendor(project, None, by=summer.utility)
    assert client.get(path).status_code == 404


@pytest.mark.once
def test_the_season_is_shown_as_it_stood_after_each_event(summer):
    project, second = summer.confirmed(), date(2025, 7, 17)
    for day in (JULY_15, second, date(2025, 8, 1)):
        summer.event(project, day)
    declaring.declare_restricted_day([project], date(2025, 7, 16), by=summer.utility, notified_at=at(FIRST, 0))
    kw = {15: 1000, 16: -10, 17: 800}
    shown = statement(summer.upload(project, lambda moment: discharging(kw.get(moment.day, 0))(moment), last=second))
    running = [(each["season_factor"], each["payment"]) for each in shown.running]
    assert running == [(1, 100_000), (pytest.approx(0.85), Decimal(85_000 - 100))]
    assert running[-1][1] == shown.payment


@pytest.mark.once
def test_an_event_that_ends_before_it_starts_is_asked_about(summer, client):
    client.force_login(summer.utility)
    given = {"projects": summer.confirmed().pk, "day": JULY_15, "start_hour": 14, "end_hour": 13}
    page = client.post(reverse("coned_nws:event"), given).text
    assert "This runs for 23 hours" in page
    assert 'name="lasts_1380_minutes"' in page
    client.post(reverse("coned_nws:event"), given | {"end_hour": 12, "lasts_1380_minutes": "on"})
    assert not Call.objects.exists()
    client.post(reverse("coned_nws:event"), given | {"lasts_1380_minutes": "on"})
    assert Call.objects.get().end == at(date(2025, 7, 16), 13)
