"""Files a report, has it approved and exports its package. The test runs this where the program is added."""

import json
import sys

from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation, Role
from mvportal.demo import accounts
from mvportal.jobs.runner import run_queued
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.checks import findings_for
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.drafts.starting import start_submission
from submissions.occasions import Occasion
from submissions.resources import create_resource
from submissions.states import State


def run():
    provider = accounts.Provider("A", "streetlights")
    city = accounts.organisation("City", Organisation.Kind.OPERATOR, "streetlights")
    reviewer, by = accounts.account("reviewer", "Reviewer", Role.REVIEWER, city), provider.preparer
    street = create_resource(provider.organisation, "streetlights", by=by, name="Main Street", zone="NORTH")
    occasion = Occasion("streetlights", DeliveryYear.holding(clock.today()))
    kind = street.book.kinds["report"]
    report = start_submission(provider.organisation, kind, occasion, by=by, title="Lamps", resources=[street])
    filing.calculate_with(report, "lamps", street, by=by, inputs={"lamps": 1000, "watts_saved": 150})
    filing.claim_as_calculated(report, by=by)

    filing.answer_sections(report, {"changes": {"dimmed": True}}, by=by)
    seen = {"findings": [finding.code for finding in findings_for(Dossier.of_draft(report))]}
    filing.answer_sections(report, {"changes": {"dimmed": False}}, by=by)
    filing.submit(report, preparer=by, officer=provider.officer)

    browser = Client()
    browser.force_login(reviewer)
    seen["workbench"] = browser.get(reverse("reviews:workbench", args=[report.reference])).text
    decide(report, Verdict(State.APPROVED, 1), by=reviewer)
    run_queued()
    call_command("export_packages", sys.argv[1], stdout=sys.stderr)
    json.dump(seen, sys.stdout)
