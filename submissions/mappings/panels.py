"""On a calculation's page: how its tables of measures are mapped."""

from typing import Any

from calculations.findings import Severity
from mvportal.web.panels import Panel
from submissions.mappings.selectors import is_measures
from submissions.models import Analysis
from submissions.reading.selectors import findings_about

ASKING = {"columns_needed", "saved_per_needed", "saved_as_assumed", "column_unmapped", "factor_unused", "bad_constant"}
"""The findings that the mapping page answers."""


def mapped_files(analysis: Analysis, **_: Any) -> Panel | None:
    if not analysis.submission.is_draft or not any(each.type == "measures_file" for each in analysis.offer.inputs):
        return None
    result = analysis.calculation.result if analysis.calculation else None
    files = [
        {
            "attachment": attachment,
            "asks": any(
                finding.code in ASKING and finding.severity is not Severity.NOTE
                for finding in findings_about(attachment.name, result)
            ),
        }
        for attachment in analysis.attachments.all()
        if is_measures(attachment)
    ]
    return Panel("mappings/files.html", {"files": files}) if files else None
