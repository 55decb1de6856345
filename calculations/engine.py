"""The one call for every figure: a request goes in, a result comes out."""

import math
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from calculations.findings import InputRefused, error, errors_among, worst_first
from calculations.in_memory import as_files
from calculations.memory import in_words
from calculations.methods import load_method, method_names
from calculations.request_faults import input_fault, no_such
from calculations.requests import Inputs
from calculations.results import Result, Values
from calculations.rulebooks.loader import rulebooks
from calculations.run import Observer, Progress, Run
from calculations.spelled import Spelled


def calculate(
    request: object,
    folder: Path | str | None = None,
    *,
    root: Path | None = None,
    progress: Progress | None = None,
    observer: Observer | None = None,
) -> Result:
    """Run a request. Bad input never raises: it gives a result whose findings hold an error.

    A source may also be a `Path`, an open binary file or a DataFrame. Relative paths start at `folder`.
    With `root`, no file outside it is read.
    """
    run = Run(folder=Path(folder or ""), root=root, observer=observer or Observer())
    if progress:
        run.progress = progress
    name = str(request.get("method", "")) if isinstance(request, Mapping) else ""
    values: Values = {}
    try:
        with as_files(request) as named:
            inputs = parse(named, run)
            values = load_method(name).function(inputs, run)
    except InputRefused as refusal:
        run.report(*refusal.findings)
    except MemoryError as fault:
        run.tables.clear()
        run.report(error("too_large", in_words(fault)))
    return result_of(name, values, run)


def result_of(name: str, values: Values, run: Run) -> Result:
    findings = worst_first(dict.fromkeys(run.findings))
    if errors_among(findings):
        return Result(method=name, findings=findings, tables=run.tables)
    return Result(
        method=name,
        values=plain(values),
        findings=findings,
        steps=[
            step.model_copy(update={"inputs": plain(step.inputs), "value": plain(step.value)}) for step in run.steps
        ],
        charts=run.charts,
        rule_parameters=plain(run.parameters_read),
        metered=run.metered,
        tables=run.tables,
    )


def parse(request: object, run: Run) -> Inputs:
    """The request as its method's inputs. Its `rule_parameters` go to the run."""
    if not isinstance(request, Mapping):
        raise InputRefused(error("bad_request", 'A request is a JSON object, like {"method": "hours", …}.'))
    name = str(request.get("method", ""))
    if name not in method_names():
        raise InputRefused(error("unknown_method", no_such("method", name, method_names()), where="method"))
    inputs = {key: value for key, value in request.items() if key not in ("method", "rule_parameters")}
    run.overrides = _checked_overrides(request.get("rule_parameters", {}))
    method = load_method(name)
    try:
        return method.inputs.model_validate(inputs)
    except ValidationError as faults:
        raise InputRefused(*(input_fault(fault, method.inputs) for fault in faults.errors())) from None


def _checked_overrides(overrides: object) -> Values:
    if not isinstance(overrides, Mapping):
        raise InputRefused(error("bad_input", "Give the parameters as an object.", where="rule_parameters"))
    if not overrides:
        return {}  # Reading every rulebook would take longer than most calculations.
    known = sorted({name for book in rulebooks().values() for name in book.parameters})
    if unknown := [name for name in overrides if name not in known]:
        raise InputRefused(
            *(error("unknown_input", no_such("parameter", name, known), where="rule_parameters") for name in unknown)
        )
    return dict(overrides)


def plain(value: Any) -> Any:
    """The value as JSON holds it, so that a fresh result equals a stored one."""
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, date):
        return value.isoformat().replace("+00:00", "Z")
    if isinstance(value, Spelled):
        return str(value)
    if hasattr(value, "model_dump"):
        return plain(value.model_dump())
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, float | Decimal):
        return float(value) + 0.0 if math.isfinite(value) else None
    return value
