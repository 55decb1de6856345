"""Resources that already run, with the plans that were approved outside the portal and what they cleared."""

from datetime import date, timedelta

from calculations.findings import InputRefused
from calculations.methods.market.ucap import ucap_factor
from calculations.readers.fields import Field
from calculations.results import Values
from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.market.selectors import rules_for
from mvportal.refusals import Refusal
from programmes.pjm_dr.commitments.entering import RULE, Entry, enter_commitments, faults_in
from programmes.pjm_dr.programme import BOOK, FORM, FRR_PLAN, MW, PLAN, PROGRAMME
from reviews.brought_in.table import Approvals, Brought
from submissions.deadlines import Deadlines
from submissions.occasions import Occasion
from submissions.waivers import record_waiver

_PRODUCTS = {"annual": "Annual", "summer": "Summer-period"}
_TIME_TO_REGISTER = timedelta(days=30)


def _commitment(product: str, label: str) -> list[Field]:
    cleared = "What cleared. A blank leaves the commitment as it is, and 0 takes it back."
    return [
        Field(f"{product}_ucap_mw", f"{label} UCAP (MW)", "number", help=cleared, length=6, unit="MW"),
        Field(f"{product}_price", f"{label} price", "number", help="In $/MW-day.", length=6, places=2),
    ]


class ApprovedPlans(Approvals):
    book, kind = BOOK, PLAN
    more_columns = (
        *(field for product, label in _PRODUCTS.items() for field in _commitment(product, label)),
        Field(
            "register_by",
            "Register by",
            "date",
            help="The provider files its registrations here by this day, under a waiver. If it is blank: in 30 days.",
        ),
    )

    def completed(self, brought: Brought) -> Values:
        entries, terms = _entries(brought), brought.terms
        if fault := next(faults_in(brought.auction, entries), None):
            raise Refusal(fault.message, code=fault.code)
        if entries:
            _require_within_approval(brought, entries)
        earlier = brought.earlier and self.terms_of(brought.earlier)["register_by"]
        return terms | {"register_by": terms["register_by"] or earlier or _usual_day(brought)}

    def follow(self, brought: Brought, by: User) -> None:
        if entries := _entries(brought):
            enter_commitments(brought.auction, entries, by=by)
        provider, year = brought.resource.organisation, Occasion(PROGRAMME, brought.auction.year)
        due, until = Deadlines().named(FORM.file_by, year, provider.pk), brought.terms["register_by"]
        if FORM.file_by and due and until and due.day < until and until >= clock.today():
            reason = f"{brought.resource}, approved on {long_date(brought.approved_on)}, was brought in from outside."
            record_waiver(provider, year, by=by, deadline=FORM.file_by, until=until, reason=reason)


def _entries(brought: Brought) -> list[Entry]:
    given = {each: (brought.terms[f"{each}_ucap_mw"], brought.terms[f"{each}_price"]) for each in _PRODUCTS}
    return [Entry(brought.resource, each, mw, price) for each, (mw, price) in given.items() if mw is not None]


def _require_within_approval(brought: Brought, entries: list[Entry]) -> None:
    auction, cleared = brought.auction, sum(each.ucap_mw for each in entries)
    try:
        factor = ucap_factor(rules_for(PROGRAMME, auction.year), auction.year, frr=auction.kind == FRR_PLAN)
    except InputRefused as lacking:
        raise Refusal(lacking.findings[0].message, code="parameter_missing") from None
    if cleared > (most := MW.rounded(float(brought.terms[MW.key]) * factor)):
        message = f"{MW.show(cleared)} of UCAP cleared, but the approved value gives {MW.show(most)}."
        raise Refusal(message, code="above_approved", rule=RULE)


def _usual_day(brought: Brought) -> date | None:
    """None for a year that is over, or whose own deadline leaves time enough."""
    year, day = brought.auction.year, clock.today() + _TIME_TO_REGISTER
    due = Deadlines().named(FORM.file_by, Occasion(PROGRAMME, year))
    return day if due and due.day < day and clock.today() <= year.end else None
