"""What a calculation or a check has to say about its input."""

from collections.abc import Iterable
from enum import StrEnum
from typing import TypeVar

from pydantic import BaseModel, ConfigDict


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


class Finding(BaseModel):
    model_config = ConfigDict(frozen=True)

    code: str
    severity: Severity
    message: str
    rule: str | None = None
    where: str | None = None


AnyFinding = TypeVar("AnyFinding", bound=Finding)


def error(code: str, message: str, *, rule: str | None = None, where: str | None = None) -> Finding:
    return Finding(code=code, severity=Severity.ERROR, message=message, rule=rule, where=where)


def warning(code: str, message: str, *, rule: str | None = None, where: str | None = None) -> Finding:
    return Finding(code=code, severity=Severity.WARNING, message=message, rule=rule, where=where)


def note(code: str, message: str, *, rule: str | None = None, where: str | None = None) -> Finding:
    return Finding(code=code, severity=Severity.NOTE, message=message, rule=rule, where=where)


def errors_among(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.severity is Severity.ERROR]


def worst_first(findings: Iterable[AnyFinding]) -> list[AnyFinding]:
    return sorted(findings, key=lambda finding: list(Severity).index(finding.severity))


class InputRefused(Exception):
    """The input cannot give a result. The engine turns this into a result that holds only findings."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def __str__(self) -> str:
        return "; ".join(finding.message for finding in self.findings)
