"""Whether a report's "after" data can be of the equipment that it reports on (Manual 18B §4.1)."""

from collections.abc import Iterator
from datetime import date

from calculations.calendars.eastern import eastern_date
from calculations.findings import error, warning
from calculations.records.revision import CalculationRecord
from calculations.results import Values
from calculations.wording import long_date
from programmes.pjm_ee.approvals import earlier_approvals
from programmes.pjm_ee.programme import REPORTS
from submissions.calculating.inputs import source_path
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import CalculationResult, Dossier
from submissions.models import Revision

_RULE = "Manual 18B §4.1"
_AFTER = ("reporting", "reduction")


def _inputs_after(request: Values) -> tuple[str, ...]:
    """A simulation's two runs are of a typical year. Only what it is calibrated to was metered."""
    if request.get("method") == "simulated":
        return ("measured",) if request.get("measured_case", "reporting") == "reporting" else ()
    return _AFTER


def _paths_after(record: CalculationRecord) -> set[str]:
    request = record.request or {}
    return {source["path"] for name in _inputs_after(request) for source in request.get(name) or ()}


def _periods_after(working: CalculationResult) -> Iterator[tuple[str, date]]:
    """Each file's name, with the day of its first reading."""
    metered, paths = working.result.metered if working.result else {}, _paths_after(working.record)
    for file in working.record.files:
        if (path := source_path(file)) in paths and path in metered:
            yield file.name, eastern_date(metered[path][0])


def metered_after_installation(dossier: Dossier) -> Iterator[TaskFinding]:
    """A plan may rest on a pilot's data, and the method by itself knows of no installation. A report may not."""
    for working in (each for each in dossier.workings if each.record.counts):
        if not (period := working.resource.installation_period if working.resource else None):
            continue
        for name, first in _periods_after(working):
            if first < period.start:
                message = (
                    f"{name} is given as data from after the installation, but it starts on {long_date(first)}. "
                    f"The installation period, {period}, starts on {long_date(period.start)}. Upload later readings."
                )
                yield flag(error("metered_before_installation", message, rule=_RULE), working.record)


def metered_anew(dossier: Dossier) -> Iterator[TaskFinding]:
    """An updated report starts as a copy of last year's, meter files and all."""
    own = [
        (each.record, paths) for each in dossier.workings if each.record.counts and (paths := _paths_after(each.record))
    ]
    if not own:
        return
    reports = (each for found in earlier_approvals(dossier, REPORTS).values() for each in found)
    earlier = Revision.objects.filter(
        pk__in={each.revision.pk for each in reports if each.submission.year < dossier.content.year}
    )
    used = {
        path: report for report in earlier for record in report.content.calculations for path in _paths_after(record)
    }
    for record, paths in own:
        if paths <= set(used):
            message = f"The data from after the installation is that of {used[min(paths)]}. Nothing newer was metered."
            yield flag(warning("metered_as_before", message, rule="Manual 18B §4.2"), record)
