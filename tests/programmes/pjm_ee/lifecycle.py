"""A resource of known size, at fixed dates: 10 MW in summer and 8 MW in winter, installed in 2021/22."""

from datetime import date
from decimal import Decimal

from django.core.files.base import ContentFile

from calculations.years import DeliveryYear
from programmes.pjm_ee.commitments.services import Entry, enter_commitments
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.demo import steps
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from submissions.drafts.attachments import attach
from tests.sharing import shared

YEAR = DeliveryYear(2022)
FPR = 1.0868
REPORT_DUE = date(2022, 5, 10)


def rows(resources, mw=10):
    factors = {"baseline_kw": 2, "installed_kw": 1, "summer_cf": 1, "winter_cf": 0.8}
    return [{"resource": each.name, "measure": "Lamp", "quantity": mw * 1000, **factors} for each in resources]


def size(provider, draft, mw):
    provider.upload_measures(draft, rows([claim.resource for claim in draft.claims.all()], mw))
    provider.claim(draft)
    return draft


def plan_draft(provider, auction, resources, mw=10):
    draft, survey = provider.answered("Lamps", auction, resources), ContentFile(b"The old lamps.", name="survey.txt")
    attach(draft, "baseline-conditions", [survey], by=provider.preparer)
    return size(provider, draft, mw)


@shared
def approved_plan(provider, *zones, year=YEAR, kind="BRA", mw=10):
    """The plan, and then its resources."""
    auction = steps.auction(year, kind)
    with steps.on(auction.opens, -40):
        first = provider.organisation.resources.count()
        resources = [provider.resource(f"Lamps {n}", zone, year - 1) for n, zone in enumerate(zones, first + 1)]
        return steps.decided(provider.submit(plan_draft(provider, auction, resources, mw))), *resources


@shared
def commit(world, auction, resource, mw, price=100, product="annual"):
    with steps.on(auction.opens, 7):
        entry = Entry(resource, product, Decimal(str(mw)), price and Decimal(price))
        return enter_commitments(auction, [entry], by=world.reviewer)


def standing(resource, year=YEAR):
    return Ledger(year=year).of(resource, year)


def found(draft):
    return {flag.code: flag for flag in findings_for(Dossier.of_draft(draft))}
