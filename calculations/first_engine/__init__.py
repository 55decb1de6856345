"""How engine 1 valued a resource. Never correct it: its faults are part of what was signed.

Release 89eef69 stored no valuations, and worked them out on every read. The migration that stores them runs this
copy, so that an upgrade straight to any later engine keeps that release's figures. It works on plain JSON and imports
nothing from the rest of the package, which is free to change.
"""

import math
from collections.abc import Mapping
from typing import Any

from calculations.first_engine import isone, others, pjm
from calculations.first_engine.sheet import Json, Sheet

VERSION = "1"
METHODS = {
    "isone.month_value": isone.month_value,
    "isone.plan_value": isone.plan_value,
    "nws.season_value": others.season_value,
    "pjm.dr.value": others.demand_value,
    "pjm.plan_value": pjm.plan_value,
    "pjm.report_value": pjm.report_value,
}
_SEVERITIES = ("error", "warning", "note")


def request_for(content: Json, resource: Json, results: Mapping[int, Json]) -> Json | None:
    """Without its `rule_parameters`. None if a calculation that counts for the resource has no usable result."""
    parts: list[Json] = []
    for record in content["calculations"]:
        if record["counts"] and record["resource"] in (None, resource["id"]):
            result = results.get(record["id"])
            if result is None or _has_error(result["findings"]):
                return None
            rows = (row for row in result["values"].get("resources", []) if row["resource"] == resource["name"])
            parts += [row | {"label": record["label"]} for row in ([result["values"]] if record["resource"] else rows)]
    given = {answer["key"]: answer["value"] for answer in resource["details"] + resource["answers"]}
    return {
        "method": content["valuation"],
        "programme": content["programme"],
        "year": content["year"],
        "parts": parts,
        "resource": {"name": resource["name"], "zone": resource["zone"], **given},
    }


def result_of(request: Json) -> Json:
    """The request's method must be one of `METHODS`."""
    sheet = Sheet(request["parts"], request["resource"], request["rule_parameters"])
    values = METHODS[request["method"]](sheet)
    findings = sorted(sheet.findings, key=lambda finding: _SEVERITIES.index(finding["severity"]))
    refused = _has_error(findings)
    return {
        "format": 1,
        "method": request["method"],
        "values": {} if refused else _finite(values),
        "findings": findings,
        "steps": [] if refused else _finite(sheet.steps),
        "charts": [],
        "rule_parameters": {} if refused else sheet.read,
        "engine_version": VERSION,
    }


def _has_error(findings: list[Json]) -> bool:
    return any(finding["severity"] == "error" for finding in findings)


def _finite(value: Any) -> Any:
    match value:
        case dict():
            return {key: _finite(item) for key, item in value.items()}
        case list():
            return [_finite(item) for item in value]
        case float():
            return value + 0.0 if math.isfinite(value) else None
    return value
