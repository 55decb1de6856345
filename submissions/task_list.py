"""A draft's task list: each part, with how far it has come."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.urls import reverse

from calculations.findings import Severity
from calculations.rulebooks.questions import is_blank
from submissions.checks import TaskFinding
from submissions.checks.completeness import INCOMPLETE, NOT_CALCULATED
from submissions.dossiers import CalculationResult, Dossier

CALCULATING = "Calculating"
_ROUTES = {"section": "submissions:section", "resource": "submissions:claim", "analysis": "submissions:analysis"}


@dataclass(frozen=True)
class Task:
    title: str
    hint: str
    path: str
    status: str
    tone: str

    @property
    def done(self) -> bool:
        return self.tone == "good"


def task_path(reference: str, task: str) -> str:
    part, _, key = task.partition(":")
    return reverse(_ROUTES[part], args=[reference, key]) if key else reverse("submissions:claims", args=[reference])


class TaskList:
    def __init__(self, dossier: Dossier, flags: Iterable[TaskFinding]) -> None:
        self.dossier = dossier
        self.errors = [flag for flag in flags if flag.severity is Severity.ERROR]

    def _task(self, key: str, title: str, hint: str, *, begun: bool) -> Task:
        codes = {flag.code for flag in self.errors if flag.task == key}
        if codes - {INCOMPLETE, NOT_CALCULATED}:
            status = ("Needs attention", "bad")
        elif codes:
            status = ("In progress", "info") if begun else ("Not started", "plain")
        else:
            status = ("Complete", "good")
        return Task(title, hint, task_path(self.dossier.content.reference, key), *status)

    def section_groups(self) -> dict[str, list[Task]]:
        groups: dict[str, list[Task]] = {}
        for section in self.dossier.content.sections:
            begun = bool(section.files) or not all(map(is_blank, section.given.values()))
            task = self._task(f"section:{section.key}", section.title, section.rule, begun=begun)
            groups.setdefault(section.group, []).append(task)
        return groups

    def calculations(self) -> list[Task]:
        """While a resource has no value for want of any calculation, adding one is a task."""
        if self.dossier.workings or not any(flag.code == NOT_CALCULATED for flag in self.errors):
            return [self._calculation(working) for working in self.dossier.workings]
        path = reverse("submissions:add_analysis", args=[self.dossier.content.reference])
        return [Task("Upload your data", "", path, "Not started", "plain")]

    def _calculation(self, working: CalculationResult) -> Task:
        files = ", ".join(file.name for file in working.record.files)
        task = self._task(f"analysis:{working.record.analysis}", working.title, files, begun=bool(files))
        if working.calculation and not working.result:
            status = ("Failed", "bad") if working.calculation.failed else (CALCULATING, "info")
            return Task(task.title, task.hint, task.path, *status)
        return task

    def claims(self) -> list[Task]:
        return [
            self._task(f"resource:{each.id}", each.name, each.zone, begun=bool(each.claimed))
            for each in self.dossier.content.resources
        ]
