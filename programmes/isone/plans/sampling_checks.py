"""M-MVDR §7: the sampling plan."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.results import Values
from calculations.sampling.sizes import required_size
from calculations.sampling.standard import Standard
from programmes.isone.checking import fault, only_generation
from submissions.checks.findings import TaskFinding
from submissions.dossiers import Dossier


class Sample(NamedTuple):
    row: int
    population: int
    required: int
    planned: int
    cv: float
    cv_source: str


def _samples(given: Values) -> list[Sample]:
    """The rows that are complete."""
    return [
        Sample(
            number,
            int(row["population"]),
            int(row["required"]),
            int(row["planned"]),
            float(row["cv"]),
            row["cv_source"],
        )
        for number, row in enumerate(given.get("samples") or [], start=1)
        if all(row.get(key) for key in Sample._fields[1:])
    ]


def sampling(dossier: Dossier) -> Iterator[TaskFinding]:
    content = dossier.content
    section = content.section("sampling")
    declared = section.given.get("uses_sampling")
    implied = (
        "sampled" in (content.given("project").get("measurement_basis") or [])
        or "type_2" in (content.given("baseline").get("baseline_methodologies") or [])
        or any(record.offer in ("sample_savings", "sample_metered") for record in content.calculations)
    )
    if only_generation(dossier) and (declared or implied):
        yield fault(dossier, "sampling", "generation_sampled", "Generation may not be sampled.", "§7.1")
    elif implied and declared is False:
        message = "Other answers or calculations rest on a sample, so the plan needs a sampling plan."
        yield fault(dossier, "sampling", "sampling_undeclared", message, "§7.2.1")
    elif declared:
        if not section.files:
            yield fault(dossier, "sampling", "sampling_plan_missing", "Attach the sampling plan.", "§7.1.1(6)")
        yield from _sizes(dossier, section.given)


def _sizes(dossier: Dossier, given: Values) -> Iterator[TaskFinding]:
    standard, samples = Standard.of(dossier.rules), _samples(given)
    target = f"{standard.precision:.0%} precision at 80% confidence"
    each_alone = len(given.get("samples") or []) == 1 or given.get("precision_level") == "each"
    for sample in samples:
        for code, text, rule in _faults(sample, dossier, standard if each_alone else None, target):
            yield fault(dossier, "sampling", code, f"Row {sample.row}: {text}.", rule)
    if samples and not each_alone:
        # Without the strata's means, the size that is needed can only be estimated, so this does not stop the plan.
        least = required_size(min(each.cv for each in samples), sum(each.population for each in samples), standard)
        if (total := sum(each.required for each in samples)) < least:
            message = f"The samples total {total:,}. Even at their lowest c.v., {target} takes about {least:,}."
            yield fault(dossier, "sampling", "sample_too_small", message, "§7.2.2(1), (2)", stops=False)


def _faults(sample: Sample, dossier: Dossier, standard: Standard | None, target: str) -> Iterator[tuple[str, str, str]]:
    if sample.cv_source != "measured" and sample.cv < (least := dossier.rules[f"{sample.cv_source}_cv"]):
        yield "cv_too_low", f"the default c.v. of a {sample.cv_source} population is at least {least:g}", "§7.2.2(7)"
    if standard and sample.required < (needed := required_size(sample.cv, sample.population, standard)):
        yield "sample_too_small", f"{target} takes a sample of {needed:,}, not {sample.required:,}", "§7.2.3"
    if not sample.required <= sample.planned <= sample.population:
        yield "planned_size", "the planned size must lie between the required size and the population", "§7.2.1(3)"
