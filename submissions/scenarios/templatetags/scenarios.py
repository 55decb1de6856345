from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from django import template

from calculations.records.waterfalls import Step, Waterfall
from calculations.rulebooks.kinds import ValueSpec
from mvportal.accounts.models import User
from submissions.dossiers import Dossier
from submissions.readouts import fixed
from submissions.scenarios.evaluating import Evaluation
from submissions.scenarios.models import Scenario
from submissions.scenarios.selectors import dossier_of, scenarios_on

register = template.Library()
_THINNEST = 0.6


class Bar(NamedTuple):
    step: Step
    left: str
    width: str
    """Both in percent of an axis that reaches zero, so that a small move looks small."""


@register.filter
def bars(waterfall: Waterfall) -> Iterator[Bar]:
    levels = [0.0, *(float(step.value) for step in waterfall.steps)]
    low, span = min(levels), (max(levels) - min(levels)) or 1
    for step in waterfall.steps:
        start = 0 if step.move is None else step.value - step.move
        left, right = sorted(100 * (float(end) - low) / span for end in (start, step.value))
        width = max(right - left, _THINNEST)
        yield Bar(step, f"{min(left, 100 - width):.2f}", f"{width:.2f}")


@register.filter
def move(value: Decimal | None, spec: ValueSpec) -> str:
    return "" if value is None else spec.show_move(value)


@register.filter
def signed_percent(share: float | None) -> str:
    return "—" if share is None else f"{'+' if share > 0 else ''}{fixed(100 * share, 1)}%"


@register.filter
def evaluated(scenario: Scenario) -> Evaluation:
    return Evaluation(scenario, dossier_of(scenario))


@register.simple_tag
def adoptable_scenarios(dossier: Dossier, user: User, chosen: Any) -> dict[str, Any]:
    """The one that the decision form holds, and the others that would reduce a claim."""
    found = [Evaluation(each, dossier) for each in scenarios_on(dossier, user)]
    held = next((each for each in found if str(each.scenario.pk) == str(chosen)), None)
    return {"chosen": held, "others": [each for each in found if each is not held and each.reduces]}
