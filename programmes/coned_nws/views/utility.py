"""The reviewers' pages: the agreements, and declaring, changing and canceling calls."""

from collections.abc import Callable, Sequence
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from calculations.calendars.eastern import as_eastern
from calculations.calendars.windows import Window
from calculations.wording import counted
from mvportal.accounts.models import Role, User
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from programmes.coned_nws.access import is_utility, require_utility, reviewed_projects
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.calls.rules import Hours
from programmes.coned_nws.models import Call
from programmes.coned_nws.programme import ROLES
from programmes.coned_nws.projects.agreements import agreements_of
from programmes.coned_nws.selectors import with_flags
from programmes.coned_nws.vendors.selectors import evaluation_of, seasons_to_read, verified_projects
from programmes.coned_nws.views.forms import (
    CancelForm,
    EventForm,
    OutageForm,
    ProjectsForm,
    RestrictedDayForm,
    WindowForm,
)
from submissions.states import IN_REVIEW

_LATEST = 5


def desk(request: HttpRequest) -> HttpResponse:
    """The program's front page, for a reviewer."""
    user = ROLES.require_role(signed_in(request), Role.REVIEWER)
    page = page_of(request, agreements_of(reviewed_projects(user)))
    context: dict[str, Any] = {"page": page, "agreements": page, "calls": with_flags(_calls_for(user)[:_LATEST])}
    verified = verified_projects(user).select_related("organisation")
    in_review = seasons_to_read(user).filter(state__in=IN_REVIEW, revision__resources__in=verified)
    context |= {
        "verified": verified,
        "to_evaluate": [(each, each.revision and evaluation_of(each.revision)) for each in in_review],
    }
    return render(request, "coned_nws/desk.html", context | {"reviewing": True, "may_declare": is_utility(user)})


@require_safe
def call_list(request: HttpRequest) -> HttpResponse:
    user = ROLES.require_role(signed_in(request), Role.REVIEWER)
    page = page_of(request, _calls_for(user))
    context = {"page": page, "calls": with_flags(page), "reviewing": True, "may_declare": is_utility(user)}
    return render(request, "coned_nws/calls.html", context)


@form_page
def event(request: HttpRequest) -> HttpResponse:
    return _declare(request, EventForm, declaring.declare_event, "Declare an NWS Event")


@form_page
def restricted_day(request: HttpRequest) -> HttpResponse:
    heading = "Declare a Restricted Charging Day"
    return _declare(request, RestrictedDayForm, declaring.declare_restricted_day, heading, batteries_only=True)


@form_page
def outage(request: HttpRequest) -> HttpResponse:
    def declare(start: Any, end: Any, **rest: Any) -> list[Call]:
        return declaring.declare_outage(outage=Window(start=start, end=end), **rest)

    return _declare(request, OutageForm, declare, "Record a utility outage")


@form_page
def change(request: HttpRequest, call: int) -> HttpResponse:
    user, found = _own_call(request, call, has_window=True)
    start, end = as_eastern(found.start), as_eastern(found.end)
    initial = {"day": start.date(), "start_hour": start.hour, "end_hour": end.hour or 24}
    form = WindowForm(initial=initial | {"adjusted_kw": found.adjusted_kw, "version": found.version}, **posted(request))
    if form.is_valid():
        given = dict(form.cleaned_data)
        hours = Hours(given.pop("start_hour"), given.pop("end_hour"))
        with refusal_on(form):
            return _done(request, [declaring.change_window(found, hours=hours, by=user, **given)], "changed")
    return _form_page(request, form, "Change the call window", "Change it and notify", call=found)


@form_page
def cancel(request: HttpRequest, call: int) -> HttpResponse:
    user, found = _own_call(request, call)
    form = CancelForm(initial={"version": found.version}, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            return _done(request, [declaring.cancel(found, by=user, **form.cleaned_data)], "canceled")
    return _form_page(request, form, f"Cancel the {found}", "Cancel it and notify", call=found)


def _calls_for(user: User) -> QuerySet[Call]:
    """The latest first."""
    return Call.objects.filter(project__in=reviewed_projects(user)).select_related("project__organisation").reverse()


def _own_call(request: HttpRequest, call: int, **conditions: Any) -> tuple[User, Call]:
    user = signed_in(request)
    visible = Call.objects.filter(project__in=reviewed_projects(user), **conditions)
    found = get_object_or_404(visible.select_related("project__organisation"), pk=call)
    return require_utility(user), found


def _declare(
    request: HttpRequest,
    form_class: type[ProjectsForm],
    declare: Callable[..., list[Call]],
    heading: str,
    *,
    batteries_only: bool = False,
) -> HttpResponse:
    user = require_utility(signed_in(request))
    agreements = [each for each in agreements_of(reviewed_projects(user)) if each.is_storage or not batteries_only]
    form = form_class(agreements, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            return _done(request, declare(by=user, **form.cleaned_data), "declared")
    return _form_page(request, form, heading, "Save and notify", no_projects=not agreements)


def _done(request: HttpRequest, changed: Sequence[Call], action: str) -> HttpResponse:
    messages.success(
        request, f"{changed[0]} {action} for {counted(len(changed), 'project')}. Notices are on their way."
    )
    for call, flags in with_flags(changed):
        if flags and not call.cancelled_at:
            messages.warning(request, f"{call.project}: {'. '.join(flags)}. It counts, and is flagged.")
    return redirect("coned_nws:calls")


def _form_page(request: HttpRequest, form: forms.Form, heading: str, button: str, **more: Any) -> HttpResponse:
    return render(request, "coned_nws/call_form.html", {"form": form, "heading": heading, "button": button, **more})
