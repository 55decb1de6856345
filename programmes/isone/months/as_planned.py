"""A month is measured as its approved plan says (M-MVDR §3.1, §13.2)."""

from collections.abc import Iterator

from calculations.findings import warning
from calculations.records.revision import CalculationRecord, Content
from calculations.wording import listed
from programmes.isone.checking import fault, plans_behind
from programmes.isone.plans.method_checks import used_for
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier

_BASELINES = {"uploaded": "uploaded", "like_days": "made from like days", "regression": "made by a regression"}


def method_as_planned(dossier: Dossier) -> Iterator[TaskFinding]:
    plans = plans_behind(dossier)
    for resource in dossier.content.resources:
        if (plan := plans.governing(resource.id, dossier.content.year)) is None:
            continue
        for record in (each for each in used_for(resource, dossier) if each.counts and each.request):
            for departure, rule in _departures(record, plan.content, resource.given["measure_type"]):
                message = f"{resource.name} {departure}. Follow the plan {plan.submission}, or have it revised."
                yield flag(warning("method_not_planned", message, rule=f"M-MVDR §3.1, {rule}"), record)


def _departures(record: CalculationRecord, plan: Content, measure_type: str) -> Iterator[tuple[str, str]]:
    request, options = record.request or {}, plan.given("approach").get("options") or []
    if record.option and record.option not in options:
        named = listed([f"Option {each}" if each != "other" else "an alternative method" for each in options])
        yield f"is reported under Option {record.option}, and its plan names {named}", "§5.1"
    if "population" in request and not plan.given("sampling").get("uses_sampling"):
        yield "is reported from a sample, and its plan has none", "§7.2.1"
    if measure_type == "load_management":
        used = request.get("baseline_method", "like_days") if "history" in request else "uploaded"
        if used != (planned := plan.given("baseline").get("load_management_method") or "uploaded"):
            yield f"has its baseline {_BASELINES[used]}, and its plan has it {_BASELINES[planned]}", "§6.2(3)"


def adjustments_described(dossier: Dossier) -> Iterator[TaskFinding]:
    made = any((record.request or {}).get("adjustments") for record in dossier.content.calculations if record.counts)
    if made and dossier.content.given("adjustments").get("baseline_adjusted") is False:
        message = "A calculation adjusts a baseline. Answer “Yes”, and describe the adjustment."
        yield fault(dossier, "adjustments", "adjustment_undescribed", message, "§13.2(3)")
