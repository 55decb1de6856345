"""A report beside the approved plans of its resources."""

from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum
from typing import NamedTuple

from calculations.calendars.eastern import eastern_date
from calculations.records.revision import Content
from calculations.wording import long_date
from programmes.pjm_ee.approvals import Approval, earlier_approvals, governing
from programmes.pjm_ee.programme import REPORTS, bare
from submissions.dossiers import Dossier, ResourceValues, once_per_dossier
from submissions.models import Revision


class Progress(StrEnum):
    IN_TIME = "In time"
    NOT_DUE = "Not yet due"
    LATE = "Late"
    NOT_DONE = "Not shown as done"
    MADE_UP = "Late, in an earlier year"


class Activity(NamedTuple):
    name: str
    is_post_installation: bool
    due: date
    completed: date | None
    progress: Progress

    @property
    def is_behind(self) -> bool:
        return self.progress in (Progress.LATE, Progress.NOT_DONE)

    def __str__(self) -> str:
        done = f"was completed on {long_date(self.completed)}" if self.completed else "is not shown as done"
        return f"“{self.name}” was due by {long_date(self.due)} and {done}"


@dataclass(frozen=True)
class Planned:
    """One of a report's resources, with the plan that it is held to."""

    line: ResourceValues
    plan: Approval
    content: Content
    """The plan's."""
    activities: list[Activity]

    @property
    def missed(self) -> list[Activity]:
        """Manual 18B §5.2.3 holds only the post-installation M&V activities to the timeline."""
        return [each for each in self.activities if each.is_post_installation and each.is_behind]


@once_per_dossier
def planned(dossier: Dossier) -> list[Planned]:
    """Those of the report's resources that have an approved plan."""
    year, reports = dossier.content.year, earlier_approvals(dossier, REPORTS)
    plans = {id: plan for id, found in earlier_approvals(dossier).items() if (plan := governing(found, year))}
    revisions = Revision.objects.in_bulk({plan.revision.pk for plan in plans.values()})
    found = []
    for line in dossier.lines:
        if plan := plans.get(line.resource.id):
            content = revisions[plan.revision.pk].content
            earlier = (each.revision for each in reports.get(line.resource.id, []) if each.submission.year < year)
            judged_until = max((eastern_date(each.received_at) for each in earlier), default=date.min)
            found.append(Planned(line, plan, content, _activities(content, dossier, judged_until)))
    return found


def _activities(plan: Content, report: Dossier, judged_until: date) -> list[Activity]:
    """Activities of one name are matched in the order of their rows."""
    rows = list(report.content.given("schedule").get("activities") or [])
    grace, today = timedelta(days=report.rules["timeline_grace_days"]), report.submitted_on
    activities = []
    for each in plan.given("schedule").get("activities") or []:
        row = next((row for row in rows if bare(row.get("activity") or "") == bare(each["activity"])), None)
        if row:
            rows.remove(row)
        completed = date.fromisoformat(row["completed"]) if row and row.get("completed") else None
        due = date.fromisoformat(each["ends"])
        progress = _progress(due + grace, completed, today, judged_until)
        activities.append(Activity(each["activity"], each["kind"] == "post_installation", due, completed, progress))
    return activities


def _progress(last_day: date, completed: date | None, today: date, judged_until: date) -> Progress:
    """Lateness costs one delivery year (§5.2.3), so what an earlier report answered for does not count again."""
    if completed is None:
        return Progress.NOT_DONE if last_day < today else Progress.NOT_DUE
    if completed <= last_day:
        return Progress.IN_TIME
    return Progress.MADE_UP if last_day < judged_until else Progress.LATE
