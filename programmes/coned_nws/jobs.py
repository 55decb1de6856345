from django.db import transaction

from calculations.run import Progress
from mvportal import clock
from mvportal.jobs.definitions import job
from programmes.coned_nws.agreements import agreements_of, in_force
from programmes.coned_nws.call_rules import set_times
from programmes.coned_nws.models import Call
from programmes.coned_nws.selectors import seasons
from submissions.calculating.services import refresh_calculations
from submissions.models import Resource


@job("nws.apply_terms")
def apply_terms(progress: Progress, revision: int) -> None:
    """After a decision on a project, its coming calls and its unsent seasons follow the terms that now hold."""
    projects = Resource.objects.filter(submitted_in=revision)
    agreements = agreements_of(projects)
    whole_days = Call.objects.filter(project__in=projects, has_window=False, start__gt=clock.now())
    with transaction.atomic():
        for call in whole_days.exclude(kind=Call.Kind.OUTAGE):
            if agreement := in_force(agreements, call.day.year).get(call.project_id):
                set_times(call, agreement, call.day)
                call.save(update_fields=["start", "end"])
    for season in seasons().filter(claims__resource__in=projects):
        refresh_calculations(season)
