"""Holding a resource's figure against others that are known. Each program says which."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calculations.records.revision import ResourceRecord
from reviews.plausibility.findings import IN_MW, THOUSANDFOLD, doubt, power, times
from reviews.values.selectors import Value, ValuesInForce
from submissions.checks.findings import TaskFinding
from submissions.dossiers import Dossier, ResourceValues, once_per_dossier


class Yardstick(NamedTuple):
    code: str
    words: str
    """They follow the figure: `0.399 MW approved in the plan`."""
    mw: float | None
    rise: str = ""
    fall: str = ""
    """The parameters with the shares by which a figure may lie above and below it. Without one, any share may."""


class Stated(NamedTuple):
    resource: ResourceRecord
    label: str
    mw: float


def stated(line: ResourceValues, key: str) -> Stated | None:
    """The claim, or the calculated value where nothing is claimed."""
    spec, claimed, calculated = next(each for each in line.figures if each.spec.key == key)
    value = calculated if claimed is None else float(claimed)
    return None if value is None else Stated(line.resource, spec.label, value * IN_MW[spec.unit])


def held_against(dossier: Dossier, figure: Stated | None, yardsticks: Iterable[Yardstick]) -> Iterator[TaskFinding]:
    """A slip of units explains every other difference, so it is reported alone."""
    found = [each for yardstick in yardsticks if figure and (each := _beside(dossier, figure, yardstick))]
    yield from [each for each in found if each.code == THOUSANDFOLD][:1] or found


def each_once(findings: Iterable[TaskFinding]) -> list[TaskFinding]:
    """Of a resource's findings with one code, such as its summer's and its winter's, that with the most at stake."""
    rising = sorted(findings, key=lambda each: each.mw_at_stake or 0)
    return list({(each.task, each.code): each for each in rising}.values())


def _beside(dossier: Dossier, figure: Stated, known: Yardstick) -> TaskFinding | None:
    rules = dossier.rules
    if not known.mw or known.mw < 0 or abs(figure.mw - known.mw) < rules["least_mw_at_stake"]:
        return None
    ratio, code, advice = figure.mw / known.mw, known.code, ""
    if ratio > 0 and max(ratio, 1 / ratio) >= rules["unit_slip_ratio"]:
        code, advice = THOUSANDFOLD, " Check the units: W, kW and MW are each 1,000 apart."
    elif not (known.rise and ratio > 1 + rules[known.rise]) and not (known.fall and ratio < 1 - rules[known.fall]):
        return None
    message = f"{figure.label}: {power(figure.mw)} is {_how_far(ratio)} the {power(known.mw)} {known.words}.{advice}"
    return doubt(code, message, abs(figure.mw - known.mw), figure.resource)


def _how_far(ratio: float) -> str:
    if ratio >= 2:
        return times(ratio)
    if 0 < ratio < 0.05:
        return f"1/{1 / ratio:,.0f} of"
    return f"{abs(ratio - 1):.0%} {'above' if ratio > 1 else 'below'}"


def known_values(dossier: Dossier, resource: ResourceRecord, family: str) -> list[Value]:
    """The resource's values as they stood when the revision was received, the earliest occasion first."""
    return [each for each in _known(dossier).get(resource.id, []) if each.family == family]


@once_per_dossier
def _known(dossier: Dossier) -> dict[int, list[Value]]:
    revision, known = dossier.revision, dict[int, list[Value]]()
    resources = [each.id for each in dossier.content.resources]
    for value in ValuesInForce(programme=dossier.submission.programme, resources=resources):
        if revision:
            by_then = [each for each in value.facts if each.at <= revision.received_at and each.revision != revision.pk]
            value = Value(value.resource, value.family, value.occasion, by_then)
        if value.approval:
            known.setdefault(value.resource.pk, []).append(value)
    return known


def mw_of(value: Value, key: str) -> float | None:
    figure = value.get(key)
    return None if figure is None else float(figure) * IN_MW[next(each.unit for each in value.specs if each.key == key)]


def approved(code: str, value: Value, key: str, *, rise: str = "", fall: str = "") -> Yardstick:
    source = f" ({value.approval.reference})" if value.approval and value.approval.reference else ""
    words = f"approved in the {value.kind.label} for {value.occasion}{source}"
    return Yardstick(code, words, mw_of(value, key), rise, fall)


def last_plan(dossier: Dossier, line: ResourceValues, family: str, keys: Iterable[str]) -> list[TaskFinding]:
    """A plan, against the last that was approved for the resource."""
    return each_once(
        finding
        for plan in known_values(dossier, line.resource, family)[-1:]
        for key in keys
        for finding in held_against(dossier, stated(line, key), [approved("plan_grew", plan, key, rise="plan_growth")])
    )


def year_before(dossier: Dossier, resource: ResourceRecord, family: str, key: str) -> list[Yardstick]:
    """For a month, the same month of the year before."""
    content = dossier.content
    month = content.month and content.month.replace(year=content.month.year - 1)
    return [
        approved("unlike_last_year", value, key, rise="year_rise", fall="period_fall")
        for value in known_values(dossier, resource, family)
        if (value.occasion.year, value.occasion.month) == (content.year - 1, month)
    ]
