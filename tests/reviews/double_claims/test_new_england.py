from mvportal.demo.loading import settle
from programmes.isone.demo import accounts, data
from reviews.double_claims.models import Match, Register
from tests.programmes.isone.region import JULY, JUNE, PLANNING_DAY, YEAR, on


def test_a_plan_and_its_months_are_no_match_and_a_rival_is_shown_the_newest(db, monkeypatch):
    first, second = accounts.Provider("A", YEAR - 2), accounts.Provider("B", YEAR - 2)
    auction, lights = accounts.auction(YEAR, PLANNING_DAY.replace(day=31)), first.resource("Lights", "CT", "efficiency")
    with on(PLANNING_DAY):
        accounts.approve(first.submit(first.plan(lights, auction)), by=accounts.reviewer())
    first.asset(lights, JUNE.first)
    for month in (JUNE, JULY):
        with on((month + 1).first):
            newest = accounts.approve(first.submit(first.month(lights, month)), by=accounts.reviewer())
    assert [register.rows > 0 for register in Register.objects.all()] == [True] * 3
    assert not Match.objects.exists()

    rows, copy = data.measures_of([lights], YEAR - 2), second.resource("Copy", "CT", "efficiency")
    monkeypatch.setattr(data, "measures_of", lambda *_: [row | {"resource": copy.name} for row in rows])
    with on(PLANNING_DAY):
        rival = second.submit(second.plan(copy, auction))
    settle()
    found = Match.objects.filter(revision=rival.revision).values_list("other_revision", "confidence")
    assert list(found) == [(newest.pk, Match.Confidence.CERTAIN)] * len(rows)
