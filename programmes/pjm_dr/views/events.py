"""Events and tests."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.accounts.models import Organisation
from mvportal.accounts.selectors import organisations_in
from mvportal.web.forms import TextField, posted, refusal_on, valid_data
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from programmes.pjm_dr.access import dispatches
from programmes.pjm_dr.events import declaring, reports, scheduling
from programmes.pjm_dr.events.positions import positions_in
from programmes.pjm_dr.events.reach import visible_dispatches
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.programme import BOOK, PROGRAMME, REPORT, ROLES
from programmes.shared.moments import MomentField, ask_if_long, span
from reviews.values.confirming import unless_seen
from submissions.deadlines import Deadlines
from submissions.views.lookups import own_organisation


class TestForm(forms.Form):
    start = MomentField(label="Start", help_text="Eastern time.")
    end = MomentField(label="End", help_text="Eastern time.")
    zones = forms.MultipleChoiceField(
        label="Zones dispatched",
        choices=[(key, key) for key in BOOK.zones],
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Select none for all of them. A zone includes its sub-zones.",
    )

    def clean(self) -> None:
        if (start := self.cleaned_data.get("start")) and (end := self.cleaned_data.get("end")):
            ask_if_long(self, "end", (end.timestamp() - start.timestamp()) / 3600, f"from {span(start, end)}")


class DeclarationForm(TestForm):
    kind = forms.ChoiceField(
        label="What is it?",
        choices=[(Dispatch.Kind.EVENT, "A Load Management event"), (Dispatch.Kind.TEST, "A test")],
        widget=forms.RadioSelect,
    )
    provider = forms.ModelChoiceField(
        Organisation.objects.none(), label="Whose test?", required=False, empty_label="Every provider's"
    )
    notified_at = MomentField(
        label="When were the providers notified?",
        help_text="Eastern time. A registration owes its reduction once its notice has run.",
    )
    area = forms.CharField(
        label="Emergency Action Area",
        max_length=80,
        required=False,
        help_text=(
            "Give the same name to every call of one emergency. A provider's surplus in one of them then offsets its "
            "shortfall in another, hour by hour. A call without an area is netted by itself."
        ),
    )

    field_order = ["kind", "provider", "notified_at"]

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        providers = [each.pk for each in organisations_in(PROGRAMME, Organisation.Kind.PROVIDER)]
        self.fields["provider"].queryset = Organisation.objects.filter(pk__in=providers)  # type: ignore[attr-defined]
        self.fields["provider"].shown_when = {"kind": [Dispatch.Kind.TEST]}  # type: ignore[attr-defined]
        self.fields["area"].shown_when = {"kind": [Dispatch.Kind.EVENT]}  # type: ignore[attr-defined]

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.get("kind") != Dispatch.Kind.TEST:
            self.cleaned_data["provider"] = None
        else:
            self.cleaned_data["area"] = ""


class CancellationForm(forms.Form):
    reason = TextField(label="Why is it canceled?", rows=2)


@require_safe
def event_list(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    ROLES.in_view(user)
    page = page_of(request, dispatches(user).reverse())
    return render(request, "pjm_dr/events.html", {"page": page, "operator": ROLES.is_operator(user)})


@require_safe
def detail(request: HttpRequest, event: int) -> HttpResponse:
    user = signed_in(request)
    found, own = get_object_or_404(dispatches(user), pk=event), [each.pk for each in ROLES.providers_of(user)]
    context = {
        "event": found,
        "operator": ROLES.is_operator(user),
        "positions": [] if found.cancelled_because else positions_in(found, ROLES.in_view(user)),
        "due": Deadlines().named(REPORT.file_by, found.occasion, own[0] if len(own) == 1 else None),
        "cancellation": CancellationForm(),
        "may_call_off": bool(own) and declaring.may_cancel(found, user),
    }
    return render(request, "pjm_dr/event.html", context)


@require_POST
def report(request: HttpRequest, event: int, provider: int) -> HttpResponse:
    organisation = own_organisation(request, provider, PROGRAMME)
    found = get_object_or_404(visible_dispatches(organisation), pk=event)
    with refusal_as_message(request):
        return redirect(reports.start_report(organisation, found.occasion, by=signed_in(request)))
    return redirect(found)


@form_page
def declare(request: HttpRequest) -> HttpResponse:
    ROLES.require_operator(user := signed_in(request))
    form = DeclarationForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            declared = declaring.declare(by=user, **form.cleaned_data)
            messages.success(request, "It is declared, and the providers that it reaches have been told.")
            return redirect(declared)
    return render(request, "pjm_dr/declare.html", {"form": form})


@require_POST
def cancel(request: HttpRequest, event: int) -> HttpResponse:
    user, found = ROLES.operator(request), get_object_or_404(Dispatch, pk=event)
    with refusal_as_message(request):
        given = valid_data(form := CancellationForm(request.POST))
        if preview := unless_seen(request, partial(declaring.preview_cancelling, found, by=user, **given)):
            return render(request, "pjm_dr/cancel.html", {"event": found, "form": form, "preview": preview})
        declaring.cancel(found, by=user, **given)
    return redirect(found)


@form_page
def schedule_test(request: HttpRequest, provider: int) -> HttpResponse:
    organisation, form = own_organisation(request, provider, PROGRAMME), TestForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            test = scheduling.schedule_test(organisation, by=signed_in(request), **form.cleaned_data)
            messages.success(request, "It is scheduled, and the operator has been told.")
            return redirect(test)
    return render(request, "pjm_dr/schedule_test.html", {"form": form})


@require_POST
def call_off(request: HttpRequest, event: int) -> HttpResponse:
    user = signed_in(request)
    test = get_object_or_404(Dispatch, pk=event, by_provider=True, provider__in=ROLES.providers_of(user))
    with refusal_as_message(request):
        scheduling.call_off(test, by=user, **valid_data(CancellationForm(request.POST)))
    return redirect(test)
