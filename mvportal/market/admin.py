from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.html import format_html_join
from django.utils.text import capfirst

from calculations.calendars.deadlines import deadline
from calculations.rulebooks.loader import rulebooks
from calculations.rulebooks.parameters import Parameter
from calculations.rulebooks.schema import Rulebook
from calculations.wording import long_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Role
from mvportal.market import parameter_text
from mvportal.market.auction_dates import faults_in
from mvportal.market.models import Auction, ParameterValue
from mvportal.market.selectors import rules_for
from mvportal.setup.pages import MARKET
from mvportal.setup.recorded import RecordedAdmin
from mvportal.web.forms import DateField
from mvportal.web.requests import signed_in


class AuctionForm(forms.ModelForm):
    """`AuctionAdmin` gives it one program's kinds and dates."""

    book: Rulebook

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.instance.programme = self.book.key
        self.initial |= self.instance.dates

    def clean(self) -> None:
        given = self.cleaned_data
        self.instance.dates = {name: given[name].isoformat() for name in self.book.auction_dates if name in given}
        if Auction.objects.filter(programme=self.book.key, year=given.get("year"), kind=given.get("kind")).exists():
            self.add_error("kind", "That year has this auction already. To move its date, open it in the list.")
        if not self.errors:
            known = {name: given.get(name) or getattr(self.instance, name) for name in ("year", "kind", "opens")}
            for name, fault in faults_in(Auction(programme=self.book.key, dates=self.instance.dates, **known)):
                self.add_error(name, fault)


def _holding_auctions() -> dict[str, Rulebook]:
    return {key: book for key, book in rulebooks().items() if book.auction_kinds}


@admin.register(Auction)
class AuctionAdmin(RecordedAdmin):
    group = MARKET
    about = "The dates from which the filing deadlines are counted."
    list_display = ["auction", "programme", "opens"]
    list_filter = ["programme"]
    ordering = ["-opens"]

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """The program comes first, since the kinds and dates are its own."""
        books = _holding_auctions()
        if book := books.get(request.GET.get("programme", "")):
            return super().add_view(request, form_url, {"subtitle": book.name})
        operated = signed_in(request).operated_programmes(Role.ADMINISTRATOR)
        offered = [book for key, book in books.items() if key in operated] or list(books.values())
        if len(offered) == 1:
            return redirect(f"{request.path}?programme={offered[0].key}")
        return TemplateResponse(request, "admin/choose_programme.html", {"title": "Add auction", "books": offered})

    def _book(self, request: HttpRequest, auction: Auction | None) -> Rulebook:
        return auction.book if auction else rulebooks()[request.GET["programme"]]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        dates = ["opens", *self._book(request, obj).auction_dates]
        return ["programme", *dates, "deadlines"] if obj else ["year", "kind", *dates]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any) -> Any:
        book = self._book(request, obj)
        fields: dict[str, Any] = {name: DateField(label=capfirst(book.anchors[name])) for name in book.auction_dates}
        if not obj:
            fields["kind"] = forms.ChoiceField(choices=list(book.auction_kinds.items()), widget=forms.RadioSelect)
        form = type("AuctionForm", (AuctionForm,), {"book": book, **fields})
        return super().get_form(request, obj, change, form=form, **options)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        """Submissions rest on what the auction is. Its dates can move."""
        return ["programme", "deadlines"] if obj else []

    @admin.display(ordering="year")
    def auction(self, auction: Auction) -> str:
        return str(auction)

    def deadlines(self, auction: Auction) -> str:
        rules = rules_for(auction.programme, auction.year)
        found = (deadline(name, rules, auction.anchors) for name in auction.book.deadlines)
        lines = [(due.label, long_date(due.day), due.rule) for due in found if due]
        return format_html_join("", '<p>{}: {} <span class="hint">{}</span></p>', lines)

    def response_add(self, request: HttpRequest, obj: Any, post_url_continue: Any = None) -> HttpResponse:
        self.message_user(request, "The auction is added. Check the deadlines that follow from it.", messages.SUCCESS)
        return redirect("admin:market_auction_change", obj.pk)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        for caution in obj.book.cautions_in(obj.year):
            messages.warning(request, caution)


class ParameterValueForm(forms.ModelForm):
    value = forms.CharField(widget=forms.Textarea(attrs={"rows": 6}))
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
        field = self.fields["value"]
        field.label, field.required = self.parameter.label, not parameter_text.may_be_empty(self.parameter)
        field.help_text = f"{parameter_text.hint(self.parameter)} ({self.parameter.rule})"
        self.fields["from_year"].label, self.fields["until_year"].label = "First year", "Last year"
        if parameter_text.is_one_line(self.parameter):
            field.widget = forms.TextInput(attrs={"class": "short"})

    @property
    def parameter(self) -> Parameter:
        return rulebooks()[self.programme].parameters[self.name]

    def clean_value(self) -> Any:
        try:
            value = parameter_text.from_text(self.parameter, self.cleaned_data["value"])
            self.parameter.require_in_range(value)
        except ValueError as fault:
            raise forms.ValidationError(f"{fault}.") from None
        if self.is_statement and not any(letter.isalpha() for line in value for letter in line):
            raise forms.ValidationError("Enter at least one statement. An officer cannot certify nothing.")
        return value

    @property
    def is_statement(self) -> bool:
        kinds = rulebooks()[self.programme].kinds.values()
        return self.parameter.certified or any(kind.certification == self.name for kind in kinds)


class ParameterAdmin(RecordedAdmin):
    """`reviews.impact` registers it, with the report that comes before saving."""

    group = MARKET
    about = "Each rulebook’s factors, limits and statements, and your own values in their place."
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
        return super().add_view(request, form_url, {"title": "Set a parameter", **(extra_context or {})})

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
        context = {"title": "Parameters", "books": books, "year": year}
        return TemplateResponse(request, "admin/parameters.html", context)
