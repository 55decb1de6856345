"""What a run found, and the table of them all."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum


class Rule(StrEnum):
    KEPT = "nothing acknowledged is lost"
    ONCE = "nothing is done twice"
    JOBS = "no job stays stuck"
    HISTORY = "the history verifies"
    MAIL = "mail arrives"
    TRUTH = "the user is told the truth"
    SERVED = "the user can go on"
    STOPPED = "no process is left"


@dataclass
class Outcome:
    seed: int
    embedded: bool
    fault: str
    how: str
    landed: bool = False
    """The fault struck in mid-work and, where it should leave a trace in the log, it did."""
    seconds: float = 0
    seen: Counter[str] = field(default_factory=Counter)
    violations: list[tuple[Rule, str]] = field(default_factory=list)

    def require(self, holds: object, rule: Rule, otherwise: str) -> None:
        if not holds:
            self.violations.append((rule, otherwise))

    def __str__(self) -> str:
        where, aim = "embedded" if self.embedded else "services", "landed" if self.landed else "missed"
        line = f"{self.seed:3} {where} {self.fault}, {self.how}: {aim}, {self.seconds:.0f} s {dict(self.seen) or ''}"
        return "\n".join([line, *(f"    BROKEN ({rule}): {what}" for rule, what in self.violations)])


def summary(outcomes: list[Outcome]) -> str:
    def row(name: str, some: list[Outcome]) -> str:
        counts = [(1, each.embedded, each.landed, bool(each.violations)) for each in some]
        return f"| {name} | {' | '.join(str(sum(column)) for column in zip(*counts, strict=True))} |"

    faults = sorted({each.fault for each in outcomes})
    seen = sum((each.seen for each in outcomes), Counter[str]())
    return "\n".join(
        [
            "\n| Fault | Runs | Of them embedded | Landed in mid-work | Failed |\n|---|---|---|---|---|",
            *(row(name, [each for each in outcomes if each.fault == name]) for name in faults),
            row("All", outcomes) + "\n",
            *(f"{count:5} {what}" for what, count in sorted(seen.items())),
        ]
    )
