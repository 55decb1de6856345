from typing import NamedTuple

from django.db.models import QuerySet

from mvportal.jobs.models import Job
from mvportal.jobs.services import enqueue
from submissions.documents.kinds import Paper, papers_of
from submissions.models import Document, Revision


class Listed(NamedTuple):
    paper: Paper
    document: Document | None
    failed: bool


def order_documents(revision: Revision) -> None:
    """Have a worker make each document that is due and not yet made."""
    made = set(revision.documents.values_list("name", flat=True))
    for paper in papers_of(revision):
        if paper.name not in made:
            enqueue("documents.make", revision=revision.pk, paper=paper.name)


def _jobs_of(revision: Revision) -> QuerySet[Job]:
    return Job.objects.filter(name="documents.make", arguments__revision=revision.pk)


def resume_documents(revision: Revision) -> None:
    """Order those that nothing has ordered: the demo makes its PDFs only when somebody looks for them."""
    ordered = {job.arguments["paper"] for job in _jobs_of(revision)}
    for paper, document, _ in documents_of(revision):
        if not document and paper.name not in ordered:
            enqueue("documents.make", revision=revision.pk, paper=paper.name)


def documents_of(revision: Revision) -> list[Listed]:
    """Every document that is due: made, being made or failed."""
    made = {document.name: document for document in revision.documents.select_related("file")}
    due = papers_of(revision)
    failed = set()
    if len(made) < len(due):
        failed = {job.arguments["paper"] for job in _jobs_of(revision).filter(state=Job.State.FAILED)}
    return [Listed(paper, made.get(paper.name), paper.name in failed) for paper in due]
