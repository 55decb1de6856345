"""One calculation in progress: what it may read, and what it has to show so far."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

from calculations.charts.spec import Chart
from calculations.findings import Finding, InputRefused, error, errors_among
from calculations.in_memory import written_as
from calculations.results import Step, Values
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear

Progress = Callable[[float, str], None]
"""Told the share of the work that is done, from 0 to 1, and what is being done."""


def _unwatched(share: float, doing: str) -> None:
    return None


class Observer:
    """Is shown what a calculation reads, and must change none of it. This one looks away."""

    def meters(self, paths: list[str], series: list[Any]) -> None:
        """The `Series` of one input's files."""

    def measures(self, rows: Any) -> None:
        """The frame of measures, with their reductions."""

    def faulty_rows(self, code: str, rows: Any) -> None:
        """Those of the measures that a finding is about."""

    def sample(self, units: Any) -> None:
        """The frame of sampled units."""


@dataclass
class Run:
    folder: Path = field(default_factory=Path)
    """Where relative paths start."""
    root: Path | None = None
    """If given, no file outside it is read."""
    overrides: Values = field(default_factory=dict)
    progress: Progress = _unwatched
    findings: list[Finding] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    tables: dict[str, Any] = field(default_factory=dict)
    parameters_read: Values = field(default_factory=dict)
    observer: Observer = field(default_factory=Observer)
    metered: dict[str, tuple[datetime, datetime]] = field(default_factory=dict)

    def rules(self, programme: str, year: DeliveryYear | None = None) -> Rules:
        """The program's parameters for a year, or its latest. Each one that is read goes on record."""
        return Rules(rulebook(programme), year, self.overrides, self.parameters_read)

    def report(self, *findings: Finding) -> None:
        self.findings.extend(findings)

    def note_metered(self, path: str, first: datetime, last: datetime) -> None:
        earliest, latest = self.metered.get(path, (first, last))
        self.metered[path] = min(first, earliest), max(last, latest)

    def stop_on_errors(self) -> None:
        """Call this after reporting all that is wrong, so that the user learns of every fault at once."""
        if errors_among(self.findings):
            raise InputRefused

    def step(self, label: str, value: Any, **details: Any) -> None:
        self.steps.append(Step(label=label, value=value, **details))

    def locate(self, name: str) -> Path:
        if written := written_as(name):
            return written
        path = self.folder / name
        if self.root and not _without_dots(path).is_relative_to(_without_dots(self.root)):
            raise InputRefused(error("file_outside", "The file lies outside the folder that may be read.", where=name))
        try:
            found = path.is_file()
        except OSError:
            found = False
        if not found:
            raise InputRefused(error("file_missing", f"There is no file at {path}.", where=name))
        return path


def _without_dots(path: Path) -> Path:
    """Unlike `resolve`, this leaves links alone: a worker links stored files into the folder that it confines."""
    return Path(os.path.normpath(path.absolute()))
