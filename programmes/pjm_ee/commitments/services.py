"""Entering commitments."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db import transaction

from calculations.findings import Finding, error, errors_among, warning
from calculations.wording import counted, listed, long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, User
from mvportal.accounts.selectors import members
from mvportal.history.services import record
from mvportal.market.models import Auction
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from programmes.pjm_ee.commitments.limits import against_approvals
from programmes.pjm_ee.models import Commitment
from programmes.pjm_ee.programme import FRR_PLAN, MW, PROGRAMME, ROLES, overview_path
from programmes.shared.locks import lock
from submissions.models import Resource

_MOST = Decimal(10**6)


@dataclass(frozen=True)
class Entry:
    """One product's cleared MW. It takes the place of an earlier entry, and 0 MW takes that back."""

    resource: Resource
    product: str
    ucap_mw: Decimal
    price: Decimal | None = None
    frr_entity: str = ""
    where: str = ""
    """Its place in a file."""
    replaces: str | None = None
    """The `terms` of the commitment that the user saw here, or empty if there was none. A file has not seen any."""

    @property
    def key(self) -> tuple[int, str]:
        return self.resource.pk, self.product

    @property
    def place(self) -> str:
        return ": ".join(filter(None, [self.where, self.resource.name]))


@dataclass(frozen=True)
class Entered:
    changed: int
    warnings: list[Finding]


@transaction.atomic
def enter_commitments(auction: Auction, entries: Sequence[Entry], *, by: User) -> Entered:
    """All of them, or none. Nothing is overwritten unseen.

    An entry is refused if what it `replaces` has changed. One that does not say gets a warning if it replaces a figure.
    """
    ROLES.require_operator(by)
    if auction.programme != PROGRAMME:
        raise Refusal(f"The {auction} is not a PJM efficiency auction.", code="wrong_auction")
    if auction.kind != FRR_PLAN and clock.today() < auction.opens:
        raise Refusal(f"The auction opens on {long_date(auction.opens)}, so nothing has cleared.", code="not_held")
    lock(*(entry.resource for entry in entries))
    _require_none(list(_faults(auction, entries)))
    committed = Commitment.objects.filter(auction=auction, resource__in=[entry.resource for entry in entries])
    held = {(each.resource_id, each.product): each for each in committed}
    _require_seen(entries, {key: each.terms for key, each in held.items()})
    changed = [entry for entry in entries if _save(auction, entry, held.get(entry.key), by)]
    findings = list(against_approvals(auction, {entry.resource: entry.place for entry in changed if entry.ucap_mw}))
    _require_none(errors_among(findings))
    _announce(auction, changed)
    replaced = [
        warning("commitment_replaced", f"This takes the place of {held[entry.key].terms}.", where=entry.place)
        for entry in changed
        if entry.replaces is None and entry.key in held
    ]
    return Entered(len(changed), [*findings, *replaced])


def _require_seen(entries: Sequence[Entry], terms: dict[tuple[int, str], str]) -> None:
    """Names every change, since saving again replaces them all."""
    changes = [
        f"Somebody has changed {entry.place} in the meantime, to {now or f'no {entry.product} UCAP'}."
        for entry in entries
        if entry.replaces not in (None, now := terms.get(entry.key, ""))
    ]
    if changes:
        raise Stale(" ".join([*changes, "Yours is not saved yet: save it again to replace theirs."]))


def _require_none(errors: list[Finding]) -> None:
    if errors:
        message = f"Nothing was entered. Fix {counted(len(errors), 'error')} first."
        raise Refusal(message, code="commitments_refused", findings=errors)


def _faults(auction: Auction, entries: Sequence[Entry]) -> Iterator[Finding]:
    seen = set()
    for entry in entries:
        if fault := "This product is given twice for the resource." if entry.key in seen else _fault(auction, entry):
            yield error("bad_commitment", fault, where=entry.place)
        seen.add(entry.key)


def _fault(auction: Auction, entry: Entry) -> str | None:
    if entry.product not in (products := Commitment.Product.of_year(auction.year)):
        return f"The product is {listed(products, joiner='or')} in {auction.year}."
    for name, figure, places in (("MW", entry.ucap_mw, 3), ("price", entry.price, 2)):
        if figure is not None and not (figure.is_finite() and 0 <= figure < _MOST and figure == round(figure, places)):
            return f"The {name} must be 0 or more and under a million, with at most {places} decimal places."
    if auction.kind == FRR_PLAN:
        return "An FRR commitment has no price." if entry.price else None
    if entry.frr_entity:
        return "Only a commitment to an FRR Capacity Plan has an FRR entity."
    return "Give the clearing price, in $/MW-day." if entry.ucap_mw and entry.price is None else None


def _save(auction: Auction, entry: Entry, held: Commitment | None, user: User) -> bool:
    """Whether it changed anything."""
    resource, is_frr = entry.resource, auction.kind == FRR_PLAN
    key: dict[str, Any] = {"resource": resource, "auction": auction, "product": entry.product}
    entity = (entry.frr_entity or resource.organisation.name) if is_frr else ""
    terms = {"ucap_mw": entry.ucap_mw, "price": None if is_frr else entry.price, "frr_entity": entity}
    before = held and {name: getattr(held, name) for name in terms}
    if before == (terms if entry.ucap_mw else None):
        return False
    if entry.ucap_mw:
        event = f"Committed: {Commitment.objects.update_or_create(**key, defaults=terms)[0]}"
    else:
        Commitment.objects.filter(**key).delete()
        event = f"The {entry.product} commitment in the {auction} was taken back"
    record(resource.chain, "commitment", event, by=user, auction=str(auction), before=before, **terms)
    return True


def _announce(auction: Auction, changed: Sequence[Entry]) -> None:
    own: dict[int, list[Entry]] = defaultdict(list)
    for entry in changed:
        own[entry.resource.organisation_id].append(entry)
    for organisation, entries in own.items():
        lines = "\n".join(f"{each.resource}: {MW.show(each.ucap_mw)} of {each.product} UCAP" for each in entries)
        notify(
            members(organisation, *FILING_ROLES),
            key=f"commitments:{auction.pk}:{clock.now().isoformat()}",
            subject=f"Your commitments in the {auction} are on record",
            body=f"{lines}\n\nEach committed resource needs a post-installation report before {auction.year} starts.",
            path=overview_path(auction.year),
        )
