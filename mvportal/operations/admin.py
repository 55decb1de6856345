"""The jobs page, where a failure can be read and tried again."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from calculations.wording import counted
from mvportal.history.services import SET_UP, record
from mvportal.jobs.models import Job
from mvportal.jobs.services import retry
from mvportal.operations import heartbeats
from mvportal.setup.pages import RUNNING, ReadOnlyAdmin
from mvportal.web.requests import signed_in


@admin.register(Job)
class JobAdmin(ReadOnlyAdmin):
    group = RUNNING
    about = "The work that is done in the background. A job that has failed can be tried again."
    change_list_template = "admin/jobs.html"
    list_display = ["__str__", "state", "attempts", "created_at", "finished_at", "error"]
    list_filter = ["state", "name"]
    fields = ["name", "state", "attempts", "progress", "error", "created_at", "not_before", "finished_at"]
    ordering = ["-pk"]
    actions = ["try_again"]

    @admin.action(description="Try the selected failed jobs again", permissions=["view"])
    def try_again(self, request: HttpRequest, jobs: QuerySet[Job]) -> None:
        failed = list(jobs.filter(state=Job.State.FAILED))
        for job in failed:
            retry(job)
            record(SET_UP, "job.retried", f"Tried again: {job}", by=signed_in(request))
        self.message_user(request, f"{counted(len(failed), 'job')} queued again.")

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"running": heartbeats.running()})
