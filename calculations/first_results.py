"""Engine 1 said in words alone what a step or a chart is. Its words never change, so its results are read by them."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from calculations.charts.spec import Chart, Plot

if TYPE_CHECKING:
    from calculations.results import Result

_FIRST_MODEL = "ridge-1"
_A_SHARE = re.compile(r"(?i)^(its relative|relative|expected) precision|NMBE|CV\(RMSE\)|^bias in")
_SUBJECTS = {"Future capacity of (.*)": "future_capacity", r"(.*)\. .*": "event"}


def mark_shares(steps: Iterable[Any]) -> None:
    for step in steps:
        step.share = step.share or (not step.unit and bool(_A_SHARE.search(step.label)))


def name_subjects(charts: Iterable[Chart]) -> None:
    for chart in charts:
        for title, kind in _SUBJECTS.items():
            if isinstance(chart, Plot) and not chart.subject and (found := re.fullmatch(title, chart.title)):
                chart.subject = (kind, found[1])


def name_rows(method: str, values: dict[str, Any]) -> None:
    for row in values.get("events", []) if method == "pjm.dr.month" else []:
        row.setdefault("calls", [row["event"].removesuffix(", without Capacity Performance")])
    for row in values.get("meters", []) if method == "isone.monthly" else []:
        row["named"] = is_named(row)


def is_named(meter: dict[str, Any]) -> bool:
    """Whether its file names it. A signed valuation keeps its meters as their engine gave them."""
    return bool(meter.get("named", not re.fullmatch("Meter [0-9]+", meter["id"])))


def model_of(result: "Result") -> str | None:
    """The model of a regression's result. Engine 1 had only one, and did not name it."""
    return result.values.get("model", _FIRST_MODEL) if result.method == "regression" and not result.refused else None


def as_it_ran(request: dict[str, Any], stored: "Result") -> dict[str, Any]:
    """The request, with the model that gave the stored result, in case the engine now starts from another."""
    return {"model": model} | request if (model := model_of(stored)) else request
