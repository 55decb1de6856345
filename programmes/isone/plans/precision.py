"""A plan's statement of precision: what its studies and samples achieved, and what that leaves each resource."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.findings import warning
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier

_SEASONS = ("summer", "winter")


class Achieved(NamedTuple):
    subject: str
    season: str
    percent: float
    """Relative precision at 80% confidence."""
    meets: bool
    required: int | None = None
    """The sample that its measured c.v. calls for (§7.3.2)."""


def _achieved(subject: str, values: dict[str, float | None], dossier: Dossier) -> Iterator[Achieved]:
    for season in _SEASONS:
        if (precision := values.get(f"{season}_precision")) is not None:
            meets, required = (
                round(precision, 9) <= dossier.rules["standard_precision"],
                values.get(f"{season}_required"),
            )
            yield Achieved(subject, season, precision * 100, meets, None if required is None else int(required))


def of_evidence(dossier: Dossier) -> list[Achieved]:
    """Each logger study, sample and regression."""
    return [
        row for each in dossier.workings if each.result for row in _achieved(each.title, each.result.values, dossier)
    ]


def of_resources(dossier: Dossier) -> list[Achieved]:
    """§8.2(4): a resource's sum may meet the standard where a part does not."""
    valued = ((line.resource.name, line.valuation.values) for line in dossier.lines if line.valuation)
    return [row for name, values in valued for row in _achieved(name, values, dossier)]


def studies_declared(dossier: Dossier) -> Iterator[TaskFinding]:
    """§5.2(4): a factor that comes from a sample of loggers falls under §7."""
    studied = any(record.offer == "logger_study" for record in dossier.content.calculations)
    if studied and (section := dossier.content.section("sampling")).given.get("uses_sampling") is False:
        message = "A logger study is a sample. If its factors are used, answer “Yes” and give its sampling plan."
        yield flag(warning("study_undeclared", message, rule="M-MVDR §5.2(4), §7.2.1"), section)
