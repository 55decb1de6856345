"""A submission's content with its results: what checks, pages and documents read, for a draft or a revision alike."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property, wraps
from typing import Any, NamedTuple, TypeVar, cast

from calculations.calendars.eastern import eastern_date
from calculations.engine import calculate
from calculations.records.canonical import digest
from calculations.records.figures import parts_of, valuation_request
from calculations.records.moves import Figures
from calculations.records.revision import CalculationRecord, Content, ResourceRecord
from calculations.results import Result, Values
from calculations.rulebooks.kinds import ValueSpec
from calculations.rulebooks.rules import Rules
from mvportal import clock
from mvportal.manifests import Hook
from submissions.models import Calculation, Revision, Submission
from submissions.snapshots import snapshot

Found = TypeVar("Found")


class Figure(NamedTuple):
    spec: ValueSpec
    claimed: Decimal | None
    calculated: float | None

    @property
    def excess(self) -> Decimal | None:
        """By how much the claim is above the calculated value, to the value's places."""
        if self.claimed is None or self.calculated is None or not self.spec.claimed:
            return None
        return max(Decimal(0), self.claimed - self.spec.rounded(self.calculated))


@dataclass(frozen=True)
class ResourceValues:
    """One resource: claimed beside calculated."""

    resource: ResourceRecord
    parts: list[Values] | None
    """None while a calculation that counts for it has no result."""
    valuation: Result | None
    figures: list[Figure]
    request: Values | None = None
    """What the valuation was given. None, like `parts`, while there is nothing to give."""


def line_of(
    content: Content, resource: ResourceRecord, request: Values | None, valuation: Result | None
) -> ResourceValues:
    values = valuation.values if valuation else {}
    figures = [Figure(spec, spec.among(resource.claimed), spec.calculated_in(values)) for spec in content.values]
    return ResourceValues(resource, request["parts"] if request else None, valuation, figures, request)


def valued(content: Content, resource: ResourceRecord, results: Mapping[int, Result]) -> ResourceValues:
    """By today's engine."""
    if (parts := parts_of(content, resource, results)) is None:
        return line_of(content, resource, None, None)
    request = valuation_request(content, resource, parts)
    return line_of(content, resource, request, calculate(request) if parts and content.valuation else None)


def figures_of(lines: Iterable[ResourceValues]) -> Figures:
    return {str(line.resource.id): {each.spec.key: each.calculated for each in line.figures} for line in lines}


class CalculationResult(NamedTuple):
    """One calculation, with its result if it has one."""

    record: CalculationRecord
    calculation: Calculation | None
    resource: ResourceRecord | None

    @property
    def result(self) -> Result | None:
        return self.calculation.result if self.calculation else None

    @property
    def title(self) -> str:
        return f"{self.resource.name}: {self.record.label}" if self.resource else self.record.label


@dataclass
class Dossier:
    submission: Submission
    content: Content
    revision: Revision | None = None
    outdated: bool = field(default=False, init=False, compare=False)
    """Of a draft: whether its inputs call for calculations that no worker has been given yet."""
    looked_up: dict[Callable[..., Any], Any] = field(default_factory=dict, init=False, repr=False, compare=False)
    """Kept by `once_per_dossier`."""

    @classmethod
    def of_draft(cls, submission: Submission) -> "Dossier":
        return cls(submission, snapshot(submission))

    @classmethod
    def of_revision(cls, revision: Revision) -> "Dossier":
        return cls(revision.submission, revision.content, revision)

    @cached_property
    def sha256(self) -> str:
        return self.revision.sha256 if self.revision else digest(self.content.as_text())

    @property
    def version(self) -> str:
        """What stands for it in an address."""
        return str(self.revision.number) if self.revision else "draft"

    @cached_property
    def rules(self) -> Rules:
        """The parameters as they stood when the content was taken."""
        return Rules(self.submission.book, self.content.year, self.content.rule_parameters)

    @property
    def submitted_on(self) -> date:
        """A revision is judged as of its receipt, so that its findings never change; a draft, as if sent today."""
        return eastern_date(self.revision.received_at) if self.revision else clock.today()

    @property
    def statements(self) -> list[str]:
        """What the officer signs: the program's, and then whatever will keep a claim from being approved."""
        if self.revision:
            return list(self.revision.statements)
        admitted = (text for source in ADMISSIONS.functions(self.submission) for text in source(self))
        return [*self.rules[self.submission.kind.certification], *admitted]

    @cached_property
    def workings(self) -> list[CalculationResult]:
        ids = [record.id for record in self.content.calculations if record.id]
        stored = Calculation.objects.select_related("job").prefetch_related("tables").in_bulk(ids)
        resources = {resource.id: resource for resource in self.content.resources}
        return [
            CalculationResult(record, stored.get(record.id), resources.get(record.resource or 0))
            for record in self.content.calculations
        ]

    @cached_property
    def attachment_ids(self) -> dict[str, int]:
        """A draft's uploads, by their hash."""
        return dict(self.submission.attachments.values_list("file_id", "pk"))

    @property
    def pending(self) -> bool:
        return self.outdated or any(working.calculation and working.calculation.pending for working in self.workings)

    @property
    def failed(self) -> bool:
        return any(working.calculation and working.calculation.failed for working in self.workings)

    @property
    def calculated(self) -> bool:
        return all(working.result for working in self.workings)

    @cached_property
    def results(self) -> dict[int, Result]:
        """By the calculation's id."""
        return {each.record.id: each.result for each in self.workings if each.record.id and each.result}

    @cached_property
    def lines(self) -> list[ResourceValues]:
        """A revision's are read as they were stored. A draft is valued by today's engine."""
        rows = self.revision.valuations.all() if self.revision else ()
        stored, parameters = {row.resource_id: row for row in rows}, {"rule_parameters": self.content.rule_parameters}
        return [
            line_of(self.content, resource, row.inputs | parameters, row.result)
            if (row := stored.get(resource.id))
            else valued(self.content, resource, self.results)
            for resource in self.content.resources
        ]

    @property
    def has_claims(self) -> bool:
        """False for a kind whose values are only calculated."""
        return any(spec.claimed for spec in self.content.values)

    @property
    def headline(self) -> str:
        """The first claimed value, over all resources."""
        spec = next((spec for spec in self.content.values if spec.claimed), None)
        claims = [each.claimed[spec.key] for each in self.content.resources if spec.key in each.claimed] if spec else []
        return spec.show(sum(claims, Decimal(0))) if spec and claims else ""


ADMISSIONS: Hook[Callable[[Dossier], Iterable[str]]] = Hook()
"""For a draft: statements by which the officer accepts that a claim cannot be approved as it stands."""


def once_per_dossier(look_up: Callable[[Dossier], Found]) -> Callable[[Dossier], Found]:
    """For what several checks and panels ask about. A dossier lasts for one request or job, and so does the answer.

    Not for anything that must be read again under a lock.
    """

    @wraps(look_up)
    def remembered(dossier: Dossier) -> Found:
        if look_up not in dossier.looked_up:
            dossier.looked_up[look_up] = look_up(dossier)
        return cast(Found, dossier.looked_up[look_up])

    return remembered
