"""A result as text for a person."""

import textwrap
from collections.abc import Iterator
from typing import Any

from calculations.results import Result, Step

_WIDTH = 100


def figure(value: Any) -> str:
    """A value as a reader wants it: grouped thousands, six significant digits or three decimals."""
    if value is None:
        return "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:,.3f}".rstrip("0").rstrip(".") if abs(value) >= 1000 else f"{value:.6g}"
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, list):
        return ", ".join(map(figure, value)) or "none"
    if isinstance(value, dict):
        return "(" + ", ".join(f"{name} {figure(item)}" for name, item in value.items()) + ")"
    return str(value)


def as_text(result: Result) -> str:
    parts = {
        "Values": list(_value_lines(result.values, "  ")),
        "Findings": list(_finding_lines(result)),
        "Steps": [line for number, step in enumerate(result.steps, 1) for line in _step_lines(number, step)],
    }
    heading = f"Method: {result.method or 'none'}" + (" (refused)" if result.refused else "")
    return "\n\n".join([heading, *("\n".join([title, *lines]) for title, lines in parts.items() if lines)])


def _value_lines(values: dict[str, Any], indent: str) -> Iterator[str]:
    width = max(map(len, values), default=0)
    for name, value in values.items():
        if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
            yield f"{indent}{name}"
            for item in value:
                for position, line in enumerate(_value_lines(item, indent + "    ")):
                    yield line if position else f"{indent}  - {line.lstrip()}"
        else:
            yield f"{indent}{name:<{width}}  {figure(value)}"


def _finding_lines(result: Result) -> Iterator[str]:
    for finding in result.findings:
        yield from _wrapped(finding.message, f"  {finding.severity:<8}")
        if source := "; ".join(filter(None, (finding.where, finding.rule))):
            yield from _wrapped(f"({source})", " " * 10)


def _step_lines(number: int, step: Step) -> Iterator[str]:
    yield from _wrapped(f"{step.label}: {figure(step.value)} {step.unit}", f"{number:>4}. ")
    inputs = ", ".join(f"{name} = {figure(value)}" for name, value in step.inputs.items())
    for lead, detail in (("=", step.formula), ("with", inputs), ("from", step.where), ("rule", step.rule)):
        if detail:
            yield from _wrapped(detail, f"      {lead:<5}")


def _wrapped(text: str, lead: str) -> list[str]:
    printable = "".join(character if character.isprintable() else " " for character in text)
    return textwrap.wrap(printable, _WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))
