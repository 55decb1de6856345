"""The operator enters what cleared."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet, Sum
from django.urls import reverse

from calculations.findings import Finding, InputRefused, error, errors_among, warning
from calculations.methods.market.ucap import BASE_CAPACITY_YEARS, ucap_factor
from calculations.wording import counted, long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, User
from mvportal.accounts.selectors import members
from mvportal.history.services import record
from mvportal.market.models import Auction
from mvportal.market.selectors import rules_for
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from programmes.pjm_dr.annexes import seal_commitments
from programmes.pjm_dr.models import Commitment
from programmes.pjm_dr.programme import FRR_PLAN, MW, PLAN, PROGRAMME, REPORT, ROLES
from programmes.shared.locks import lock
from reviews.values.selectors import ValuesInForce
from submissions.calculating.services import refresh_calculations
from submissions.models import Resource, Submission
from submissions.selectors import is_known
from submissions.states import UNSENT

RULE = "RAA Schedule 6 §A.5, §A.6"


@dataclass(frozen=True)
class Entry:
    """One product's cleared MW. It takes the place of an earlier entry, and 0 MW takes that back."""

    resource: Resource
    product: str
    ucap_mw: Decimal
    price: Decimal | None = None
    where: str = ""
    """Its place in a file."""
    replaces: str | None = None
    """The `terms` of the commitment that the user saw here, or empty if there was none. None asks no question."""

    @property
    def key(self) -> tuple[int, str]:
        return self.resource.pk, self.product

    @property
    def place(self) -> str:
        return ": ".join(filter(None, [self.where, self.resource.name]))

    @property
    def terms(self) -> str:
        """Empty where it takes a commitment back."""
        return Commitment(product=self.product, ucap_mw=self.ucap_mw, price=self.price).terms if self.ucap_mw else ""


class Entered(NamedTuple):
    changed: int
    warnings: list[Finding]


def known_resources() -> QuerySet[Resource]:
    """Those that the operator knows of. One that is only in drafts is its provider's own affair."""
    known = Resource.objects.filter(is_known(), programme=PROGRAMME)
    return known.select_related("organisation").order_by("organisation__name", "name")


def terms_on_record(auction: Auction) -> dict[tuple[int, str], str]:
    return {(each.resource_id, each.product): each.terms for each in auction.dr_commitments.all()}


def enter_commitments(auction: Auction, entries: Sequence[Entry], *, by: User) -> Entered:
    """All of them, or none. Nothing is overwritten unseen."""
    ROLES.require_operator(by)
    if auction.programme != PROGRAMME:
        raise Refusal(f"The {auction} is not an auction for demand resources.", code="wrong_auction")
    if auction.kind != FRR_PLAN and clock.today() < auction.opens:
        raise Refusal(f"The auction opens on {long_date(auction.opens)}, so nothing has cleared.", code="not_held")
    with transaction.atomic():
        lock(*(entry.resource for entry in entries))
        _require_none(list(faults_in(auction, entries)))
        held = terms_on_record(auction)
        for entry in entries:
            if entry.replaces not in (None, now := held.get(entry.key, "")) and now != entry.terms:
                raise Stale(f"{entry.place} has {now or 'no such commitment'} on record by now. Nothing was entered.")
        changed = [entry for entry in entries if entry.terms != held.get(entry.key, "")]
        for entry in changed:
            _save(auction, entry, held.get(entry.key, ""), by)
        findings = list(_against_plans(auction, changed))
        _require_none(errors_among(findings))
        for resource in dict.fromkeys(entry.resource for entry in changed):
            seal_commitments(resource, auction.year, by=by)
        _announce(auction, changed)
    drafts = Submission.objects.filter(programme=PROGRAMME, kind_key=REPORT.key, year=auction.year, state__in=UNSENT)
    for draft in drafts.filter(organisation__in={entry.resource.organisation_id for entry in changed}):
        refresh_calculations(draft)
    return Entered(len(changed), findings)


def _require_none(errors: list[Finding]) -> None:
    if errors:
        message = f"Nothing was entered. Fix {counted(len(errors), 'error')} first."
        raise Refusal(message, code="commitments_refused", findings=errors)


def faults_in(auction: Auction, entries: Sequence[Entry]) -> Iterator[Finding]:
    seen = set()
    for entry in entries:
        if fault := "This product is given twice for the resource." if entry.key in seen else _fault(auction, entry):
            yield error("bad_commitment", fault, where=entry.place)
        seen.add(entry.key)


def _fault(auction: Auction, entry: Entry) -> str | None:
    if entry.resource.programme != PROGRAMME:
        return "This is not a demand resource."
    if entry.product not in Commitment.Product.values:
        return "The product is annual, summer or base."
    if entry.product == Commitment.Product.BASE and auction.year not in BASE_CAPACITY_YEARS:
        return f"Base Capacity was not a product in {auction.year}."
    for name, figure, places in (("MW", entry.ucap_mw, 3), ("price", entry.price, 2)):
        if figure is not None and not (figure.is_finite() and 0 <= figure < 10**6 and figure == round(figure, places)):
            return f"The {name} must be 0 or more and under a million, with at most {places} decimal places."
    if auction.kind == FRR_PLAN:
        return None if entry.price is None else "An FRR commitment has no price."
    return "Give the clearing price, in $/MW-day." if entry.ucap_mw and entry.price is None else None


def _save(auction: Auction, entry: Entry, before: str, user: User) -> None:
    Commitment.objects.filter(resource=entry.resource, auction=auction, product=entry.product).delete()
    figures = {"product": entry.product, "ucap_mw": entry.ucap_mw, "price": entry.price}
    if entry.ucap_mw:
        summary = f"Committed: {Commitment.objects.create(resource=entry.resource, auction=auction, **figures)}"
    else:
        summary = f"The {entry.product} commitment in the {auction} was taken back"
    record(entry.resource.chain, "commitment", summary, by=user, auction=str(auction), before=before, **figures)


def _against_plans(auction: Auction, changed: Sequence[Entry]) -> Iterator[Finding]:
    """§A.5: a provider may offer up to the quantity that was approved. A plan may predate the portal."""
    places = {entry.resource.pk: entry.place for entry in changed if entry.ucap_mw}
    plans = ValuesInForce(programme=PROGRAMME, year=auction.year, families=[PLAN.key], resources=list(places))
    approved = {each.resource.pk: each.get(MW.key) for each in plans if each.occasion.auction == auction}
    cleared = auction.dr_commitments.filter(resource__in=places).values_list("resource").annotate(Sum("ucap_mw"))
    try:
        factor = ucap_factor(rules_for(PROGRAMME, auction.year), auction.year, frr=auction.kind == FRR_PLAN)
    except InputRefused as lacking:
        raise Refusal(lacking.findings[0].message, code="parameter_missing") from None
    for resource, ucap_mw in cleared.order_by("resource"):
        if (icap_mw := approved.get(resource)) is None:
            message = f"The portal has no approved Sell Offer Plan for it in the {auction}."
            yield warning("not_approved", message, rule=RULE, where=places[resource])
        elif MW.rounded(ucap_mw) > (most := MW.rounded(float(icap_mw) * factor)):
            message = f"{MW.show(ucap_mw)} of UCAP cleared, but its approved {MW.show(icap_mw)} gives {MW.show(most)}."
            yield error("above_approved", message, rule=RULE, where=places[resource])


def _announce(auction: Auction, changed: Sequence[Entry]) -> None:
    own = defaultdict(list)
    for entry in changed:
        own[entry.resource.organisation_id].append(f"{entry.resource}: {entry.terms or f'no {entry.product} UCAP'}")
    for organisation, lines in own.items():
        notify(
            members(organisation, *FILING_ROLES),
            key=f"dr-commitments:{auction.pk}:{clock.now().isoformat()}",
            subject=f"Your demand resources' commitments in the {auction} are on record",
            body="\n".join([*lines, "", "Events are held against them. Register enough to cover them on every day."]),
            path=f"{reverse('pjm_dr:commitments')}?year={auction.year}",
        )
