"""The register of decisions: every one, superseded or not, with a row for each resource's value."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet
from pydantic import BaseModel

from calculations.calendars.eastern import EASTERN
from calculations.rulebooks.kinds import ValueSpec
from calculations.years import DeliveryYear
from reviews.values.selectors import ValuesInForce
from submissions.models import DecidedValue, Decision, Resource, Submission

HEADER = [
    *("decision", "programme", "kind", "year", "filed_for", "provider", "submission", "revision", "outcome"),
    *("supersedes", "superseded_by", "received_at", "decided_at", "decided_by", "reason"),
    *("resource_id", "resource", "zone", "value", "unit", "claimed", "calculated", "approved", "in_force"),
]


class _Resource(BaseModel):
    id: int
    name: str
    zone: str


class _Signed(BaseModel):
    """The little of a revision's content that the register shows."""

    values: list[ValueSpec]
    resources: list[_Resource]


class Figure(NamedTuple):
    resource: _Resource
    spec: ValueSpec
    claimed: Decimal | None
    calculated: Decimal | None
    approved: Decimal | None
    in_force: Decimal | None
    """What it is worth today, if that rests on this decision."""


class Entry(NamedTuple):
    decision: Decision
    superseded_by: int | None
    figures: list[Figure]

    @property
    def submission(self) -> Submission:
        return self.decision.revision.submission

    @property
    def why(self) -> str:
        notes = (f"{each['title']}: {each['note']}" for each in self.decision.inadequacies)
        return "\n".join(filter(None, [self.decision.reason, *notes]))


def matching_words(decisions: QuerySet[Decision], words: str) -> QuerySet[Decision]:
    """Each word is in the title, the reference, the provider, the year, or a resource's name or zone."""
    for word in words.replace("\0", "").split()[:10]:
        resources = Resource.objects.filter(
            Q(name__icontains=word) | Q(zone__iexact=word), submitted_in=OuterRef("revision")
        )
        named = Q(revision__title__icontains=word) | Q(Exists(resources))
        for field in ("reference", "organisation__name"):
            named |= Q(**{f"revision__submission__{field}__icontains": word})
        if (first := word[:4]).isdecimal() and 1900 <= int(first) < 2199 and word[4:5] in ("", "/", "-"):
            named |= Q(revision__submission__year=DeliveryYear(int(first)))
        decisions = decisions.filter(named)
    return decisions


def decisions_on(submissions: QuerySet[Submission]) -> QuerySet[Decision]:
    found = Decision.objects.filter(revision__submission__in=submissions.values("pk")).defer("findings")
    return found.select_related("revision__submission__organisation", "revision__submission__auction").order_by("pk")


def entries_of(decisions: Iterable[Decision]) -> Iterator[Entry]:
    """For a page of them, or for a few hundred at a time."""
    chosen = list(decisions)
    later = dict(Decision.objects.filter(supersedes__in=chosen).values_list("supersedes", "pk"))
    values = {
        (each.decision_id, each.resource_id, each.key): each
        for each in DecidedValue.objects.filter(decision__in=chosen)
    }
    today = ValuesInForce(resources=DecidedValue.objects.filter(decision__in=chosen).values("resource"))
    for decision in chosen:
        signed, figures = _Signed.model_validate_json(decision.revision.content_json), []
        for resource in signed.resources:
            value = today.resting_on(decision.revision_id, resource.id)
            now = value.figures if value and value.approval and value.approval.decision == decision.pk else {}
            for spec in signed.values:
                if each := values.get((decision.pk, resource.id, spec.key)):
                    amounts = (each.claimed, each.calculated, each.approved, now.get(spec.key))
                    figures.append(
                        Figure(resource, spec, *(None if one is None else spec.rounded(one) for one in amounts))
                    )
        yield Entry(decision, later.get(decision.pk), figures)


def rows_of(decisions: QuerySet[Decision], *, redacted: bool = False) -> Iterator[list[Any]]:
    """Under `HEADER`. A decision on a kind that has no values still gets a row."""
    stream = decisions.iterator(chunk_size=500)
    while batch := list(islice(stream, 500)):
        for entry in entries_of(batch):
            about = [*_about(entry), "" if redacted else entry.why]
            for resource, spec, *amounts in entry.figures:
                yield [
                    *about,
                    resource.id,
                    "" if redacted else resource.name,
                    resource.zone,
                    spec.label,
                    spec.unit,
                    *amounts,
                ]
            if not entry.figures:
                yield about + [None] * (len(HEADER) - len(about))


def _about(entry: Entry) -> list[Any]:
    decision, submission = entry.decision, entry.submission
    return [
        *(decision.pk, submission.book.name, submission.kind.label, str(submission.year), str(submission.occasion)),
        *(submission.organisation.name, submission.reference, decision.revision.number, decision.outcome),
        *(decision.supersedes_id, entry.superseded_by, _moment(decision.revision.received_at)),
        *(_moment(decision.decided_at), decision.reviewer_name),
    ]


def _moment(at: datetime) -> str:
    return at.astimezone(EASTERN).isoformat(timespec="seconds")
