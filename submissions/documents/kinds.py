"""Which documents a revision has. A program can add more."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from mvportal.accounts.models import Organisation
from mvportal.accounts.selectors import organisations_in
from mvportal.manifests import Hook
from submissions.models import Decision, Revision


@dataclass(frozen=True)
class DueDocument:
    """A document that is due. Its template also gets `dossier`, `revision`, `decision` and `findings`."""

    kind: str
    label: str
    template: str
    revision: Revision
    decision: Decision | None = None
    needs_results: bool = False
    context: Callable[[], dict[str, Any]] = field(default=dict)

    @property
    def name(self) -> str:
        ordinal = f"-{self.decision.ordinal}" if self.decision and self.decision.supersedes_id else ""
        return f"{self.revision.submission.reference}-r{self.revision.number}-{self.kind}{ordinal}.pdf"


DOCUMENTS: Hook[Callable[[Revision], Iterable[DueDocument]]] = Hook()


def documents_due(revision: Revision) -> list[DueDocument]:
    return [paper for source in DOCUMENTS.functions(revision.submission) for paper in source(revision)]


def standard_documents(revision: Revision) -> Iterator[DueDocument]:
    yield DueDocument("certificate", "Officer Certification Form", "documents/certificate.html", revision)
    yield DueDocument(
        "submission", revision.content.kind_label, "documents/submission.html", revision, needs_results=True
    )
    for decision in revision.decisions.all():
        label = "Superseding decision letter" if decision.supersedes_id else "Decision letter"
        yield DueDocument(
            "decision", label, "documents/decision.html", revision, decision, context=lambda: _sender(revision)
        )


def _sender(revision: Revision) -> dict[str, Any]:
    """Whoever runs the program here, which need not be the operator that wrote its rules."""
    operators = organisations_in(revision.submission.programme, Organisation.Kind.OPERATOR)
    return {"operator": operators[0].name if len(operators) == 1 else revision.submission.book.operator}
