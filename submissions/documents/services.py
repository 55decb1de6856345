from typing import NamedTuple

from django.db.models import QuerySet

from mvportal.jobs.models import Job
from mvportal.jobs.services import enqueue, nudge
from mvportal.jobs.waiting import hurry
from submissions.documents.kinds import DueDocument, documents_due
from submissions.models import Calculation, Document, Revision

MAKE, MAKE_LONG, RESUME = "documents.make", "documents.make_long", "documents.resume"


class Listed(NamedTuple):
    paper: DueDocument
    document: Document | None
    failed: bool


def order_documents(revision: Revision) -> None:
    """Have a worker make each document that is due and not yet made."""
    made = set(revision.documents.values_list("name", flat=True))
    for paper in documents_due(revision):
        if paper.name not in made:
            _order(paper)


def _order(paper: DueDocument) -> None:
    """Those with results run to many pages, and would keep the next certificate waiting."""
    enqueue(MAKE_LONG if paper.needs_results else MAKE, revision=paper.revision.pk, paper=paper.name)


def _jobs(revision: Revision, *states: Job.State) -> QuerySet[Job]:
    """By state first, which an index serves however many jobs are done."""
    return Job.objects.filter(state__in=states, name__in=[MAKE, MAKE_LONG], arguments__revision=revision.pk)


def _ordered(revision: Revision, *states: Job.State) -> set[str]:
    return {job.arguments["paper"] for job in _jobs(revision, *states)}


def wait_for_documents(revision: Revision, listed: list[Listed]) -> None:
    """For a GET: somebody is waiting for those that are not made yet, so they go before others of their queue."""
    if any(not each.document and not each.failed for each in listed):
        jobs = list(_jobs(revision, Job.State.QUEUED, Job.State.RUNNING))
        hurry(jobs)
        if {each.paper.name for each in listed if not each.document} - {job.arguments["paper"] for job in jobs}:
            nudge(RESUME, revision=revision.pk)


def resume_documents(revision: Revision) -> None:
    """Order those that nothing has ordered: the demo makes its PDFs only when somebody looks for them."""
    ordered = _ordered(revision, Job.State.QUEUED, Job.State.RUNNING, Job.State.FAILED)
    for paper, document, _ in documents_of(revision):
        if not document and paper.name not in ordered and (not paper.needs_results or _is_calculated(revision)):
            _order(paper)


def _is_calculated(revision: Revision) -> bool:
    frozen = [record.id for record in revision.content.calculations]
    return Calculation.objects.filter(pk__in=frozen, finished_at__isnull=False).count() == len(frozen)


def documents_of(revision: Revision) -> list[Listed]:
    """Every document that is due: made, being made or failed."""
    made = {document.name: document for document in revision.documents.select_related("file")}
    due = documents_due(revision)
    failed = _ordered(revision, Job.State.FAILED) if len(made) < len(due) else set()
    return [Listed(paper, made.get(paper.name), paper.name in failed) for paper in due]
