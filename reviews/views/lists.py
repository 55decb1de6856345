"""The reviewer's queue and the auditor's records."""

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mvportal.accounts.models import Role
from mvportal.web.requests import page_of, signed_in
from reviews.forms import AssignManyForm
from reviews.queue import QueueFilter, tallies
from reviews.risk.selectors import assessments_of
from submissions import access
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
    granted, words = (
        access.audited_submissions(signed_in(request, Role.AUDITOR)),
        request.GET.get("q", "").replace("\0", ""),
    )
    decisions = unsuperseded_decisions().filter(revision__submission__in=granted.values("pk"))
    for word in words.split()[:10]:
        named = Q(revision__title__icontains=word) | Q(revision__submission__reference__icontains=word)
        decisions = decisions.filter(named | Q(revision__submission__organisation__name__icontains=word))
    listed = decisions.select_related("revision__submission__organisation", "revision__submission__auction")
    page = page_of(request, listed.defer("findings", "revision__content_json").order_by("-pk"))
    return render(request, "reviews/records.html", {"page": page, "words": words})
