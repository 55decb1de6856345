"""Waivers, which are all that an administrator does on the providers' side."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.widgets import AdminDateWidget
from django.http import HttpRequest

from calculations.rulebooks.loader import rulebooks
from mvportal.accounts.models import Organisation
from mvportal.fields import YearInput
from mvportal.market.models import Auction
from mvportal.web.forms import refusal_on
from mvportal.web.requests import signed_in
from submissions.models import Waiver
from submissions.occasions import Occasion
from submissions.waivers import check_waiver, grant_waiver, waivable


def _deadline_choices() -> list[Any]:
    return [
        (
            book.name,
            [(f"{key}:{name}", f"{book.deadlines[name].label} ({book.deadlines[name].rule})") for name in names],
        )
        for key, book in rulebooks().items()
        if (names := waivable(book))
    ]


class WaiverForm(forms.ModelForm):
    organisation = forms.ModelChoiceField(
        Organisation.objects.filter(kind=Organisation.Kind.PROVIDER), label="Provider"
    )
    which = forms.ChoiceField(choices=_deadline_choices, label="Deadline")
    for_auction = forms.ModelChoiceField(Auction.objects.all(), required=False, help_text="For a plan.")
    for_year = YearInput(required=False, help_text="For a yearly report. Like 2024/25.")
    for_month = forms.DateField(
        required=False, widget=AdminDateWidget, help_text="For a monthly report: any day of it."
    )

    class Meta:
        model = Waiver
        fields = ["organisation", "which", "for_auction", "for_year", "for_month", "until", "reason"]

    def clean(self) -> None:
        if self.errors:
            return
        programme, name = self.cleaned_data["which"].split(":")
        filed_for = waivable(rulebooks()[programme])[name]
        chosen = self.cleaned_data[f"for_{filed_for}"]
        if not chosen or (filed_for == "auction" and chosen.programme != programme):
            self.add_error(f"for_{filed_for}", f"Give the {filed_for} of this programme that the deadline belongs to.")
            return
        if filed_for == "auction":
            self.occasion = Occasion.of_auction(chosen)
        else:
            self.occasion = (
                Occasion.of_month(programme, chosen) if filed_for == "month" else Occasion(programme, chosen)
            )
        self.terms = {"deadline": name, "until": self.cleaned_data["until"], "reason": self.cleaned_data["reason"]}
        with refusal_on(self):
            check_waiver(Waiver(organisation=self.cleaned_data["organisation"], **self.occasion.columns, **self.terms))


@admin.register(Waiver)
class WaiverAdmin(admin.ModelAdmin):
    list_display = ["__str__", "reason", "granted_by", "granted_at"]
    list_select_related = ["organisation", "auction", "granted_by"]
    ordering = ["-pk"]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any) -> Any:
        return super().get_form(request, obj, change, **options) if obj else WaiverForm

    def save_form(self, request: HttpRequest, form: Any, change: bool) -> Waiver:
        form.save(commit=False)
        return grant_waiver(form.cleaned_data["organisation"], form.occasion, by=signed_in(request), **form.terms)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        """`grant_waiver` has saved it."""

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
