"""Plans and reports against what is already known of their resources."""

from collections.abc import Iterator

from programmes.pjm_ee.compliance.exposure import exposures
from programmes.pjm_ee.programme import MW, PLAN_FAMILY, REPORT_FAMILY, Capacity
from reviews.plausibility.findings import doubt
from reviews.plausibility.yardsticks import (
    approved,
    each_once,
    held_against,
    known_values,
    last_plan,
    stated,
    year_before,
)
from submissions.checks.findings import TaskFinding
from submissions.dossiers import Dossier


def plan_as_known(dossier: Dossier) -> Iterator[TaskFinding]:
    for line in dossier.lines:
        yield from last_plan(dossier, line, PLAN_FAMILY, Capacity._fields)


def report_as_known(dossier: Dossier) -> Iterator[TaskFinding]:
    for line in dossier.lines:
        plans, found = known_values(dossier, line.resource, PLAN_FAMILY), list[TaskFinding]()
        governing = ([each for each in plans if each.occasion.year == dossier.content.year] or plans)[-1:]
        for key in Capacity._fields:
            planned = [approved("above_plan", each, key, rise="plan_excess") for each in governing]
            earlier = year_before(dossier, line.resource, REPORT_FAMILY, key)
            found += held_against(dossier, stated(line, key), [*planned, *earlier])
        yield from each_once(found)


def energy_supports_claim(dossier: Dossier) -> Iterator[TaskFinding]:
    """A reduction in the performance hours is itself energy saved."""
    fewest = dossier.rules["fewest_saving_hours"]
    for resource in dossier.content.resources:
        mw, mwh = float(resource.claimed.get("nominated_mw", 0)), float(resource.given.get("annual_mwh") or 0)
        if 0 < mwh < mw * fewest:
            message = (
                f"A year's saving of {mwh:,g} MWh lasts only {mwh / mw:,.3g} hours at the claimed {MW.show(mw)}. "
                "Check the units of both."
            )
            yield doubt("above_energy_saved", message, mw - mwh / fewest, resource)


def commitment_met(dossier: Dossier) -> Iterator[TaskFinding]:
    """For the operator's staff. The provider is told of it on its draft."""
    for resource, held, *_ in exposures(dossier):
        if MW.rounded(short := max((each.shortfall_mw for each in held), default=0)):
            message = f"At these values it is {MW.show(short)} short of its commitments for {dossier.content.year}."
            yield doubt("below_commitment", message, short, resource)
