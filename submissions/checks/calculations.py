"""What the calculations found, and whether they could run."""

from collections.abc import Iterator

from calculations.findings import error, note, warning
from calculations.records.canonical import canonical
from submissions.checks.completeness import INCOMPLETE
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.workings import placed


def inputs_complete(dossier: Dossier) -> Iterator[TaskFinding]:
    for working in dossier.workings:
        if working.calculation is None:
            message = "This calculation still lacks an input. Give it, or remove the calculation."
            yield flag(error(INCOMPLETE, message, where=working.title), working.record)


def results(dossier: Dossier) -> Iterator[TaskFinding]:
    """A calculation that has not finished, or that the portal failed at, never costs the provider its deadline."""
    for working in dossier.workings:
        if working.result:
            for finding in placed(working.result.findings, working.record.answers):
                where = ": ".join(
                    filter(
                        None, [working.resource.name if working.resource else "", finding.where or working.record.label]
                    )
                )
                yield flag(finding.model_copy(update={"where": where}), working.record)
        elif working.calculation and working.calculation.failed:
            message = (
                "The portal failed to run this calculation. It can be submitted, but not approved until it has run."
            )
            yield flag(warning("calculation_failed", message, where=working.title), working.record)
        elif working.calculation:
            message = "This is still being calculated, so faults in its files are not known yet."
            yield flag(note("calculating", message, where=working.title), working.record)
    for line in dossier.lines:
        for finding in line.valuation.findings if line.valuation else ():
            yield flag(finding.model_copy(update={"where": line.resource.name}), line.resource)


def counted_once(dossier: Dossier) -> Iterator[TaskFinding]:
    """Calculations add up, so two that read the very same files may count one saving twice."""
    first_with: dict[str, str] = {}
    for working in dossier.workings:
        if working.record.counts and working.record.files:
            files = canonical(sorted(file.sha256 for file in working.record.files))
            if files in first_with:
                message = f"This reads the same files as “{first_with[files]}”, and both are counted."
                yield flag(warning("same_files", message, where=working.title), working.record)
            first_with.setdefault(files, working.title)
