"""The set-up page for mail: a test message, and what has not been delivered."""

from typing import Any

from django.conf import settings
from django.contrib import admin, messages
from django.core.mail import EmailMessage
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from calculations.wording import counted
from mvportal import clock
from mvportal.history.services import SET_UP, record
from mvportal.jobs.models import Job
from mvportal.jobs.services import retry
from mvportal.jobs.types import JobFailed, TryLater
from mvportal.mail import server
from mvportal.mail.models import UndeliveredMail
from mvportal.notices.models import Notice
from mvportal.setup.pages import RUNNING, ReadOnlyAdmin
from mvportal.web.requests import signed_in


@admin.register(UndeliveredMail)
class MailAdmin(ReadOnlyAdmin):
    group = RUNNING
    name = "Mail"
    about = "Send a test message, and see the mail that has not been delivered."
    change_list_template = "admin/mail.html"
    fields = ("to", "written", "reason", "next_try")
    list_display = fields
    list_display_links = None
    ordering = ["-pk"]
    actions = ["send_again"]

    def to(self, job: Job) -> str:
        """Not its subject, which can quote a provider's work."""
        notices = Notice.objects.filter(pk=job.arguments.get("notice"))
        return job.arguments.get("to") or notices.values_list("user__email", flat=True).first() or "Nobody any more"

    def written(self, job: Job) -> str:
        return clock.long_moment(job.created_at)

    def reason(self, job: Job) -> str:
        return job.error

    def next_try(self, job: Job) -> str:
        return clock.long_moment(job.not_before) if job.unfinished else "Given up"

    @admin.action(description="Send the selected messages now", permissions=["view"])
    def send_again(self, request: HttpRequest, jobs: QuerySet[Job]) -> None:
        chosen = list(jobs)
        for job in chosen:
            retry(job)
        record(SET_UP, "mail.retried", f"Tried {counted(len(chosen), 'message')} again", by=signed_in(request))
        self.message_user(request, f"{counted(len(chosen), 'message')} queued again.")

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if "test" in request.POST and server.is_set_up():
            _send_test(request)
            return redirect(request.path)
        context = {"is_set_up": server.is_set_up(), "host": settings.EMAIL_HOST, "sender": settings.DEFAULT_FROM_EMAIL}
        return super().changelist_view(request, context)


def _send_test(request: HttpRequest) -> None:
    """At once and not by a job, so that the page can give the server's answer."""
    user = signed_in(request)
    record(SET_UP, "mail.tested", "Asked for a test message", by=user)
    body = f"You asked for this on the set-up page. Links in the portal’s mail start with {settings.SITE_URL}/\n"
    try:
        server.deliver(EmailMessage("A test message from the M&V Portal", body, to=[user.email]))
    except (JobFailed, TryLater) as fault:
        messages.error(request, str(fault))
    else:
        messages.success(request, f"The mail server took a message for {user.email}. Check that it arrives.")
