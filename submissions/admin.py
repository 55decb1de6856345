"""Waivers, which are all that an administrator does on the providers' side."""

from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest

from calculations.rulebooks.loader import rulebooks
from mvportal.accounts.models import Organisation
from mvportal.fields import YearInput
from mvportal.market.models import Auction
from mvportal.setup.pages import CHOOSE, MARKET, SetUpAdmin
from mvportal.web.confirming import confirm
from mvportal.web.forms import DateField, TextField, refusal_on
from mvportal.web.requests import signed_in
from submissions.models import Waiver
from submissions.occasions import Occasion
from submissions.waivers import check_waiver, consequences_of_waiver, grant_waiver, waivable


def _deadline_choices() -> list[Any]:
    by_programme = [
        (
            book.name,
            [(f"{key}:{name}", f"{book.deadlines[name].label} ({book.deadlines[name].rule})") for name in names],
        )
        for key, book in rulebooks().items()
        if (names := waivable(book))
    ]
    return [("", CHOOSE), *by_programme]


class _AuctionField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        """Two programs can have an auction of the same name."""
        return f"{obj.book.name}: {obj}"


class WaiverForm(forms.ModelForm):
    organisation = forms.ModelChoiceField(
        Organisation.objects.filter(kind=Organisation.Kind.PROVIDER), label="Provider", empty_label=CHOOSE
    )
    which = forms.ChoiceField(choices=_deadline_choices, label="Deadline")
    for_auction = _AuctionField(Auction.objects.all(), label="Auction", required=False, empty_label=CHOOSE)
    for_year = YearInput(label="Year", required=False)
    for_month = DateField(label="Month", required=False, help_text="Any day of it.")
    until = DateField(label="New last day")
    reason = TextField(help_text="It goes on the record of the submissions that the waiver touches.")

    class Meta:
        model = Waiver
        fields = ["organisation", "which", "for_auction", "for_year", "for_month", "until", "reason"]

    def __init__(self, *arguments: Any, **options: Any) -> None:
        """Each deadline belongs to an auction, a year or a month. Only that one is shown, and asked for."""
        super().__init__(*arguments, **options)
        filed_for = {
            f"{key}:{name}": what for key, book in rulebooks().items() for name, what in waivable(book).items()
        }
        for what in ("auction", "year", "month"):
            field: Any = self.fields[f"for_{what}"]
            field.shown_when = {"which": [which for which in filed_for if filed_for[which] == what]}

    def clean(self) -> None:
        if self.errors:
            return
        programme, name = self.cleaned_data["which"].split(":")
        filed_for = waivable(rulebooks()[programme])[name]
        chosen = self.cleaned_data[f"for_{filed_for}"]
        if not chosen or (filed_for == "auction" and chosen.programme != programme):
            self.add_error(f"for_{filed_for}", f"Give the {filed_for} of this program that the deadline belongs to.")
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
class WaiverAdmin(SetUpAdmin):
    group = MARKET
    about = "A later last day for one provider’s deadline."
    list_display = ["__str__", "reason", "granted_by", "granted_at"]
    list_select_related = ["organisation", "auction", "granted_by"]
    ordering = ["-pk"]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any) -> Any:
        return super().get_form(request, obj, change, **options) if obj else WaiverForm

    def save_form(self, request: HttpRequest, form: Any, change: bool) -> Waiver:
        form.save(commit=False)
        provider = form.cleaned_data["organisation"]
        effects = consequences_of_waiver(provider, form.occasion, form.terms["deadline"], form.terms["until"])
        confirm(request, "Grant the waiver?", effects, button="Grant the waiver")
        return grant_waiver(provider, form.occasion, by=signed_in(request), **form.terms)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        """`grant_waiver` has saved it."""

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
