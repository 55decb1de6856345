"""The reviewer's queue and the auditor's records."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mvportal.accounts.models import Role
from mvportal.web.requests import page_of, signed_in
from reviews.forms import AssignManyForm
from reviews.queue import QueueFilter, tallies
from reviews.reports.decisions import matching_words
from reviews.risk.selectors import assessments_of
from submissions import access
from submissions.models import Submission
from submissions.selectors import unsuperseded_decisions


@require_safe
def queue(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, Role.REVIEWER)
    submissions = access.reviewed_submissions(user)
    filters = QueueFilter(request.GET, submissions, user)
    page = page_of(request, filters.qs if filters.is_valid() else submissions.none())
    context = {"filters": filters, "page": page, "tallies": tallies(submissions, user)}
    context |= {"assessments": assessments_of(page, user), "operated": user.operated_programmes()}
    if any(each.is_in_review and each.programme in user.operated_programmes() for each in page):
        context["assign_form"] = AssignManyForm(user)
    return render(request, "reviews/queue.html", context)


@require_safe
def records(request: HttpRequest) -> HttpResponse:
    user, words = signed_in(request, Role.AUDITOR), request.GET.get("q", "")
    granted = access.audited_submissions(user).values("pk")
    decisions = matching_words(unsuperseded_decisions().filter(revision__submission__in=granted), words)
    listed = decisions.select_related("revision__submission__organisation", "revision__submission__auction")
    page = page_of(request, listed.defer("findings", "revision__content_json").order_by("-pk"))
    programmes = {programme for each in user.organisations_as(Role.AUDITOR) for programme in each.programmes}
    closed = Submission.objects.filter(programme__in=programmes, decision__isnull=False).exclude(pk__in=granted)
    return render(request, "reviews/records.html", {"page": page, "words": words, "closed": closed.count()})
