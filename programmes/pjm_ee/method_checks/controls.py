"""The controls of bias and the records that a method calls for. Ticking one makes its own questions required."""

from collections.abc import Iterator

from calculations.findings import Finding, error
from calculations.records.revision import SectionRecord
from programmes.pjm_ee.method_checks.uses import (
    Uses,
    is_measured,
    is_not_workbook,
    is_sampled,
    is_statistical,
    needed,
    uses_weather,
)
from submissions.checks.completeness import INCOMPLETE

_TECHNIQUES = (
    ("measurement", is_measured, "the controls for measurement and simulation", "Manual 18B §9.1.1(3)"),
    ("statistics", is_statistical, "the controls for statistical analysis", "Manual 18B §9.1.1(4)"),
)


def bias_controlled(section: SectionRecord, uses: Uses) -> Iterator[Finding]:
    """Manual 18B §9.1.1 and §9.2.2(6). Only the provider knows whether a survey was used."""
    if uses.in_unsigned_plan:
        yield from _estimates_supported(section, uses)
    for technique, test, what, rule in _TECHNIQUES:
        if (records := uses.where(test)) and technique not in (section.given["techniques"] or []):
            yield needed(what, records, rule)


def _estimates_supported(section: SectionRecord, uses: Uses) -> Iterator[Finding]:
    if (stipulating := uses.where(lambda record: record.option == "A")) and not section.given["reference_documents"]:
        yield needed("why your reference documents suit the project", stipulating, "Manual 18B §9.1.1(2)")
    samples = uses.where(is_sampled) or uses.dossier.content.given("calculations").get("samples")
    if samples and not section.given["cv_bias"]:
        message = "Still needed, because you sample: how you control bias in the coefficient of variation."
        yield error(INCOMPLETE, message, rule="Manual 18B §9.2.2(6)")


def records_kept(section: SectionRecord, uses: Uses) -> Iterator[Finding]:
    """Manual 18B §11.1."""
    systems = set(section.given["systems"] or [])
    records = uses.where(lambda record: uses.in_unsigned_plan or is_not_workbook(record))
    if records and not systems - {"weather"}:
        yield needed("the equipment that the project affects, and how it is recorded", records, section.rule)
    if (records := uses.where(uses_weather)) and "weather" not in systems:
        yield needed("the source of the weather data", records, "Manual 18B §11.1(5)")
