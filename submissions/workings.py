"""A calculation's steps, findings and sources, for reading."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from calculations.findings import Finding
from calculations.records.mappings import MAPPED
from calculations.records.revision import Answer, CalculationRecord
from calculations.results import Step, Values
from calculations.rulebooks.kinds import DOLLARS
from calculations.rulebooks.questions import Question
from submissions.calculating.inputs import source_path
from submissions.mappings.wording import described
from submissions.readouts import fixed, plainly, split_unit

_OF_A_MAPPING = (*MAPPED, "mapping_name")


class Worked(NamedTuple):
    label: str
    value: str
    formula: str
    inputs: list[str]
    where: str | None
    rule: str | None


def worked(steps: Sequence[Step]) -> list[Worked]:
    """Steps that share a label are told apart by where their data came from."""
    labels = Counter(step.label for step in steps)
    return [
        Worked(
            f"{step.label} ({step.where})" if step.where and labels[step.label] > 1 else step.label,
            _value(step),
            step.formula,
            [_input(name, value) for name, value in step.inputs.items()],
            step.where if labels[step.label] == 1 else None,
            step.rule,
        )
        for step in steps
    ]


def _value(step: Step) -> str:
    if isinstance(step.value, float) and step.share:
        return fixed(100 * step.value, 2) + "%"
    return _with_unit(step.value, step.unit)


def _input(name: str, value: Any) -> str:
    words, unit = split_unit(name)
    if unit and words.endswith(" per"):
        return f"{words} {unit} = {plainly(value)}"
    return f"{words} = {_with_unit(value, unit)}"


def _with_unit(value: Any, unit: str) -> str:
    if unit.startswith("$") and isinstance(value, int | float):
        return DOLLARS.show(value) + unit.removeprefix("$")
    return f"{plainly(value)}\u00a0{unit}" if unit and value is not None else plainly(value)


def placed(findings: Iterable[Finding], inputs: Iterable[Question | Answer]) -> list[Finding]:
    """A finding about an input names it as the request does, like `exclusions.0`. This gives it the form's label."""
    labels = {each.key: each.label for each in inputs}

    def place(where: str | None) -> str | None:
        found = re.fullmatch(r"(.+?)(?:\.(\d{1,9})(?:\.\w+)?)?", where or "")
        if not found or found[1] not in labels:
            return where
        return labels[found[1]] + (f", row {int(found[2]) + 1}" if found[2] else "")

    return [finding.model_copy(update={"where": place(finding.where)}) for finding in findings]


def read_as(record: CalculationRecord) -> list[tuple[str, list[str]]]:
    """Each file that has options, with those in words. A unit or a mapping changes a figure as much as a cell does."""
    names = {source_path(file): file.name for file in record.files}
    sources = [source for source in _objects(record.request) if str(source.get("path")) in names and len(source) > 1]
    tables = (record.request or {}).get("measures") or []
    said = [(source, _options(source, besides=_OF_A_MAPPING if source in tables else ())) for source in sources]
    return [(names[source["path"]], options) for source, options in said if options]


def mapped_as(record: CalculationRecord) -> list[tuple[str, str, list[tuple[str, str]]]]:
    """Each table of measures that has a mapping: the file's name, the mapping's, and what it says."""
    names = {source_path(file): file.name for file in record.files}
    tables = (record.request or {}).get("measures") or []
    return [
        (names.get(source["path"], ""), source.get("mapping_name", ""), lines)
        for source in tables
        if (lines := described(source))
    ]


def _objects(value: Any) -> Iterator[Values]:
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _objects(item)


def _options(source: Values, besides: Sequence[str]) -> list[str]:
    given = {name: value for name, value in source.items() if name not in ("path", *besides)}
    columns = given.pop("columns", {})
    return [f"{name.replace('_', ' ')} “{plainly(value)}”" for name, value in given.items()] + [
        f"{name.replace('_', ' ')} from " + (f"the column “{heading}”" if heading else "no column")
        for name, heading in columns.items()
    ]
