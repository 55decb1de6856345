"""Projects and seasons against their agreements, their tests and their earlier summers."""

from collections.abc import Iterator

from programmes.coned_nws.programme import PROJECT
from programmes.coned_nws.projects.agreements import Agreement, agreement_for
from reviews.plausibility.findings import THOUSANDFOLD
from reviews.plausibility.yardsticks import (
    Stated,
    Yardstick,
    each_once,
    held_against,
    known_values,
    last_plan,
    stated,
    year_before,
)
from reviews.risk.hooks import Worth
from submissions.checks.findings import TaskFinding
from submissions.dossiers import Dossier, ResourceValues, once_per_dossier
from submissions.traits.selectors import described

_SEASON = "season"


def project_as_known(dossier: Dossier) -> Iterator[TaskFinding]:
    tested = Yardstick(THOUSANDFOLD, "that its test showed", _tested_mw(dossier.content.given("commissioning")))
    for line in dossier.lines:
        slip = held_against(dossier, stated(line, "capacity_kw"), [tested])
        yield from each_once([*slip, *last_plan(dossier, line, PROJECT, ["capacity_kw"])])


def _tested_mw(commissioning: dict[str, str]) -> float | None:
    return float(commissioning["tested_kw"]) / 1000 if commissioning.get("tested_kw") else None


@once_per_dossier
def _agreement(dossier: Dossier) -> Agreement | None:
    projects = dossier.content.resources
    return agreement_for(projects[0].id, dossier.content.year.first) if projects else None


def season_as_known(dossier: Dossier) -> Iterator[TaskFinding]:
    if not (agreement := _agreement(dossier)):
        return
    line, pledged = dossier.lines[0], float(agreement.capacity_kw) / 1000
    if tested := _tested_mw(agreement.content.given("commissioning")):
        known = Yardstick("above_nameplate", "that it was tested at", max(tested, pledged), rise="nameplate_excess")
    else:
        known = Yardstick("above_commitment", "that it guarantees", pledged, rise="commitment_excess")
    peaks = [meter.peak_kw / 1000 for each in described(dossier) for meter in each.traits.of_input("meter")]
    highest = Stated(line.resource, "Output in its highest hour", sum(peaks)) if peaks else None
    found = list(held_against(dossier, highest, [known]))
    yield from found or _against_last_summer(dossier, line, pledged)


def _against_last_summer(dossier: Dossier, line: ResourceValues, pledged: float) -> Iterator[TaskFinding]:
    """A battery has no average, so its season's factor is taken of its guaranty."""
    calculated = {each.spec.key: each.calculated for each in line.figures}
    if "average_kw" in calculated:
        yield from held_against(
            dossier, stated(line, "average_kw"), year_before(dossier, line.resource, _SEASON, "average_kw")
        )
    elif (factor := calculated["season_factor"]) is not None:
        earlier = [
            Yardstick("unlike_last_year", f"of {each.occasion}", float(was) * pledged, "year_rise", "period_fall")
            for each in known_values(dossier, line.resource, _SEASON)
            if each.occasion.year == dossier.content.year - 1 and (was := each.get("season_factor"))
        ]
        yield from held_against(dossier, Stated(line.resource, "Credited performance", factor * pledged), earlier)


def summer_worth(dossier: Dossier) -> Worth | None:
    """A battery's guaranty in MW, and what one summer can pay for each."""
    if not (agreement := _agreement(dossier)) or not agreement.is_storage:
        return None
    per_mw = float(agreement.terms["incentive_per_kw"]) * 1000 * dossier.rules["season_incentive_share"]
    return Worth(float(agreement.capacity_kw) / 1000, per_mw)
