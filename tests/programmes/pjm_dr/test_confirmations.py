from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from mvportal.refusals import Refusal
from programmes.pjm_dr.confirmations.answering import answer, asked_of
from programmes.pjm_dr.confirmations.asking import remind_distributors
from programmes.pjm_dr.confirmations.table import CONFIRMATIONS
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.demo.accounts import distributor
from programmes.pjm_dr.events.scheduling import call_off, schedule_test
from programmes.pjm_dr.plans import letters
from tests.programmes.pjm_dr.market import YEAR, eastern, on, printed, upload
from tests.reviews.packages.support import built, named, verified


def test_a_form_waits_for_the_distribution_company_until_its_time_has_run(market, tmp_path):
    user = distributor()
    company = user.memberships.get().organisation
    rows = [data.registration(f"store {n}", "gld", 300, 90, account=f"00{n}", part_of="stores") for n in (1, 2, 3)]

    def load(*records):
        given = [
            {"row": n, "account": account, "peak_load_contribution_kw": Decimal(kw), "loss_factor": Decimal("1.050")}
            for n, (account, kw) in enumerate(records, start=2)
        ]
        changes = [each for each in CONFIRMATIONS.compare(company, given) if each.target]
        CONFIRMATIONS.apply(company, changes, user, {})
        return list(asked_of(user).values_list("answer", "reason"))

    with on("2024-05-01T10:00"):
        form = market.a.submit(market.a.form(YEAR, rows))
        with pytest.raises(Refusal, match="until May 15, 2024 to confirm 3 customers"):
            market.decide(form)
        with pytest.raises(PermissionDenied):
            answer({asked_of(user)[0].pk: ""}, by=market.a.officer)
        disputed = ("disputed", "Peak load contribution kW is 280, not 300.")
        assert load(("1", 300), ("0-2", 280), ("99", 1)) == [("confirmed", ""), disputed, ("waiting", "")]
    with on("2024-05-14T10:00"):
        remind_distributors()
        assert user.notices.filter(subject="Due by May 15, 2024: 1 customer to confirm").exists()
    with on("2024-05-16T10:00"):
        with pytest.raises(Refusal, match="disputes account 002"):
            market.decide(form)
        load(("2", 300))
        assert market.decide(form).approves
    paper = printed(form, "confirmations")
    assert "1 waiting; 2 confirmed" in paper
    assert "003Distribution company 300 kW 270 kW 1.05 WaitingDue May 15, 2024" in paper
    members = built(form, market.a.officer)
    assert verified(members, tmp_path).problems == []
    assert b"is 280, not 300" in members[named(members, "confirmation-1.json")]
    assert named(members, "r1-confirmations.pdf")


@pytest.mark.once
def test_a_provider_schedules_a_test_ahead_and_calls_it_off_only_before_it_begins(market):
    market.registered([data.registration("mill", "fsl", 900, 100)])
    a, by = market.a.organisation, market.a.preparer

    def schedule(day, end="15:00", **more):
        return schedule_test(a, by=by, start=eastern(f"{day}T14:00"), end=eastern(f"{day}T{end}"), **more)

    with on("2024-07-01T15:00"):
        for fault, refused in {
            "48 hours": lambda: schedule("2024-07-03"),
            "30 minutes": lambda: schedule("2024-07-05", "14:20"),
            "none of your": lambda: schedule("2024-07-05", zones=["BGE"]),
        }.items():
            with pytest.raises(Refusal, match=fault):
                refused()
        first, second = schedule("2024-07-05"), schedule("2024-07-08")
    with on("2024-07-05T14:00"):
        with pytest.raises(Refusal, match="has begun"):
            call_off(first, by=by, reason="It goes badly.")
        with pytest.raises(PermissionDenied):
            call_off(second, by=market.b.preparer, reason="Not ours.")
        call_off(second, by=by, reason="One is enough.")
    assert market.reviewer.notices.filter(subject__startswith="Called off by Provider A").count() == 1


@pytest.mark.once
def test_a_site_is_offered_only_the_answers_that_it_can_take(market, client):
    plan, _ = market.contest()
    path = reverse("pjm_dr:sites", args=[plan])
    with on("2024-07-01T10:00"):
        client.force_login(market.a.preparer)
        letter = market.support(plan, market.a, 1, accepted=None)
        assert "We give them up" not in client.get(path).text
        letters.assess(letter, accepted=False, by=market.reviewer, reason="Unsigned.")
        assert "We give them up" in client.get(path).text
        assert letters.is_unsettled(letters.contested_sites(plan).get(), {1: True})
        letters.file_letter(plan, [1], upload(b"Signed."), by=market.a.preparer)
        letters.assess(letter.site.letters.last(), accepted=True, by=market.reviewer)
        assert "Rejected" not in client.get(path).text
