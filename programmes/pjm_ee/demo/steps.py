"""What happens after the first plan, each in one call. Tests use these too."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from django.core.files.base import ContentFile

from calculations.calendars.eastern import EASTERN
from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation, Role, User
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from mvportal.market.models import Auction, ParameterValue
from mvportal.market.selectors import rules_for
from programmes.pjm_ee.commitments.selectors import offer_of
from programmes.pjm_ee.commitments.services import Entry, enter_commitments
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.demo.accounts import PROGRAMME, Provider, plan_answers, reviewer
from programmes.pjm_ee.demo.method_answers import method_answers
from programmes.pjm_ee.models import Restriction
from programmes.pjm_ee.programme import FRR_PLAN, MW
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.deadlines import Deadlines
from submissions.demo import filing
from submissions.drafts.attachments import attach
from submissions.drafts.claims import save_claim
from submissions.drafts.starting import start_submission
from submissions.models import Resource, Submission
from submissions.occasions import Occasion
from submissions.states import State


@contextmanager
def on(day: date, days_later: int = 0) -> Iterator[None]:
    """Act at ten o'clock of that day, and let the workers finish."""
    with clock.held_at(datetime.combine(day + timedelta(days=days_later), time(10), EASTERN)):
        yield
        settle()


def auction(year: DeliveryYear, kind: str) -> Auction:
    """Held at its usual distance from the delivery year."""
    years_before, month = {"BRA": (3, 5), "1IA": (2, 9), "2IA": (1, 7), "3IA": (0, 2), "FRR": (3, 4)}[kind]
    opens = {"opens": date(year.first - years_before, month, 20)}
    return Auction.objects.get_or_create(programme=PROGRAMME, year=year, kind=kind, defaults=opens)[0]


def enter_parameter(name: str, year: DeliveryYear, value: float) -> None:
    """Unless the year has one."""
    if rules_for(PROGRAMME, year).get(name) is None:
        years = {"from_year": year, "until_year": year}
        ParameterValue.objects.create(programme=PROGRAMME, name=name, value=value, reason="Made up.", **years)


def report_deadline(year: DeliveryYear) -> date:
    due = Deadlines().named("report_due", Occasion(PROGRAMME, year))
    return due.day if due else year.start


def distributor() -> User:
    company = accounts.organisation("Distribution company", Organisation.Kind.DISTRIBUTOR, PROGRAMME)
    return accounts.account("distributor", "Distributor", Role.DISTRIBUTOR, company)


def restrict(code: str, zone: str, year: DeliveryYear, effect: str, **terms: Any) -> Restriction:
    made_up = {
        "authority": "Example Public Service Commission",
        "order": f"Example order {code}",
        "authorisation": "Example docket",
        "area": "The example counties",
        "distributor": terms.get("distributor") or distributor().memberships.get().organisation,
    }
    return Restriction.objects.create(code=code, zones=[zone], from_year=year, effect=effect, **made_up | terms)


def follow(provider: Provider, base: Submission, kind: str, occasion: Auction | DeliveryYear) -> Submission:
    """A copy of an approved submission, with the answers that a copy lacks."""
    filed_for = Occasion.of_auction(occasion) if isinstance(occasion, Auction) else Occasion(PROGRAMME, occasion)
    own, by = rulebook(PROGRAMME).kinds[kind], provider.preparer
    draft = start_submission(provider.organisation, own, filed_for, by=by, title=base.title, based_on=base.revision)
    period = draft.claims.all()[0].resource.installation_period
    written = plan_answers(period)
    fresh = ("status", "notice-of-intent", "as-built", "installed-equipment", "authority", "leakage", "verification")
    answers = {key: written[key] for key in (*fresh, "baseline-conditions")}  # A later year asks more about it.
    if own.family == "report":
        answers |= method_answers(period)
        answers["schedule"] = {"activities": _done(written["schedule"]["activities"])}
    filing.answer_sections(draft, answers, by=by)
    for section in own.sections_in(draft.year):
        if section.documents_required and not draft.attachments.filter(slot=section.key).exists():
            attach(draft, section.key, [ContentFile(b"Made-up terms of participation.\n", name="terms.txt")], by=by)
    settle()
    return draft


def _done(activities: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    today = clock.today()
    return [{"activity": each["activity"], "completed": min(each["ends"], today)} for each in activities]


def say_of(provider: Provider, draft: Submission, resource: Resource, **answers: Any) -> None:
    claim = draft.claims.get(resource=resource)
    save_claim(claim, answers, by=provider.preparer, version=claim.version)


def decided(submission: Submission, outcome: str = State.APPROVED, **verdict: Any) -> Submission:
    settle()
    decide(submission, Verdict(outcome, submission.revisions.count(), **verdict), by=reviewer())
    settle()
    submission.refresh_from_db()
    return submission


def clear(held: Auction, resource: Resource, *, share: float = 1, price: float = 100) -> None:
    """That share of what it may offer clears: as annual capacity as far as the winter allows, then for summer."""
    standing = Ledger(year=held.year, organisation=resource.organisation_id).of(resource, held.year)
    offer = offer_of(standing, held)
    cleared = MW.rounded(float(offer.offerable_mw or 0) * share)
    annual_before = sum(each.ucap_mw for each in standing.commitments if each.product == "annual")
    winter = MW.rounded_down(float(standing.declared.capacity_performance_mw) * (standing.factor or 0) * share)
    annual = min(cleared, max(Decimal(0), winter - annual_before))
    priced = None if held.kind == FRR_PLAN else Decimal(str(price))
    entries = [Entry(resource, "annual", annual, priced), Entry(resource, "summer", cleared - annual, priced)]
    enter_commitments(held, entries, by=reviewer())


def planned_for(provider: Provider, title: str, held: Auction, resources: Sequence[Resource]) -> Submission:
    """An initial plan that was filed and approved in time for the auction."""
    with on(held.opens, -40):
        return decided(provider.submit(provider.complete(title, held, resources)))


def reported(provider: Provider, base: Submission, year: DeliveryYear) -> Submission:
    """A report that repeats an approved plan or report, and is approved now."""
    kind = "updated-report" if base.kind.family == "report" else "initial-report"
    return decided(provider.submit(follow(provider, base, kind, year)))
