"""On a calculation's page: the files that stop it, and what was understood of each."""

from typing import Any

from calculations.findings import errors_among
from calculations.readers.sources import QUESTIONS
from mvportal.web.panels import Panel
from submissions.mappings.panels import asks_for_mapping
from submissions.models import Analysis, Attachment
from submissions.reading.selectors import findings_about, uploads_of

_MOST_IN_FULL = 4
"""More files get a line each."""


def _attachments(analysis: Analysis) -> list[Attachment]:
    return list(analysis.attachments.select_related("file")) if analysis.submission.is_draft else []


def files_at_fault(analysis: Analysis, **_: Any) -> Panel | None:
    result = analysis.calculation.result if analysis.calculation else None
    at_fault = [
        {"attachment": attachment, "asks": any(error.code in QUESTIONS for error in errors)}
        for attachment in _attachments(analysis)
        if (errors := errors_among(findings_about(attachment.name, result)))
        and not asks_for_mapping(attachment, errors)
    ]
    return Panel("reading/at_fault.html", {"at_fault": at_fault}) if at_fault else None


def what_was_understood(analysis: Analysis, **_: Any) -> Panel | None:
    uploads = uploads_of(_attachments(analysis))
    context = {
        "uploads": uploads,
        "in_full": len(uploads) <= _MOST_IN_FULL,
        "pending": any(upload.reading.pending for upload in uploads),
        "unordered": next((upload.attachment for upload in uploads if upload.reading.pk is None), None),
    }
    return Panel("reading/understood.html", context) if uploads else None
