"""A study's result, for reading."""

import re
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING, Any, NamedTuple

from calculations.calendars.eastern import eastern_date
from calculations.results import Values
from calculations.spreadsheets import inert
from submissions.clocks import CLOCKS
from submissions.models import Analysis, Calculation, ResultTable, Submission

if TYPE_CHECKING:
    import pandas as pd

METHOD = "logger.factors"
_MEASURES_OFFERED = 200
_STATUSES = {
    "counted": ("Counted", "good"),
    "left_out": ("Left out", "plain"),
    "unmatched": ("No site", "bad"),
    "no_hours": ("No performance hours", "warn"),
}
_SIGNALS = {"state": "On and off", "share": "Share of the time on", "light": "Light level"}


def is_study(analysis: Analysis) -> bool:
    return analysis.offer.method == METHOD


def studies_of(submission: Submission) -> list[Analysis]:
    return [analysis for analysis in submission.analyses.all() if is_study(analysis)]


def adjustments_of(analysis: Analysis) -> list[Values]:
    return list(analysis.answers.get("adjustments") or [])


def adjustment_of(analysis: Analysis, logger: str) -> Values:
    return next((row for row in adjustments_of(analysis) if is_about(row, logger)), {})


def is_about(adjustment: Values, logger: str) -> bool:
    return bool((adjustment.get("logger") or "").casefold() == logger.casefold())


def measures_of(analysis: Analysis) -> list[str]:
    return [row["measure"] for row in analysis.answers.get("measures") or [] if row.get("measure")]


@dataclass(frozen=True)
class Logger:
    values: Values

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    @property
    def status_label(self) -> str:
        return _STATUSES[self["status"]][0]

    @property
    def tone(self) -> str:
        return _STATUSES[self["status"]][1]

    @property
    def records(self) -> str:
        return _SIGNALS.get(self["signal"], str(self["signal"]).capitalize())

    @property
    def moments(self) -> list[datetime]:
        """Its first and its last; none for an empty record."""
        return [datetime.fromisoformat(self[name]) for name in ("first", "last") if self[name]]

    @property
    def dates(self) -> str:
        if not self.moments:
            return "No readings"
        first, last = map(eastern_date, self.moments)
        year = "" if first.year == last.year else f", {first.year}"
        return f"{first:%b} {first.day}{year} – {last:%b} {last.day}, {last.year}"

    @property
    def clock_in_words(self) -> str:
        clock = self["clock"]
        if not clock:
            return "Each of its times gives its offset from UTC."
        if fixed := re.fullmatch(r"Etc/GMT([-+]\d+)", clock):
            return f"Its clock was read as UTC{-int(fixed[1]):+}, all year."
        return f"Its clock was read as: {dict(CLOCKS).get(clock, clock)}."

    @property
    def needs_a_look(self) -> bool:
        return self["status"] != "counted" or bool(self["signs"])

    @property
    def outline(self) -> str:
        """The points of its average weekday, in a box 24 wide and 1 high, from the top left."""
        levels = (1 - (share or 0) for share in self["weekday_profile"])
        return " ".join(["0,1", *(f"{hour},{y:.2f} {hour + 1},{y:.2f}" for hour, y in enumerate(levels)), "24,1"])


class StudyResult(NamedTuple):
    values: Values
    loggers: list[Logger]
    """Those that need a look come first."""

    @property
    def seasons(self) -> list[Values]:
        """Those that some logger has a factor for."""
        return [
            {"name": season, "key": f"{season}_cf"}
            | {name: self.values[f"{season}_{name}"] for name in ("cf", "precision", "sites", "required")}
            for season in ("summer", "winter")
            if any(logger[f"{season}_cf"] is not None for logger in self.loggers)
        ]

    @property
    def sites(self) -> list[Values]:
        return list(self.values["sites"])

    @property
    def unlogged(self) -> list[str]:
        return [site["site"] for site in self.sites if not site["logged"]]

    def logger(self, name: str) -> Logger | None:
        return next((each for each in self.loggers if each["id"] == name), None)


def result_of(calculation: Calculation | None) -> StudyResult | None:
    result = calculation and calculation.result
    if not result or result.method != METHOD or result.refused:
        return None
    loggers = sorted(map(Logger, result.values["loggers"]), key=lambda logger: not logger.needs_a_look)
    return StudyResult(result.values, loggers)


def hours_of(calculation: Calculation, logger: Logger) -> "pd.DataFrame":
    import pandas as pd

    with calculation.tables.get(name="hourly").file.open() as stream:
        hours = pd.read_csv(stream, dtype={"logger": "category"}, keep_default_na=False, na_values={"reading": ""})
    return hours[hours["logger"] == inert(logger["id"])]


class Measure(NamedTuple):
    name: str
    rows: int


def measures_in(submission: Submission) -> list[Measure]:
    """The commonest names in the draft's calculated tables of measures."""
    import pandas as pd

    names = []
    for table in ResultTable.objects.filter(name="measures", calculation__in=submission.analyses.values("calculation")):
        with table.file.open() as stream:
            names.append(pd.read_csv(stream, usecols=["measure"], dtype=str, keep_default_na=False)["measure"])
    counts = pd.concat(names).value_counts().head(_MEASURES_OFFERED).to_dict() if names else {}
    return sorted(Measure(name[1:] if inert(name[1:]) == name else name, rows) for name, rows in counts.items())
