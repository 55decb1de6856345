"""What a submission's calculations rest on."""

from collections.abc import Callable
from dataclasses import dataclass

from calculations.findings import Finding, error
from calculations.records.revision import CalculationRecord
from calculations.wording import listed
from submissions.checks.completeness import INCOMPLETE
from submissions.dossiers import Dossier

Test = Callable[[CalculationRecord], bool]

_BEFORE_AND_AFTER = {"metered", "sample_metered", "weather_metered", "regression"}
_WEATHER = {"weather_metered", "weather_reduction", "regression"}
_SAMPLED = {"sample_metered", "sample_savings"}
_FITTED_OR_SAMPLED = _WEATHER | _SAMPLED | {"proxy"}


def is_not_workbook(record: CalculationRecord) -> bool:
    return record.offer != "stipulated"


def meters_old_equipment(record: CalculationRecord) -> bool:
    return record.offer in _BEFORE_AND_AFTER


def uses_weather(record: CalculationRecord) -> bool:
    return record.offer in _WEATHER or "weather" in (record.request or {})


def is_sampled(record: CalculationRecord) -> bool:
    return "population" in (record.request or {}) or record.offer in _SAMPLED


def is_statistical(record: CalculationRecord) -> bool:
    return record.offer in _FITTED_OR_SAMPLED


def is_measured(record: CalculationRecord) -> bool:
    """A simulation is, too: it is calibrated against meters."""
    return record.option in ("B", "C", "D") or record.offer == "proxy"


@dataclass(frozen=True)
class Uses:
    dossier: Dossier

    @property
    def in_unsigned_plan(self) -> bool:
        """For what is asked of plans alone. One that is signed had all that was asked on its day."""
        return self.dossier.submission.kind.family == "plan" and not self.dossier.revision

    def where(self, test: Test) -> list[CalculationRecord]:
        """Among the calculations that count toward a value."""
        return [record for record in self.dossier.content.calculations if record.counts and test(record)]


def needed(what: str, because_of: list[CalculationRecord], rule: str) -> Finding:
    methods = listed([f"“{label}”" for label in dict.fromkeys(record.label for record in because_of)])
    return error(INCOMPLETE, f"Still needed, because you use {methods}: {what}.", rule=rule)
