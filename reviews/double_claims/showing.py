"""Matches as one reviewer may see them, on a page or in a spreadsheet."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.db.models import Count, Max, QuerySet

from calculations.matching.verdicts import WRITTEN
from mvportal.accounts.models import User
from reviews.double_claims.models import Match, Resolution
from reviews.double_claims.selectors import (
    BLOCKING,
    OPEN,
    live_matches,
    reviewed_revisions,
    rows_in_question,
    standing_revisions,
)
from submissions.models import Revision


class Other(NamedTuple):
    provider: str
    reference: str
    number: int
    resource: str
    row: dict[str, Any]
    why: str


class Shown(NamedTuple):
    """Holds nothing that its reviewer may not read, so a template cannot leak it."""

    id: int
    confidence: str
    tone: str
    relation: str
    resource: str
    row: dict[str, Any]
    asked: bool
    other: Other | None
    outcome: str
    resolution: Resolution | None


def for_showing(matches: QuerySet[Match]) -> QuerySet[Match]:
    return matches.select_related("resolution").defer("resolution__match_ids")


def shown(matches: Iterable[Match], of: QuerySet[Match], revision: Revision, user: User) -> Iterator[Shown]:
    """`matches` are some of `of`. Resources go by the names that they were filed under."""
    readable = reviewed_revisions(user)
    others = readable.filter(pk__in=of.values("other_revision")).in_bulk()
    resolved_in = set(readable.filter(pk__in=of.values("resolution__revision")).values_list("pk", flat=True))
    names = {
        (each.pk, record.id): record.name for each in (revision, *others.values()) for record in each.content.resources
    }
    for match in matches:
        other, resolution = None, match.resolution
        if source := others.get(match.other_revision_id):
            about = (source.content.provider, source.content.reference, source.number)
            other = Other(*about, names[source.pk, match.other_resource_id], match.other_row, match.why)
        yield Shown(
            id=match.pk,
            confidence=match.get_confidence_display(),
            tone=match.tone,
            relation=match.get_relation_display(),
            resource=names[revision.pk, match.resource_id],
            row=match.row,
            asked=match.asked_at is not None,
            other=other,
            outcome=str(resolution or ""),
            resolution=resolution if other and resolution and resolution.revision_id in resolved_in else None,
        )


MATCH_HEADER = [
    *("match", "confidence", "kind", "resource", *WRITTEN, "provider_asked", "resolution", "note", "resolved_by"),
    *("why", "other_provider", "other_submission", "other_resource", *(f"other_{name}" for name in WRITTEN)),
]


def match_cells(match: Shown) -> list[Any]:
    resolution, other = match.resolution, match.other
    cells = [match.id, match.confidence, match.relation, match.resource, *_cells(match.row), match.asked, match.outcome]
    cells += [resolution.note, resolution.reviewer_name] if resolution else ["", ""]
    cells += [other.why, other.provider, other.reference, other.resource, *_cells(other.row)] if other else []
    return cells + [""] * (len(MATCH_HEADER) - len(cells))


def question_cells(revision: Revision) -> Iterator[list[Any]]:
    names = {each.id: each.name for each in revision.content.resources}
    return ([names[each["resource"]], *_cells(each["row"])] for each in rows_in_question(revision).iterator())


def _cells(row: dict[str, Any]) -> list[Any]:
    return [row.get(name) for name in WRITTEN]  # A purge leaves none.


def open_counts(user: User) -> QuerySet[Any]:
    """For each revision that the user reviews, how many matches are open, and how many of those stop an approval."""
    revisions = reviewed_revisions(user) & standing_revisions()
    return (
        live_matches()
        .filter(OPEN, revision__in=revisions.values("pk"))
        .values("revision__submission__reference", "revision__number", "revision__title")
        .annotate(provider=Max("revision__submission__organisation__name"), open=Count("pk"))
        .annotate(blocking=Count("pk", filter=BLOCKING))
        .order_by("-blocking", "revision__submission__reference", "revision__number")
    )
