import io
import zipfile
from datetime import timedelta

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from calculations.methods.isone.months import Month
from calculations.records.packages.verifying import verify
from mvportal import clock
from mvportal.accounts.models import Role
from mvportal.demo.loading import settle
from mvportal.operations.first_run import found_portal
from mvportal.refusals import Refusal
from programmes.isone.demo.accounts import Provider
from reviews.rehearsals.services import set_own_deadline
from submissions import access
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from submissions.due import due_for
from submissions.periodic_tasks import lapse_unsent
from submissions.states import State
from submissions.workflow import steps
from tests.reviews.packages.support import quick_pdfs


def rehearsing(provider):
    provider.organisation.rehearses = True
    provider.organisation.save()
    return provider


def test_a_rehearsal_is_certified_and_bundled_and_never_reaches_the_operator(world, signed_in, tmp_path):
    with pytest.raises(Refusal, match="no rehearsal"):
        set_own_deadline(world.b.start("Real", world.auction, []), clock.today(), by=world.b.preparer)
    provider, resource = rehearsing(world.a), world.resource()
    with clock.held_at(clock.now() + timedelta(days=90)):  # The auction's own deadline is past.
        plan, day = provider.complete("=Our plan", world.auction, [resource]), clock.today() + timedelta(days=5)
        set_own_deadline(plan, day, by=provider.preparer)
        assert [each.deadline.day for each in due_for(provider.organisation)] == [day]
    with clock.held_at(clock.now() + timedelta(days=120)):
        lapse_unsent()
        provider.submit(steps.reopen(provider.submit(plan), "reopen", by=provider.preparer))
    assert (plan.state, plan.revision, resource.is_known) == (State.REHEARSED, None, False)
    assert not access.readable_revisions(world.reviewer).exists()
    assert not world.reviewer.notices.exists()

    client = signed_in(provider.officer)
    with quick_pdfs():
        assert "is not filed" in client.post(reverse("rehearsals:order", args=[plan, 2]), follow=True).text
        settle()
    path = reverse("rehearsals:file", args=[plan, 2])
    assert path in client.get(plan.get_absolute_url()).text
    with zipfile.ZipFile(io.BytesIO(b"".join(client.get(path).streaming_content))) as bundle:
        bundle.extractall(tmp_path)
    assert (tmp_path / "README.txt").read_text().startswith("NOT FILED")
    assert all((tmp_path / name).exists() for name in (f"{plan}-r2-submission.pdf", "uploads/measures.csv"))
    report = verify(tmp_path / "package.zip")
    assert (report.verified, "not filed" in report.title) == (True, True)
    values = load_workbook(tmp_path / f"{plan}-r2-workbook.xlsx")["Values"]
    claimed = plan.revisions.last().content.resources[0].claimed["nominated_mw"]
    assert (values["A1"].value[:9], values["E4"].value) == ("Not filed", float(claimed))


def test_a_month_is_rehearsed_with_no_plan_on_record(db):
    month = Month.holding(clock.today()) + -14
    provider = rehearsing(Provider("A", month.year - 2))
    report = provider.submit(provider.month(provider.resource("Lights", "CT", "efficiency"), month))
    found = {each.code: each.severity for each in findings_for(Dossier.of_revision(report.revisions.get()))}
    assert (report.state, found["no_plan"]) == (State.REHEARSED, "note")


def test_a_provider_sets_the_portal_up_for_itself(db, signed_in):
    terms = {"name": "Officer", "email": "officer@example.com", "password": "a long enough password"}
    user = found_portal(operator="Alone Energy", programmes=["pjm-ee"], alone=True, **terms)
    (provider,) = user.organisations_as(Role.OFFICER)
    assert (provider.rehearses, user.is_staff, user.operated_programmes(Role.ADMINISTRATOR)) == (True, True, set())
    page = signed_in(user).get(reverse("submissions:start", args=[provider.pk, "pjm-ee", "initial-plan"]))
    assert reverse("admin:market_auction_add") in page.text
