from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.widgets import AdminDateWidget
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse

from calculations.calendars.deadlines import deadline
from calculations.rulebooks.loader import rulebooks
from calculations.rulebooks.parameters import Parameter
from calculations.wording import long_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.market import parameter_text
from mvportal.market.models import Auction, ParameterValue
from mvportal.market.selectors import rules_for
from mvportal.setup.recorded import RecordedAdmin


def _auction_kinds() -> list[Any]:
    books = [book for book in rulebooks().values() if book.auction_kinds]
    return [("", "---------"), *((book.name, list(book.auction_kinds.items())) for book in books)]


def _further_dates() -> dict[str, forms.DateField]:
    return {
        name: forms.DateField(
            label=book.anchors[name][:1].upper() + book.anchors[name][1:],
            help_text=f"For {book.name} only.",
            required=False,
            widget=AdminDateWidget,
        )
        for book in rulebooks().values()
        for name in book.auction_dates
    }


class AuctionForm(forms.ModelForm):
    kind = forms.ChoiceField(choices=_auction_kinds)

    class Meta:
        model = Auction
        fields = ["programme", "year", "kind", "opens"]

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.initial |= self.instance.dates

    def clean(self) -> None:
        book = rulebooks().get(self.cleaned_data.get("programme") or self.instance.programme)
        names = book.auction_dates if book else []
        self.instance.dates = {name: day.isoformat() for name in names if (day := self.cleaned_data.get(name))}
        for name in names:
            if name not in self.instance.dates and name not in self.errors:
                self.add_error(name, "This programme's deadlines need this date.")


@admin.register(Auction)
class AuctionAdmin(RecordedAdmin):
    form = type("AuctionForm", (AuctionForm,), _further_dates())
    list_display = ["__str__", "programme", "opens"]
    list_filter = ["programme"]
    ordering = ["-opens"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        further = [*obj.book.auction_dates, "deadlines"] if obj else list(_further_dates())
        return ["programme", "year", "kind", "opens", *further]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any) -> Any:
        form = super().get_form(request, obj, change, **options)
        if obj:
            form.base_fields.pop("kind", None)
        return form

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        """Submissions rest on what the auction is. Its dates can move."""
        return ["programme", "year", "kind", "deadlines"] if obj else []

    def deadlines(self, auction: Auction) -> str:
        rules = rules_for(auction.programme, auction.year)
        found = (deadline(name, rules, auction.anchors) for name in auction.book.deadlines)
        return "\n".join(f"{due.label}: {long_date(due.day)} ({due.rule})" for due in found if due)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        for caution in obj.book.cautions_in(obj.year):
            messages.warning(request, caution)


class ParameterValueForm(forms.ModelForm):
    value = forms.CharField(widget=forms.Textarea(attrs={"rows": 8, "cols": 90}), required=False)
    programme: str
    name: str

    class Meta:
        model = ParameterValue
        fields = ["value", "from_year", "until_year", "reason"]

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.instance.programme, self.instance.name = self.programme, self.name
        value = self.instance.value if self.instance.pk else self.parameter.value_in(None)
        self.initial["value"] = parameter_text.as_text(self.parameter, value)
        self.fields["value"].label = self.parameter.label
        self.fields["value"].help_text = f"{parameter_text.hint(self.parameter)} ({self.parameter.rule})"

    @property
    def parameter(self) -> Parameter:
        return rulebooks()[self.programme].parameters[self.name]

    def clean_value(self) -> Any:
        try:
            return parameter_text.from_text(self.parameter, self.cleaned_data["value"])
        except ValueError as fault:
            raise forms.ValidationError(f"{fault}.") from None


@admin.register(ParameterValue)
class ParameterAdmin(RecordedAdmin):
    form = ParameterValueForm

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any) -> Any:
        programme, name = (obj.programme, obj.name) if obj else (request.GET.get("programme"), request.GET.get("name"))
        if programme not in rulebooks() or name not in rulebooks()[programme].parameters:
            raise Http404
        form = super().get_form(request, obj, change, **options)
        return type(form.__name__, (form,), {"programme": programme, "name": name})

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """The admin's own “Add” link names no parameter, so it leads to the list in which one is chosen."""
        if "name" not in request.GET:
            return redirect("admin:market_parametervalue_changelist")
        return super().add_view(request, form_url, extra_context)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """Every parameter of every rulebook, and not only those that the operator has changed."""
        year = DeliveryYear.holding(clock.today())
        changes = list(ParameterValue.objects.all())
        books = {
            book.name: [
                {
                    "programme": key,
                    "name": name,
                    "parameter": parameter,
                    "shipped": parameter_text.as_text(parameter, parameter.value_in(year)),
                    "changes": [
                        (change, parameter_text.as_text(parameter, change.value))
                        for change in changes
                        if (change.programme, change.name) == (key, name)
                    ],
                }
                for name, parameter in book.parameters.items()
            ]
            for key, book in rulebooks().items()
        }
        context = {**self.admin_site.each_context(request), "title": "Parameters", "books": books, "year": year}
        return TemplateResponse(request, "admin/parameters.html", context)
