"""What if? A request's values before and after each of a list of changes. No file is altered."""

from copy import deepcopy
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

from pydantic import Field

from calculations.findings import InputRefused, error, warning
from calculations.methods.scenario.changes import MOST_CHANGES, Change
from calculations.methods.scenario.trial import Trial
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run


class ScenarioInputs(Inputs):
    request: dict[str, Any]
    changes: Annotated[list[Change], Field(min_length=1, max_length=MOST_CHANGES)]
    """They are made in order, each on top of those before it."""


def scenario(inputs: ScenarioInputs, run: Run) -> Values:
    if inputs.request.get("method") == "scenario":
        raise InputRefused(
            error("bad_input", "A scenario cannot hold another. List all the changes in one.", where="request")
        )
    request = deepcopy(inputs.request)
    request.setdefault("rule_parameters", run.overrides)
    with TemporaryDirectory(prefix="mvportal-") as folder:
        trial = Trial(request, run, Path(folder))
        results = [trial.result("request")]
        for number, change in enumerate(inputs.changes):
            place = f"changes.{number}"
            done = trial.make(change, results[-1], place)
            results.append(trial.result(place))
            _show(change, done, trial.rows_changed.get(place), results[-2].values, results[-1].values, place, run)
    last = results[-1]
    run.report(*last.findings)
    run.charts += last.charts
    run.tables |= last.tables
    run.parameters_read |= last.rule_parameters
    return {
        "before": results[0].values,
        "after": last.values,
        "changes": [
            {"reason": change.reason} | result.values
            for change, result in zip(inputs.changes, results[1:], strict=True)
        ],
    }


def _show(change: Change, done: str, rows: int | None, before: Values, after: Values, place: str, run: Run) -> None:
    moves = {
        name: value - before[name]
        for name, value in after.items()
        if isinstance(value, float) and isinstance(before.get(name), float) and value != before[name]
    }
    formula = f"{done}; the value is how far each figure moves"
    run.step(change.reason, moves or None, formula=formula, inputs={"rows": rows} if rows else {}, where=place)
    if before == after:
        run.report(warning("change_without_effect", f"“{change.reason}” changes no value.", where=place))
