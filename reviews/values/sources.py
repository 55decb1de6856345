"""The facts that every program has: decisions, and what was recorded beside them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

from calculations.rulebooks.loader import rulebook, rulebooks
from mvportal.market.models import Auction
from reviews.values.facts import Cause, Fact, Subject, family_key
from reviews.values.models import RecordedFact
from reviews.values.selection import Selection
from submissions.models import DecidedValue, Decision
from submissions.occasions import Occasion
from submissions.states import APPROVING

Auctions = Callable[[int | None], Auction | None]

_SUBMISSION = "revision__submission"


def decisions(selection: Selection, auctions: Auctions) -> Iterator[Fact]:
    """A later revision that drops a resource is a fact about it too. Thousands are read, so no models are made."""
    values = DecidedValue.objects.filter(
        **selection.where(year=None), **_filed(selection, f"decision__{_SUBMISSION}")
    ).order_by()
    approved: dict[int, dict[int, dict[str, Decimal | None]]] = defaultdict(lambda: defaultdict(dict))
    for decision, resource, key, value in values.values_list("decision", "resource", "key", "approved"):
        approved[decision][resource][key] = value
    if not approved:
        return
    about = (f"{_SUBMISSION}__{name}" for name in ("reference", "kind_key", "programme", "year", "auction", "month"))
    columns = ("pk", "outcome", "reason", "reviewer_name", "decided_at", "revision", "revision__number", _SUBMISSION)
    rows = Decision.objects.filter(**{f"{_SUBMISSION}__in": values.values(f"decision__{_SUBMISSION}")})
    covered: dict[int, dict[int, None]] = defaultdict(dict)
    for pk, outcome, reason, by, at, revision, number, submission, *filed in rows.values_list(*columns, *about):
        reference, kind, programme, year, auction, month = filed
        family = family_key(rulebook(programme).kinds[kind])
        occasion, approves = Occasion(programme, year, auctions(auction), month), outcome in APPROVING
        covered[submission] |= dict.fromkeys(approved[pk])
        for resource in covered[submission]:
            yield Fact(
                f"decision-{pk}",
                Cause.APPROVAL if approves else Cause.DENIAL,
                Subject(resource, family, occasion),
                at,
                approved[pk].get(resource, {}) if approves else {},
                reference=reference,
                reason=reason,
                by=by,
                kind=kind,
                submission=submission,
                revision=revision,
                number=number,
                decision=pk,
            )


def _filed(selection: Selection, submission: str) -> dict[str, Any]:
    kinds = [
        key for book in rulebooks().values() for key, kind in book.kinds.items() if selection.takes(family_key(kind))
    ]
    wanted: dict[str, Any] = {"year": selection.year, "year__gte": selection.since, "month": selection.month}
    wanted |= {"kind_key__in": kinds} if selection.families else {}
    return {f"{submission}__{name}": value for name, value in wanted.items() if value is not None}


def recorded(selection: Selection, auctions: Auctions) -> Iterator[Fact]:
    for row in RecordedFact.objects.filter(**selection.where()).defer("annex_json"):
        occasion = Occasion(row.programme, row.year, auctions(row.auction_id), row.month)
        if selection.takes(row.family) and selection.covers(occasion):
            yield row.as_fact(occasion)
