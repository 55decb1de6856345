"""Reading all that a package will hold, but for the bytes of its files."""

from dataclasses import dataclass, field
from typing import NamedTuple

from django.db import transaction

from calculations.records.packages.layout import RevisionPaths
from calculations.records.packages.schema import Annex, Certification, DecisionRecord, Link, ValueRecord
from reviews.hooks import ANNEXES
from reviews.packages import histories
from reviews.packages.scopes import Scope
from submissions.dossiers import Dossier
from submissions.models import Calculation, Decision, Document, Resource, Revision
from submissions.workflow.transitions import locked


class HeldRevision(NamedTuple):
    revision: Revision
    dossier: Dossier
    decisions: list[Decision]
    documents: list[Document]

    @property
    def paths(self) -> RevisionPaths:
        return RevisionPaths(self.revision.submission.reference, self.revision.number)


class HeldAnnex(NamedTuple):
    text: str
    annex: Annex
    calculations: list[Calculation]


@dataclass
class Gathered:
    scope: Scope
    revisions: list[HeldRevision] = field(default_factory=list)
    annexes: list[HeldAnnex] = field(default_factory=list)
    histories: dict[str, list[Link]] = field(default_factory=dict)


def gather(scope: Scope) -> Gathered:
    gathered = Gathered(scope)
    for submission in scope.submissions:
        with transaction.atomic():
            locked(submission)  # So that no decision falls between the records and their history.
            held = [_held(revision) for revision in scope.revisions if revision.submission_id == submission.pk]
            documents = {document.name for each in held for document in each.documents}
            gathered.histories[submission.chain] = list(histories.submission_history(submission, scope, documents))
        gathered.revisions += held
    if isinstance(scope.subject, Resource) and (links := histories.resource_history(scope.subject, scope)):
        gathered.histories[scope.subject.chain] = links
    for text in (text for source in ANNEXES.functions(scope.subject) for text in source(scope)):
        annex = Annex.model_validate_json(text)
        calculations = Calculation.objects.filter(pk__in=annex.requests).order_by("pk").prefetch_related("tables")
        gathered.annexes.append(HeldAnnex(text, annex, list(calculations)))
        if annex.chain not in gathered.histories:
            gathered.histories[annex.chain] = histories.whole_history(annex.chain)
    return gathered


def _held(revision: Revision) -> HeldRevision:
    decisions = list(revision.decisions.prefetch_related("values"))
    return HeldRevision(revision, Dossier.of_revision(revision), decisions, list(revision.documents.all()))


def certification_of(revision: Revision) -> Certification:
    return Certification(
        revision=revision.number,
        sha256=revision.sha256,
        received_at=revision.received_at,
        officer=revision.officer_name,
        officer_title=revision.officer_title,
        statements=revision.statements,
    )


def record_of(decision: Decision) -> DecisionRecord:
    values = [
        ValueRecord(
            resource=each.resource_id,
            key=each.key,
            claimed=each.claimed,
            calculated=each.calculated,
            approved=each.approved,
        )
        for each in decision.values.all()
    ]
    return DecisionRecord(
        outcome=decision.outcome,
        reason=decision.reason,
        inadequacies=decision.inadequacies,
        findings=decision.findings,
        correction_due=decision.correction_due,
        reviewer=decision.reviewer_name,
        decided_at=decision.decided_at,
        values=values,
    )
