"""Writing packages to a folder, with no worker."""

import hashlib
from pathlib import Path

from mvportal.history.services import record
from reviews.packages.building import build
from reviews.packages.scopes import Subject, decided_revisions, file_name, scope_for_export
from reviews.packages.selectors import log_chain
from submissions.models import Resource, Submission


def decided_subjects(*, resources: bool = False) -> list[Subject]:
    subjects: list[Subject] = list(Submission.objects.filter(decision__isnull=False, purged=None).order_by("reference"))
    if resources:
        subjects += Resource.objects.filter(
            pk__in=decided_revisions().filter(submission__purged=None).values("resources")
        )
    return subjects


def export(subject: Subject, folder: Path) -> Path:
    """The file is whole or absent, and one that was there stays until then."""
    target = folder / file_name(subject)
    draft = target.with_suffix(".part")
    try:
        with draft.open("w+b") as stream:
            build(scope_for_export(subject), stream)
            stream.seek(0)
            sha256 = hashlib.file_digest(stream, "sha256").hexdigest()
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
    summary = "Exported from the command line"
    record(log_chain(subject), "export", summary, by=None, sha256=sha256, size=target.stat().st_size)
    return target
