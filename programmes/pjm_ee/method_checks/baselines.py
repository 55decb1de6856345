"""Manual 18B §8, and §8a from 2025/26: a current-load baseline is for retrofits only, and needs evidence."""

from collections.abc import Iterator

from calculations.findings import Finding, error, warning
from calculations.records.revision import CalculationRecord, SectionRecord
from programmes.pjm_ee.method_checks.uses import Uses, is_not_workbook, meters_old_equipment, needed

_CURRENT_LOAD = "Manual 18B §8.1(3), §8a.1(3)"
_CURRENT_LOAD_ROWS = ("current_load_evidence", "wrong_baseline")


def baseline_supported(section: SectionRecord, uses: Uses) -> Iterator[Finding]:
    baselines = section.given["baselines"] or []
    if "current_load" in baselines:
        yield from _current_load(section)
    elif workbooks := _with_current_load_rows(uses):
        yield needed("the evidence for the rows that have a current-load baseline", workbooks, _CURRENT_LOAD)
    elif not baselines and (others := uses.where(is_not_workbook)):
        yield needed("which baselines you use", others, section.rule)
    elif metered := uses.where(meters_old_equipment):
        message = (
            f"Only a standard baseline is named, but “{metered[0].label}” compares with the load that was there before."
        )
        yield warning("baseline_is_current_load", message, rule=_CURRENT_LOAD)


def _with_current_load_rows(uses: Uses) -> list[CalculationRecord]:
    """A revision is exempt: it may have been signed before its workbook was read, and the row's warning stands."""
    return [
        working.record
        for working in ([] if uses.dossier.revision else uses.dossier.workings)
        if working.result and any(finding.code in _CURRENT_LOAD_ROWS for finding in working.result.findings)
    ]


def _current_load(section: SectionRecord) -> Iterator[Finding]:
    if section.given["new_construction"]:
        message = "New construction and major renovation must use the standard baseline."
        yield error("wrong_baseline", message, rule="Manual 18B §8.2, §8a.2")
    if not section.files:
        message = "No document is attached as evidence for the current-load baseline."
        yield warning("baseline_evidence_missing", message, rule=_CURRENT_LOAD)
