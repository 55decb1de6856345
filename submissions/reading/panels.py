"""On a calculation's page: the files that stop it, and what was understood of the first few."""

from contextlib import suppress
from typing import Any

from calculations.findings import errors_among
from calculations.readers.sources import QUESTIONS
from mvportal.refusals import Stale
from mvportal.web.panels import Panel
from submissions.models import Analysis, Attachment
from submissions.reading.file_types import type_of
from submissions.reading.selectors import Upload, findings_about
from submissions.reading.services import order_reading

_MOST_DESCRIBED = 6
"""Each is read once more for this. Any other is read when its page is opened."""


def _attachments(analysis: Analysis) -> list[Attachment]:
    return list(analysis.attachments.select_related("file")) if analysis.submission.is_draft else []


def files_at_fault(analysis: Analysis, **_: Any) -> Panel | None:
    result = analysis.calculation.result if analysis.calculation else None
    at_fault = [
        {"attachment": attachment, "asks": any(error.code in QUESTIONS for error in errors)}
        for attachment in _attachments(analysis)
        if (errors := errors_among(findings_about(attachment.name, result)))
    ]
    return Panel("reading/at_fault.html", {"at_fault": at_fault}) if at_fault else None


def what_was_understood(analysis: Analysis, **_: Any) -> Panel | None:
    readable = [attachment for attachment in _attachments(analysis) if type_of(attachment).method]
    uploads = []
    for attachment in readable[:_MOST_DESCRIBED]:
        with suppress(Stale):
            uploads.append(Upload(attachment, order_reading(attachment)))
    context = {
        "uploads": uploads,
        "left_out": len(readable) - len(uploads),
        "pending": any(upload.reading.pending for upload in uploads),
    }
    return Panel("reading/understood.html", context) if uploads else None
