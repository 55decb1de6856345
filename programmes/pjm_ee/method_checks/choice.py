"""Manual 18B §7a: Option A is the default, then Option B, and anything else must be shown to be more accurate."""

from collections.abc import Iterator
from datetime import date

from calculations.findings import Finding, warning
from calculations.records.revision import ResourceRecord, SectionRecord
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from programmes.pjm_ee.method_checks.uses import Uses, needed

_STUDY = "Manual 18B §7a.2"


def method_justified(section: SectionRecord, uses: Uses) -> Iterator[Finding]:
    given = section.given
    others = uses.where(lambda record: record.option != "A")
    if others and not given["manual_applies"]:
        yield needed("whether a technical reference manual covers these measures", others, section.rule)
    not_default = [record for record in others if record.option != "B" or given["manual_applies"] in ("all", "some")]
    if not_default and not given["more_accurate"]:
        yield needed("evidence that it is more accurate than the default option", not_default, section.rule)
    yield from _studies(given["studies"] or [], uses)


def _studies(studies: list[Values], uses: Uses) -> Iterator[Finding]:
    metered, rules = uses.where(lambda record: record.option == "B"), uses.dossier.rules
    if metered and not studies:
        yield needed("the metering study", metered, _STUDY)
        return
    years = rules["study_within_years"]
    for resource in uses.dossier.content.resources:
        if not any(record.resource == resource.id for record in metered):
            continue
        local = [study for study in studies if _is_local(study.get("area") or "", resource, rules)]
        if not local:
            message = f"No study is listed for {resource.zone}, where “{resource.name}” lies, or an LDA that holds it."
            yield warning("study_elsewhere", message, rule=_STUDY)
        elif not any(_is_recent(study.get("completed"), resource, years) for study in local):
            message = f"No study for “{resource.name}” is within {years} years of its installation period."
            yield warning("study_too_old", message, rule=_STUDY)


def _is_local(area: str, resource: ResourceRecord, rules: Rules) -> bool:
    """The region as a whole does not count: every study would then be in the same LDA as every resource."""
    named = rules.book.zone_named(area) or area.strip().upper()
    return named in rules.book.enclosing(resource.zone)[:-1]


def _is_recent(completed: str | None, resource: ResourceRecord, years: int) -> bool:
    period = resource.installation_period
    if not completed or not period:
        return True
    return (period - years).start <= date.fromisoformat(completed) < (period + years + 1).start
