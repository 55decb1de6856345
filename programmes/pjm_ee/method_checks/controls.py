"""The controls of bias and the records that a method calls for. Ticking one makes its own questions required."""

from collections.abc import Iterator

from calculations.findings import Finding
from calculations.records.revision import SectionRecord
from programmes.pjm_ee.method_checks.uses import (
    Uses,
    is_measured,
    is_not_workbook,
    is_statistical,
    needed,
    uses_weather,
)

_TECHNIQUES = (
    ("measurement", is_measured, "the controls for measurement and simulation", "Manual 18B §9.1.1(3)"),
    ("statistics", is_statistical, "the controls for statistical analysis", "Manual 18B §9.1.1(4)"),
)


def bias_controlled(section: SectionRecord, uses: Uses) -> Iterator[Finding]:
    """Manual 18B §9.1.1. Only the provider knows whether a survey was used."""
    for technique, test, what, rule in _TECHNIQUES:
        if (records := uses.where(test)) and technique not in (section.given["techniques"] or []):
            yield needed(what, records, rule)


def records_kept(section: SectionRecord, uses: Uses) -> Iterator[Finding]:
    """Manual 18B §11.1."""
    systems = set(section.given["systems"] or [])
    if (records := uses.where(is_not_workbook)) and not systems - {"weather"}:
        yield needed("the equipment that the project affects, and how it is recorded", records, section.rule)
    if (records := uses.where(uses_weather)) and "weather" not in systems:
        yield needed("the source of the weather data", records, "Manual 18B §11.1(5)")
