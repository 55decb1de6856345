"""Signs in a filing's own figures and tables, in any program."""

from collections.abc import Iterator
from datetime import date, timedelta

from calculations.findings import note
from calculations.records.revision import ResourceRecord
from calculations.wording import long_date
from reviews.plausibility.findings import IN_MW, THOUSANDFOLD, doubt, mw_in, power, times
from reviews.plausibility.yardsticks import Stated, Yardstick, each_once, held_against
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.traits.selectors import Described, described, measures_in

_FEWEST_UNITS, _FEWEST_DATED_ROWS = 5, 10


def claims_in_scale(dossier: Dossier) -> list[TaskFinding]:
    return each_once(
        finding
        for line in dossier.lines
        for spec, claimed, calculated in line.figures
        if spec.claimed and spec.unit in IN_MW and claimed and calculated
        for finding in held_against(
            dossier,
            Stated(line.resource, f"Claimed {spec.label}", float(claimed) * IN_MW[spec.unit]),
            [Yardstick(THOUSANDFOLD, "that was calculated", calculated * IN_MW[spec.unit])],
        )
    )


def load_remains(dossier: Dossier) -> Iterator[TaskFinding]:
    """A facility goes on using power after a project, and about as much as it did."""
    for each in described(dossier):
        if not each.record.counts or not (after := each.traits.of_input("reporting")):
            continue
        before_kw, after_kw = (
            sum(one.mean_kw for one in meters) for meters in (each.traits.of_input("baseline"), after)
        )
        left = 1 - dossier.rules["most_load_saved"]
        if before_kw > 0 and after_kw > 0 and not left <= after_kw / before_kw < dossier.rules["unit_slip_ratio"]:
            message = (
                f"The load averages {power(before_kw / 1000)} in the baseline and {power(after_kw / 1000)} afterward. "
                "Check that both files have the same meters, unit and multiplier."
            )
            yield doubt("above_facility_load", message, mw_in(each.values), each.resource or each.record)


def rows_in_scale(dossier: Dossier) -> Iterator[TaskFinding]:
    rules = dossier.rules
    for record, own in measures_in(dossier):
        if (row := own.unlike) and row.ratio >= rules["unit_saving_ratio"]:
            message = f"One unit of “{row.measure}” saves {times(row.ratio)} as much in this row as in its other rows."
        elif (row := own.largest) and row.ratio >= rules["largest_row_ratio"]:
            message = f"This row of “{row.measure}” is {times(row.ratio)} a large row of {own.resource}."
        else:
            continue
        if (mw := row.kw * (1 - 1 / row.ratio) / 1000) >= rules["least_mw_at_stake"]:
            yield doubt("row_out_of_scale", f"{message} Check its quantity and units.", mw, record, where=row.where)


def dates_spread(dossier: Dossier) -> Iterator[TaskFinding]:
    """A plan's dates that still lie ahead may well all be the last day allowed."""
    resources, days = {each.name: each for each in dossier.content.resources}, dossier.rules["bunching_days"]
    for record, own in measures_in(dossier):
        if own.rows < _FEWEST_DATED_ROWS or own.resource not in resources:
            continue
        for last, what in _deadlines(dossier, resources[own.resource]).items():
            near = [each for day, each in own.days.items() if 0 <= (last - day).days < days]
            rows = sum(count for count, _ in near)
            planned = dossier.content.auction and last - timedelta(days) >= dossier.submitted_on
            if not planned and rows > own.rows * dossier.rules["bunching_share"]:
                message = (
                    f"{rows:,} of the {own.rows:,} rows of {own.resource} were installed in the {days} days up to "
                    f"{long_date(last)}, {what}. Check the dates against the proofs of installation."
                )
                yield doubt("dates_bunched", message, sum(kw for _, kw in near) / 1000, record)
                break


def _deadlines(dossier: Dossier, resource: ResourceRecord) -> dict[date, str]:
    content, day = dossier.content, timedelta(1)
    found = {content.year.start - day: f"the last day before {content.year}"}
    if content.month:
        found.setdefault(content.month - day, "the last day before the month")
    if resource.installation_period:
        found[resource.installation_period.end] = "the end of the installation period"
    return found


def sample_measured(dossier: Dossier) -> Iterator[TaskFinding]:
    for each in described(dossier):
        sample = each.traits.sample
        if not each.record.counts or not sample or sample.units < _FEWEST_UNITS:
            continue
        if sample.alike >= sample.units * dossier.rules["sample_equal_share"]:
            how = "equals the claim" if round(sample.ratio, 2) == 1 else f"is {sample.ratio:.3g} times the claim"
            message = (
                f"In {sample.alike:,} of the {sample.units:,} sampled units the measured reduction {how}. "
                "Real measurements scatter. Check that these were measured."
            )
            yield doubt("sample_equals_claims", message, mw_in(each.values), each.record)


def most_influential_site(dossier: Dossier) -> Iterator[TaskFinding]:
    """It is always named. It is a warning where it moves the estimate far, and far more than any other."""
    for each in described(dossier):
        moves = [move for move in each.values.get("influence", []) if move["change_kw"]]
        if not moves or not each.values["summer_kw"]:
            continue
        largest, runner_up = [*(abs(move["change_kw"]) for move in moves[:2]), 0][:2]
        message, mw = _influence(each, moves[0]["id"], moves[0]["summer_kw"]), largest / 1000
        far = largest >= abs(each.values["summer_kw"]) * dossier.rules["influence_share"]
        if far and largest >= runner_up * dossier.rules["influence_ratio"]:
            yield doubt("influential_site", f"{message} Check its measurement.", mw, each.record)
        else:
            yield flag(note("most_influential_site", message), each.record, mw_at_stake=mw)


def _influence(sample: Described, site: str, without_kw: float) -> str:
    kw, ratio = sample.values["summer_kw"], sample.values["summer_ratio"]
    ratios = f", and the ratio {ratio * without_kw / kw:.3f} in place of {ratio:.3f}" if ratio else ""
    return (
        f"“{site}” moves the sample most. Without it the summer estimate is {without_kw:,.1f} kW "
        f"in place of {kw:,.1f} kW{ratios}."
    )
