"""What was claimed, and what became of it, with each claim counted once."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, Q, QuerySet
from pydantic import BaseModel

from calculations.rulebooks.kinds import ValueSpec
from mvportal.accounts.models import User
from mvportal.market.models import Auction
from reviews.values.selectors import ValuesInForce
from submissions import access
from submissions.models import Revision, Submission
from submissions.occasions import Occasion
from submissions.selectors import approvals_in_force, unsuperseded_decisions
from submissions.states import IN_REVIEW, State

ADDITIVE_UNITS = ("MW", "kW", "MWh", "kWh", "$")
"""A sum of factors or percentages would mean nothing."""

_ZERO = Decimal(0)
_APPROVED, _UNDECIDED, _DENIED = range(3)


class Amounts(NamedTuple):
    """Claimed = approved + reduced − raised + denied + undecided."""

    claimed: Decimal = _ZERO
    approved: Decimal = _ZERO
    reduced: Decimal = _ZERO
    raised: Decimal = _ZERO
    denied: Decimal = _ZERO
    undecided: Decimal = _ZERO


class Series(NamedTuple):
    """One value of one kind of submission, in one unit. Nothing is ever added across two of these."""

    programme: str
    kind: str
    key: str
    unit: str


class Claim(NamedTuple):
    series: Series
    spec: ValueSpec
    occasion: Occasion
    provider: str
    zone: str
    resource: str
    reference: str
    revision: int
    amounts: Amounts


class _Resource(BaseModel):
    id: int
    name: str
    zone: str
    claimed: dict[str, Decimal]


class _Claimed(BaseModel):
    """The little of a revision's content that is added up. Reading all of it takes several times as long."""

    values: list[ValueSpec]
    resources: list[_Resource]


class _Counted(NamedTuple):
    """A revision that counts. Thousands are read, so they are not made into models."""

    pk: int
    number: int
    content_json: str
    fate: int
    reference: str
    kind: str
    provider: str
    occasion: Occasion


def operated_submissions(user: User) -> QuerySet[Submission]:
    return access.reviewed_submissions(user).filter(programme__in=user.operated_programmes())


def claims_in(submissions: QuerySet[Submission]) -> list[Claim]:
    """Of a resource's claims for one occasion, the newest approved one counts, or else the newest undecided one."""
    approved = _in_force(submissions)
    found: dict[tuple[Series, Occasion, int], tuple[int, Claim]] = {}
    for revision in _counted_revisions(submissions):
        for resource, claim in _claims(revision, approved):
            key = (claim.series, claim.occasion, resource)
            if key not in found or revision.fate <= found[key][0]:
                found[key] = (revision.fate, claim)
    return sorted(
        (claim for _, claim in found.values()), key=lambda claim: (claim.series[:2], start_of(claim.occasion))
    )


def _in_force(submissions: QuerySet[Submission]) -> dict[tuple, Decimal | None]:
    """By revision, resource and key. What an audit or a ruling took counts as reduced."""
    covered = Revision.objects.filter(submission__in=submissions.values("pk")).values("resources")
    return {
        (value.approval.revision, value.resource.pk, key): figure
        for value in ValuesInForce(resources=covered, unfiled=False)
        if value.approval
        for key, figure in value.figures.items()
    }


def _counted_revisions(submissions: QuerySet[Submission]) -> Iterator[_Counted]:
    """A submission's approval in force, or else its last revision, unless that was withdrawn undecided."""
    in_force = approvals_in_force()
    denial = unsuperseded_decisions().filter(revision=OuterRef("pk"), outcome=State.DENIED)
    last = submissions.exclude(pk__in=in_force.values("revision__submission")).values("revision")
    revisions = (
        Revision.objects.filter(submission__in=submissions.values("pk"))
        .annotate(is_approved=Exists(in_force.filter(revision=OuterRef("pk"))), is_denied=Exists(denial))
        .filter(Q(is_approved=True) | Q(pk__in=last) & (Q(is_denied=True) | Q(submission__state__in=IN_REVIEW)))
        .order_by("pk")
    )
    about = ("reference", "kind_key", "organisation__name", "programme", "year", "auction", "month")
    rows = revisions.values_list(
        "pk", "number", "content_json", "is_approved", "is_denied", *(f"submission__{name}" for name in about)
    )
    auctions = Auction.objects.in_bulk()
    for pk, number, content, approved, denied, *submission in rows.iterator(chunk_size=500):
        reference, kind, provider, programme, year, auction, month = submission
        fate = _APPROVED if approved else _DENIED if denied else _UNDECIDED
        occasion = Occasion(programme, year, auctions.get(auction), month)
        yield _Counted(pk, number, content, fate, reference, kind, provider, occasion)


def _claims(revision: _Counted, approved: dict[tuple, Decimal | None]) -> Iterator[tuple[int, Claim]]:
    content, occasion = _Claimed.model_validate_json(revision.content_json), revision.occasion
    for spec in (spec for spec in content.values if spec.unit in ADDITIVE_UNITS):
        series = Series(occasion.programme, revision.kind, spec.key, spec.unit)
        for resource in content.resources:
            claimed, granted = spec.among(resource.claimed), approved.get((revision.pk, resource.id, spec.key))
            if claimed is not None or (spec.claimed and granted is not None):
                about = (revision.provider, resource.zone, resource.name, revision.reference)
                amounts = _amounts(claimed or _ZERO, granted or _ZERO, revision.fate)
                yield resource.id, Claim(series, spec, occasion, *about, revision.number, amounts)


def _amounts(claimed: Decimal, approved: Decimal, fate: int) -> Amounts:
    if fate == _APPROVED:
        return Amounts(claimed, approved, max(_ZERO, claimed - approved), max(_ZERO, approved - claimed))
    return Amounts(claimed, denied=claimed) if fate == _DENIED else Amounts(claimed, undecided=claimed)


def start_of(occasion: Occasion) -> tuple[date, date]:
    """Orders occasions by what they are for, then by when they are held."""
    return occasion.month or occasion.year.start, occasion.auction.opens if occasion.auction else date.min


class Total(NamedTuple):
    series: Series
    spec: ValueSpec
    occasion: Occasion
    name: str
    resources: int
    amounts: Amounts


GROUPINGS: dict[str, Callable[[Claim], str]] = {
    "occasion": lambda claim: str(claim.occasion),
    "zone": lambda claim: claim.zone or "No zone",
    "provider": lambda claim: claim.provider,
}


def totals(claims: Iterable[Claim], by: str) -> list[Total]:
    """Always within one occasion, since a resource claims the same megawatts in each of its auctions and months."""
    groups: dict[tuple[Series, Occasion], dict[str, list[Claim]]] = defaultdict(lambda: defaultdict(list))
    for claim in claims:
        groups[claim.series, claim.occasion][GROUPINGS[by](claim)].append(claim)
    return [
        Total(series, members[-1].spec, occasion, name, len(members), _sum(members))
        for (series, occasion), named in groups.items()
        for name, members in sorted(named.items())
    ]


def _sum(claims: list[Claim]) -> Amounts:
    return Amounts(*(sum(column, _ZERO) for column in zip(*(claim.amounts for claim in claims), strict=True)))


def overviewed(user: User) -> QuerySet[Submission]:
    """The overview is for the operator's own staff."""
    if not user.operated_programmes():
        raise PermissionDenied
    return operated_submissions(user)
