"""On a calculation's page: how its tables of measures are mapped."""

from typing import Any

from calculations.findings import Finding, Severity
from mvportal.web.panels import Panel
from submissions.mappings.selectors import is_measures
from submissions.models import Analysis, Attachment, Calculation
from submissions.reading.selectors import findings_about

_ASKING = {"columns_needed", "saved_per_needed", "saved_as_assumed", "column_unmapped", "factor_unused", "bad_constant"}
"""The findings that the mapping page answers."""


def beside_refusal(analysis: Analysis, **_: Any) -> Panel | None:
    if not analysis.submission.is_draft or not any(each.type == "measures_file" for each in analysis.offer.inputs):
        return None
    result = analysis.calculation.result if analysis.calculation else None
    files = [
        {"attachment": attachment, "asks": asks_for_mapping(attachment, findings_about(attachment.name, result))}
        for attachment in analysis.attachments.all()
        if is_measures(attachment)
    ]
    return Panel("mappings/files.html", {"files": files}) if files else None


def beside_result(analysis: Analysis, calculation: Calculation, **_: Any) -> Panel | None:
    return beside_refusal(analysis) if calculation.result and not calculation.result.refused else None


def asks_for_mapping(attachment: Attachment, findings: list[Finding]) -> bool:
    codes = _ASKING | ({"unknown_resource"} if "resource" in attachment.options.get("constants", {}) else set())
    asked = any(each.code in codes and each.severity is not Severity.NOTE for each in findings)
    return asked and is_measures(attachment)
