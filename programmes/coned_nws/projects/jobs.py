from django.db import transaction
from django.db.models import QuerySet

from calculations.run import Progress
from mvportal import clock
from programmes.coned_nws.calls.announcements import announce
from programmes.coned_nws.calls.rules import set_times
from programmes.coned_nws.models import Call
from programmes.coned_nws.projects.agreements import agreements_of, in_force
from programmes.coned_nws.selectors import seasons
from programmes.shared.locks import lock
from submissions.calculating.services import refresh_calculations
from submissions.models import Resource


def apply_terms(progress: Progress, revision: int) -> None:
    """After a decision on a project, its coming calls and its unsent seasons follow the terms that now hold."""
    projects = Resource.objects.filter(submitted_in=revision)
    _move_calls(projects)
    for season in seasons().filter(claims__resource__in=projects):
        refresh_calculations(season)


@transaction.atomic
def _move_calls(projects: QuerySet[Resource]) -> None:
    """Those that last the overload period. A move is on record and announced, like any other change."""
    lock(*projects)
    agreements = agreements_of(projects)
    coming = Call.objects.filter(project__in=projects, has_window=False, cancelled_at=None, start__gt=clock.now())
    for call in coming.exclude(kind=Call.Kind.OUTAGE):
        before = (call.start, call.end)
        if agreement := in_force(agreements, call.day.year).get(call.project_id):
            set_times(call, agreement, call.day)
        if (call.start, call.end) != before:
            call.version += 1
            call.save(update_fields=["start", "end", "version"])
            announce(call, "changed", None, "The agreement now has another overload period.")
