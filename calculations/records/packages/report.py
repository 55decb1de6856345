"""What verifying a package found, as data and as text."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Literal

from pydantic import BaseModel, computed_field

from calculations.corrections import Correction
from calculations.records.packages.archive import Fault
from calculations.wording import listed

REDACTED = "This package is redacted."
"""How the note that says so begins."""


class Problem(BaseModel):
    where: str
    what: str
    corrections: list[Correction] = []
    """The engine's corrections, any of which would explain it."""
    reproduced_by: str = ""
    """With corrections: the release that should give the stored result."""


class Check(BaseModel):
    name: str
    summary: str = ""
    """What holds, if there is no problem."""
    problems: list[Problem] = []

    def fail(self, where: str, what: str, *, corrections: Iterable[Correction] = (), reproduced_by: str = "") -> None:
        listed_once = list(dict.fromkeys(corrections))
        problem = Problem(where=where, what=what, corrections=listed_once, reproduced_by=reproduced_by)
        if problem not in self.problems[-1:]:
            self.problems.append(problem)

    @contextmanager
    def noting_faults(self) -> Iterator[None]:
        """A fault ends this part of the check, and the rest goes on."""
        try:
            yield
        except Fault as fault:
            self.fail(fault.where, fault.what)


class Comparison(BaseModel):
    title: str
    columns: list[str]
    rows: list[list[str]]


class Report(BaseModel):
    format: Literal[1] = 1
    title: str = ""
    fingerprint: str = ""
    key_given: bool = False
    checks: list[Check] = []
    comparisons: list[Comparison] = []
    notes: list[str] = []

    def check(self, name: str) -> Check:
        self.checks.append(Check(name=name))
        return self.checks[-1]

    @property
    def problems(self) -> list[Problem]:
        return [problem for check in self.checks for problem in check.problems]

    @computed_field  # type: ignore[prop-decorator]
    @property
    def verified(self) -> bool:
        return bool(self.checks) and not self.problems

    @computed_field  # type: ignore[prop-decorator]
    @property
    def corrected_since(self) -> bool:
        """The package is intact, and whatever does not recompute falls under a later correction of the engine."""
        return bool(self.problems) and all(problem.corrections for problem in self.problems)

    def as_text(self) -> str:
        return "\n".join(map(_printable, self._lines())).strip()

    def _lines(self) -> Iterator[str]:
        yield from (self.title, "")
        for check in self.checks:
            for problem in check.problems:
                word = "DIFFERS" if self.corrected_since else "FAILED"
                yield f"{word:<7} {check.name:<14} {problem.where} {problem.what}."
            if not check.problems:
                yield f"ok      {check.name:<14} {check.summary}"
        for comparison in self.comparisons:
            yield from ("", comparison.title, *_table([comparison.columns, *comparison.rows]))
        if self.corrected_since:
            corrections = dict.fromkeys(each for problem in self.problems for each in problem.corrections)
            yield from ("", "Corrections that cover these calculations:")
            yield from (f"  Engine {each.version}: {each.wrong}" for each in corrections)
        if self.notes:
            yield from ("", *(f"Note: {note}" for note in self.notes))
        yield from ("", self.verdict())

    def verdict(self) -> str:
        if self.corrected_since:
            releases = listed(sorted({problem.reproduced_by for problem in self.problems}))
            caution = "" if self.key_given else " Give --key too, since anybody could have made the package's own."
            return (
                "The package is intact, but NOT reproduced: the engine has since been corrected for each calculation "
                f"that differs. To reproduce the figures on record, verify it with release {releases}.{caution}"
            )
        if not self.verified:
            return "The package FAILED verification."
        if self.key_given:
            return "The package is verified, and was signed with the key that you gave."
        return (
            "The package is verified, but only with its own key, which anybody could have made. "
            "Give --key the fingerprint from a receipt or from the portal's site."
        )


def _table(rows: list[list[str]]) -> Iterator[str]:
    """The first two columns are names, and the rest are figures."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell.ljust(widths[at]) if at < 2 else cell.rjust(widths[at]) for at, cell in enumerate(row))
        yield "  " + "  ".join(cells)


def _printable(line: str) -> str:
    """A package's text must not be able to move the cursor or start a line of its own."""
    spaced = line.replace("\u00a0", " ")
    return "".join(character if character.isprintable() else "?" for character in spaced)
