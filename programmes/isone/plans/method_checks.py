"""M-MVDR §5.2: which methods each type of measure may use."""

from collections.abc import Iterator

from calculations.findings import error, warning
from calculations.records.revision import CalculationRecord, ResourceRecord
from calculations.wording import listed
from programmes.isone.checking import fault, of_type, only_generation
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier

_OWN_OFFERS = {
    "generation": {"generator_output", "expected_generation", "month_generation"},
    "load_management": {"expected_load_management", "month_load_management"},
}
"""Those that serve one type of measure alone."""
_ALSO_FOR_LOAD_MANAGEMENT = {
    *("metered", "regression", "sample_savings", "sample_metered", "sample_plan", "sample_draw", "other_method"),
    *("month_metered", "month_sample", "month_regression"),
}
_DEMANDS = {
    "generation": ("Generation follows Option B, with its output metered directly and never sampled.", "§5.2(1), §7.1"),
    "load_management": ("Load management follows Option B or Option C, and is measured in all hours.", "§5.2(2), (3)"),
    "efficiency": ("This method is for generation or load management, and the resource is efficiency.", "§3.1"),
}


def _suits(offer: str, measure_type: str) -> bool:
    if measure_type == "efficiency":
        return not any(offer in offers for offers in _OWN_OFFERS.values())
    shared = _ALSO_FOR_LOAD_MANAGEMENT if measure_type == "load_management" else set()
    return offer in _OWN_OFFERS[measure_type] | shared


def used_for(resource: ResourceRecord, dossier: Dossier) -> Iterator[CalculationRecord]:
    """Its own calculations, and those of the whole submission that have rows for it."""
    for working in dossier.workings:
        rows = working.result.values.get("resources", []) if working.result and not working.resource else []
        if working.record.resource == resource.id or any(row["resource"] == resource.name for row in rows):
            yield working.record


def methods_suit(dossier: Dossier) -> Iterator[TaskFinding]:
    for resource in dossier.content.resources:
        measure_type = resource.given["measure_type"]
        demand, rule = _DEMANDS[measure_type]
        for record in used_for(resource, dossier):
            if not _suits(record.offer, measure_type):
                message = f"“{record.label}” cannot be used for {resource.name}. {demand}"
                yield flag(error("wrong_method", message, rule=f"M-MVDR {rule}"), record)
            elif record.option == "other":
                message = f"The alternative method for {resource.name} needs the ISO's approval."
                yield flag(warning("alternative_method", message, rule="M-MVDR §5.3"), record)


def options(dossier: Dossier) -> Iterator[TaskFinding]:
    if not (declared := set(dossier.content.given("approach").get("options") or [])):
        return
    if of_type(dossier, "generation") and (declared != {"B"} if only_generation(dossier) else "B" not in declared):
        yield fault(dossier, "approach", "wrong_option", *_DEMANDS["generation"])
    metered_only = not of_type(dossier, "efficiency") and declared & {"A", "D"}
    if of_type(dossier, "load_management") and (metered_only or not declared & {"B", "C", "other"}):
        yield fault(dossier, "approach", "wrong_option", *_DEMANDS["load_management"])
    # An engineering estimate of load management says nothing of whether Option B or C will measure it.
    records = [
        each for each in dossier.content.calculations if each.counts and each.offer != "expected_load_management"
    ]
    if undeclared := sorted({each.option for each in records} - declared - {""}):
        message = f"The calculations use option {listed(undeclared)}, which the plan does not name."
        yield fault(dossier, "approach", "option_undeclared", message, "§5.1", stops=False)
