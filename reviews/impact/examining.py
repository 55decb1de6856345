"""Working out one submission's values as they would be. No result of it is stored."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from calculations.code_names import for_people
from calculations.engine import calculate
from calculations.findings import errors_among
from calculations.first_results import as_it_ran
from calculations.records.moves import Figures, Move, moves_between
from calculations.results import Values
from calculations.run import Progress
from reviews.impact.models import Impact
from reviews.impact.pricing import cost_of_moves
from submissions.calculating.services import may_rest_on
from submissions.calculating.workspace import workspace
from submissions.dossiers import Dossier, figures_of, valued
from submissions.models import Calculation, DraftValues


class Examined(NamedTuple):
    moves: Sequence[Move] = ()
    refusal: str = ""
    cost: Decimal | None = None


def examine(impact: Impact, progress: Progress) -> tuple[list[Move], str]:
    """The values that move, and why a calculation would be refused."""
    moves, refusal, _ = examine_and_price(impact, progress)
    return list(moves), refusal


def examine_and_price(impact: Impact, progress: Progress) -> Examined:
    if impact.revision is None and not impact.submission.is_unsent:
        return Examined()
    dossier = Dossier.of_revision(impact.revision) if impact.revision else Dossier.of_draft(impact.submission)
    if not dossier.content.valuation:
        return Examined()
    if name := impact.report.parameter_name:
        old, new = impact.report.by_year[str(dossier.content.year)]
        own = dossier.content.rule_parameters.get(name, old) if impact.revision else old
        before, _ = _with_parameter(dossier, name, own, progress)
        after, refusal = _with_parameter(dossier, name, new, progress)
    else:
        before = figures_of(dossier.lines) if impact.revision else _before_upgrade(impact)
        after, refusal = _figures(dossier, {}, _lacks_todays_result, progress)
    moves = moves_between(dossier.content, before, after)
    return Examined(moves, refusal, cost_of_moves(dossier, before, after) if moves else None)


def _before_upgrade(impact: Impact) -> Figures:
    noted = DraftValues.objects.filter(submission=impact.submission, upgraded_to=impact.report.engine_version)
    return noted.values_list("before_upgrade", flat=True).first() or {}


def _lacks_todays_result(calculation: Calculation) -> bool:
    return calculation.result is None or calculation.from_earlier_engine


def _with_parameter(dossier: Dossier, name: str, value: Any, progress: Progress) -> tuple[Figures, str]:
    """Both sides are worked out by today's engine, so that their difference is the parameter's alone."""

    def is_touched(calculation: Calculation) -> bool:
        differs = calculation.request.get("rule_parameters", {}).get(name) != value
        return may_rest_on(calculation.result, [name]) and (differs or _lacks_todays_result(calculation))

    return _figures(dossier, {name: value}, is_touched, progress)


def _figures(
    dossier: Dossier, parameters: Values, runs_again: Callable[[Calculation], bool], progress: Progress
) -> tuple[Figures, str]:
    results, refusal = dict(dossier.results), ""
    for working in dossier.workings:
        if working.record.counts and (calculation := working.calculation) and runs_again(calculation):
            request = calculation.request | {"rule_parameters": calculation.request["rule_parameters"] | parameters}
            request = as_it_ran(request, working.result) if working.result and dossier.revision else request
            with workspace(calculation.files) as folder:
                result = results[calculation.pk] = calculate(request, folder, root=folder.parent, progress=progress)
            if result.refused and not refusal:
                refusal = f"{working.title}: {for_people(errors_among(result.findings)[0].message)}"
    content = dossier.content.model_copy(update={"rule_parameters": dossier.content.rule_parameters | parameters})
    return figures_of(valued(content, resource, results) for resource in content.resources), refusal
