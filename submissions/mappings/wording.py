"""A mapping and its preview, in words."""

import json
from typing import NamedTuple

from calculations.findings import Finding, Severity
from calculations.results import Values
from submissions.mappings.models import Preview
from submissions.readouts import label_of

_MEANINGS = {
    "saved_per": ("A saving is for", {"unit": "One unit", "row": "Its whole row"}),
    "saved_as": ("The savings are", {"gross": "Gross", "net": "Net of the in-service and realization rates"}),
}
_SHOWN_BY_THE_FORM = {"columns_recognized", "columns_unused", "constants_used", "column_unmapped", "factor_unused"}
_MOST_FINDINGS = 6


def _label(name: str) -> str:
    from calculations.readers.measures import COLUMNS

    return COLUMNS[name].label if name in COLUMNS else label_of(name)


def described(options: Values) -> list[tuple[str, str]]:
    """Each thing that a mapping says, as a label and its text."""
    lines = [
        (_label(name), f"The column “{each}”" if each else "No column")
        for name, each in options.get("columns", {}).items()
    ]
    lines += [
        (_label(name), f"“{each}” for every row that lacks it") for name, each in options.get("constants", {}).items()
    ]
    lines += [(label, texts[options[name]]) for name, (label, texts) in _MEANINGS.items() if name in options]
    if ignored := options.get("ignored"):
        lines.append(("Not used", ", ".join(f"“{heading}”" for heading in ignored)))
    return lines


class Outcome(NamedTuple):
    values: Values
    needed: list[str]
    """The labels of the columns that are still missing."""
    findings: list[Finding]
    more_findings: int


def outcome_of(preview: Preview) -> Outcome | None:
    if not (result := preview.result):
        return None
    constants = json.loads(preview.request_json)["measures"].get("constants", {})
    findings = [*result.findings, *map(Finding.model_validate, result.values.get("findings", []))]
    stopped = any(each.code == "columns_needed" and each.severity is Severity.ERROR for each in findings)
    needed = [_label(name) for name in result.values.get("missing", []) if stopped and name not in constants]
    hidden = _SHOWN_BY_THE_FORM | ({"columns_needed"} if needed else set())
    findings = [each for each in dict.fromkeys(findings) if each.code not in hidden]
    return Outcome(result.values, needed, findings[:_MOST_FINDINGS], max(len(findings) - _MOST_FINDINGS, 0))
