"""Checks on a season."""

from collections.abc import Iterator
from datetime import date

from calculations.findings import error, warning
from calculations.methods.nws import sections
from calculations.wording import listed, long_date
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from programmes.coned_nws.projects.agreements import Agreement, agreements_of, in_force
from programmes.coned_nws.seasons.inputs import DECLARED
from programmes.coned_nws.selectors import summer_in
from reviews.verdicts import Approved
from submissions.checks.completeness import INCOMPLETE
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier, once_per_dossier
from submissions.readouts import label_of


@once_per_dossier
def _is_settled(dossier: Dossier) -> bool:
    """What the utility confirms or declares after a decision is no fault of the revision that was decided."""
    return dossier.revision is not None and dossier.revision.decisions.exists()


@once_per_dossier
def _agreements(dossier: Dossier) -> dict[int, Agreement]:
    return in_force(agreements_of([each.id for each in dossier.content.resources]), dossier.content.year.first)


def agreed(dossier: Dossier) -> Iterator[TaskFinding]:
    year = dossier.content.year.first
    for project in () if _is_settled(dossier) else dossier.content.resources:
        if not (agreement := _agreements(dossier).get(project.id)):
            message = f"The utility has confirmed no agreement for {year}. File the project and its M&V plan first."
            yield flag(error("no_agreement", message, rule=sections.AGREEMENT), project)
        elif agreement.season_kind != dossier.content.kind:
            label = dossier.submission.book.kinds[agreement.season_kind].label
            message = f"By its agreement, this project files the kind “{label}”."
            yield flag(error("wrong_technology", message, rule=sections.AGREEMENT), project)
        elif not agreement.content.given("commissioning")["commissioned"]:
            message = f"The project has no commissioning record. Add it in a revision of {agreement.content.reference}."
            yield flag(warning("not_commissioned", message, rule=sections.VERIFICATION), project)


def season_over(dossier: Dossier) -> Iterator[TaskFinding]:
    last = summer_in(dossier.rules, dossier.content.year.first).last
    if dossier.submitted_on <= last:
        message = f"The season runs to {long_date(last)}. It can be submitted after that."
        yield flag(error("season_running", message, rule=sections.ASSESSMENT, where="The season"))
        return
    for working in dossier.workings:
        if working.result and working.result.values.get("complete") is False:
            through = long_date(date.fromisoformat(working.result.values["through"]))
            message = (
                f"The readings reach only {through}. Upload the rest; or, if it is lost, have the whole season "
                "assessed, with the missing readings as 0 kWh."
            )
            yield flag(error("season_incomplete", message, rule=sections.ASSESSMENT), working.record)


def parasitic_load(dossier: Dossier) -> Iterator[TaskFinding]:
    """Data Requirements: output is net of parasitic load, which the M&V plan says how to measure."""
    for record in () if _is_settled(dossier) else dossier.content.calculations:
        agreement = _agreements(dossier).get(record.resource or 0)
        if not agreement or not record.request:
            continue
        if agreement.meters_parasitic_load and "parasitic" not in record.request:
            message = "The M&V plan gives the parasitic load a meter of its own. Upload its readings too."
            yield flag(error("parasitic_missing", message, rule=sections.DATA), record)
        elif not agreement.meters_parasitic_load and "parasitic" in record.request:
            message = "By the M&V plan the main meter already nets the parasitic load, so it may be taken off twice."
            yield flag(warning("parasitic_twice", message, rule=sections.DATA), record)


def claimed(dossier: Dossier) -> Iterator[TaskFinding]:
    """A season without events has no payment to claim. Any other must claim one, even if it is owed."""
    for line in dossier.lines:
        if not line.valuation or line.valuation.refused:
            continue
        for spec, claim, calculated in (figure for figure in line.figures if figure.spec.claimed):
            if claim is None and calculated is not None:
                yield flag(error(INCOMPLETE, f"Still needed: “{spec.label}”.", rule=spec.rule), line.resource)
            elif claim is not None and calculated is None:
                message = f"This season has no {spec.label}. Leave the claim empty."
                yield flag(error("nothing_to_claim", message, rule=spec.rule), line.resource)
            elif claim is not None and calculated is not None and claim < spec.rounded(calculated):
                # Most likely it was claimed before the last upload, and no more than the claim can be approved.
                message = (
                    f"The claimed {spec.label}, {spec.show(claim)}, is below the calculated {spec.show(calculated)}."
                )
                yield flag(warning("claim_below_calculated", message, rule=spec.rule), line.resource)


def changed_since(dossier: Dossier) -> str:
    """Says which of the inputs that come from the utility are no longer those that were calculated with."""
    book, year = dossier.submission.book, dossier.content.year.first
    changed = [
        label_of(key).lower()
        for record in dossier.content.calculations
        for key, name in book.methods[record.offer].supplied.items()
        if name in DECLARED and record.request and record.resource
        if record.request.get(key) != DECLARED[name](record.resource, year)
    ]
    return f"The utility has changed the {listed(changed)} since this was calculated." if changed else ""


def as_declared(dossier: Dossier) -> Iterator[TaskFinding]:
    """A draft follows each change by itself. A revision cannot."""
    if dossier.revision and not _is_settled(dossier) and (message := changed_since(dossier)):
        yield flag(error("declarations_changed", message, rule=sections.ASSESSMENT, where="The season"))


def still_as_declared(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    """The check is silent once there is a decision, and this holds for one that would supersede it."""
    if message := changed_since(dossier):
        raise Refusal(f"{message} It must be corrected before it is approved.", code="declarations_changed")
