"""The provider's resources."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.schema import Rulebook
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import came_from, form_page, page_of, refusal_as_message, signed_in
from submissions import access, resources
from submissions.models import Resource
from submissions.questions.answers import answer_records
from submissions.questions.forms import QuestionsForm
from submissions.views.lookups import desks, own_organisation

_FIRST_PERIOD = 2008
_PERIODS_AHEAD = 5


class ResourcesField(forms.ModelMultipleChoiceField):
    def __init__(self, queryset: QuerySet[Resource], **options: Any) -> None:
        super().__init__(queryset, **{"widget": forms.CheckboxSelectMultiple, "required": False, **options})

    def label_from_instance(self, obj: Any) -> str:
        facts = filter(None, [obj.zone, obj.installation_period and f"installed {obj.installation_period}"])
        return " · ".join([obj.name, *facts])


class ResourceForm(QuestionsForm):
    def __init__(self, book: Rulebook, resource: Resource | None, **options: Any) -> None:
        saved, version = (resource.details, resource.version) if resource else ({}, 0)
        own: dict[str, forms.Field] = {"name": forms.CharField(max_length=100)}
        if book.zones:
            zones = [(key, key if zone.name == key else f"{key}: {zone.name}") for key, zone in book.zones.items()]
            own["zone"] = forms.ChoiceField(label=book.resource.zone_label, choices=[("", "Choose…"), *zones])
        if book.resource.has_installation_period:
            own["installation_period"] = self._period_field()
        initial = {name: str(getattr(resource, name)) for name in own} if resource else {}
        super().__init__(book.resource.questions, saved, version, initial=initial, **options)
        self.own, self.fields = list(own), own | self.fields

    def _period_field(self) -> forms.Field:
        last = DeliveryYear.holding(clock.today()).first + _PERIODS_AHEAD
        periods = [DeliveryYear(first) for first in range(last, _FIRST_PERIOD - 1, -1)]
        choices = [(str(each), f"{each}: June {each.first} to May {each.first + 1}") for each in periods]
        return forms.TypedChoiceField(choices=[("", "Choose…"), *choices], coerce=DeliveryYear.parse)

    @property
    def resource_fields(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.own} | {"details": self.answers}


def _own(request: HttpRequest, resource: int) -> Resource:
    return get_object_or_404(access.own_resources(signed_in(request)), pk=resource)


@require_safe
def resource_list(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, *FILING_ROLES)
    page, listed = page_of(request, access.own_resources(user).order_by("programme", "name", "pk"), 100), desks(user)
    for desk in listed:
        place = (desk["organisation"].pk, desk["book"].key)
        desk["resources"] = [each for each in page if (each.organisation_id, each.programme) == place]
    return render(request, "submissions/resources/list.html", {"page": page, "desks": listed})


@form_page
def create(request: HttpRequest, organisation: int, programme: str) -> HttpResponse:
    provider, book = own_organisation(request, organisation, programme), rulebook(programme)
    form = ResourceForm(book, None, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            resource = resources.create_resource(provider, programme, by=signed_in(request), **form.resource_fields)
            messages.success(request, f"{resource} is added.")
            return redirect(came_from(request) or "submissions:resources")
    return render(request, "submissions/resources/form.html", {"form": form, "book": book})


@require_safe
def detail(request: HttpRequest, resource: int) -> HttpResponse:
    found = _own(request, resource)
    context = {
        "resource": found,
        "details": answer_records(found.book.resource.questions, found.details),
        "settled": resources.is_settled(found),
        "submissions": access.own_submissions(signed_in(request)).filter(claims__resource=found),
    }
    return render(request, "submissions/resources/detail.html", context)


@form_page
def edit(request: HttpRequest, resource: int) -> HttpResponse:
    found = _own(request, resource)
    form = ResourceForm(found.book, found, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            version = form.cleaned_data["version"]
            return redirect(
                resources.change_resource(found, by=signed_in(request), version=version, **form.resource_fields)
            )
    return render(request, "submissions/resources/form.html", {"form": form, "book": found.book, "resource": found})


@require_POST
def delete(request: HttpRequest, resource: int) -> HttpResponse:
    found = _own(request, resource)
    with refusal_as_message(request):
        resources.delete_resource(found, by=signed_in(request))
        messages.success(request, f"{found} is deleted.")
    return redirect("submissions:resources")
