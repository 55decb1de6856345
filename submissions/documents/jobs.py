from contextlib import suppress
from typing import Any

from celery.signals import worker_ready
from django.db import transaction

from calculations.run import Progress
from mvportal.documents.pdf import render_pdf, warm_up
from mvportal.files.services import store
from mvportal.history.services import record
from mvportal.jobs.types import Queue
from submissions.checks import findings_for
from submissions.documents.kinds import DueDocument, documents_due
from submissions.documents.services import resume_documents
from submissions.dossiers import Dossier
from submissions.models import Document, Revision


@worker_ready.connect
def _get_ready(sender: Any, **signal: Any) -> None:
    """So that the first certificate is as quick as the rest. Without Pango, it is the jobs that say so."""
    if sender.hostname.startswith(Queue.QUICK):
        with suppress(OSError):
            warm_up()


def make(progress: Progress, revision: int, paper: str) -> None:
    make_documents(Revision.objects.get(pk=revision), only=paper)


def resume(progress: Progress, revision: int) -> None:
    resume_documents(Revision.objects.get(pk=revision))


def make_documents(revision: Revision, *, only: str = "") -> None:
    """Make those that are missing. One that needs results is ordered again when they come."""
    made = set(revision.documents.values_list("name", flat=True))
    dossier = Dossier.of_revision(revision)
    for paper in documents_due(revision):
        if only in ("", paper.name) and paper.name not in made and (dossier.calculated or not paper.needs_results):
            _make(paper, dossier)


def _make(paper: DueDocument, dossier: Dossier) -> None:
    context = {
        "paper": paper,
        "dossier": dossier,
        "content": dossier.content,
        "revision": paper.revision,
        "decision": paper.decision,
        "findings": findings_for(dossier) if paper.needs_results else [],
    }
    file = store(render_pdf(paper.template, context | paper.context()))
    details = {"kind": paper.kind, "decision": paper.decision, "file": file}
    with transaction.atomic():
        _, new = Document.objects.get_or_create(revision=paper.revision, name=paper.name, defaults=details)
        if new:
            summary = f"Document made: {paper.label}"
            record(dossier.submission.chain, "document", summary, by=None, name=paper.name, sha256=file.sha256)
