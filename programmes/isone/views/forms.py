"""The program's own forms. The rules behind them are in the services."""

from typing import Any

from django import forms
from django.db.models import QuerySet

from calculations.methods.isone.months import Month
from calculations.results import Values
from mvportal import clock
from mvportal.market.selectors import RulesInForce
from mvportal.web.forms import DateField, NumberField, TextField
from programmes.isone.assets.registering import FIELDS, fields_not_asked
from programmes.isone.assets.searching import searched
from programmes.isone.models import Asset, Audit
from programmes.isone.programme import PROGRAMME
from submissions.models import Resource

_MONTHS_BACK = 36
_CLOCKS = [
    ("", "As the file says; otherwise Eastern, with daylight saving"),
    ("Etc/GMT+5", "Eastern standard time all year"),
    ("UTC", "UTC"),
]


def _is_metered(resource: Resource) -> bool:
    return bool(resource.details["measure_type"] != "efficiency")


def _field_of_asset(name: str) -> Any:
    return Asset._meta.get_field(name).formfield()  # type: ignore[union-attr]


class AssetForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput, initial=0)

    def __init__(self, resource: Resource, asset: Asset | None, **options: Any) -> None:
        super().__init__(initial=forms.model_to_dict(asset) if asset else {}, **options)
        self.fields |= {name: _field_of_asset(name) for name in FIELDS}
        self._retype("expected_kw", NumberField, min_value=0, max_digits=12, decimal_places=3)
        for limit in ("low_kw", "high_kw"):
            self._retype(limit, NumberField, max_digits=12, decimal_places=3)
        self._retype("in_service_from", DateField)
        self._retype("retired_on", DateField)
        for name in fields_not_asked(resource):
            del self.fields[name]

    def _retype(self, name: str, kind: type[forms.Field], **options: Any) -> None:
        plain = self.fields[name]
        self.fields[name] = kind(label=plain.label, help_text=plain.help_text, required=plain.required, **options)


class AssetSearchForm(forms.Form):
    q = forms.CharField(label="Name, identifier, address, account or meter", required=False, max_length=200)

    def among(self, assets: QuerySet[Asset]) -> QuerySet[Asset]:
        return searched(assets, self.cleaned_data["q"]) if self.is_valid() else assets.none()


class MeterNoticeForm(forms.Form):
    since = DateField(
        label="First day of inaccurate data", help_text="If you are not sure, give the earliest it can be."
    )
    description = TextField(label="What is wrong, and how it was found")


class MendedForm(forms.Form):
    until = DateField(label="Last day of inaccurate data")
    remedy = TextField(label="What was done")


class ReadingForm(forms.Form):
    """What an uploaded file may not say itself."""

    timezone = forms.ChoiceField(label="Clock", required=False, choices=_CLOCKS)

    def options(self, *names: str) -> Values:
        return {name: self.cleaned_data.get(name) for name in ("timezone", *names)}


class SystemLoadForm(ReadingForm):
    month = forms.TypedChoiceField(coerce=Month.parse)
    file = forms.FileField(label="Hourly system load", help_text="CSV or Excel. It may hold other months too.")
    sheet = forms.CharField(required=False, max_length=200, help_text="If the workbook has several.")
    column = forms.CharField(
        label="Column of the load", required=False, max_length=200, help_text="If there are several."
    )
    unit = forms.ChoiceField(required=False, choices=[("", "As the file says"), ("MW", "MW"), ("MWh", "MWh")])
    field_order = ["month", "file", "sheet", "column", "unit"]

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        rules, this_month = RulesInForce(), Month.holding(clock.today())
        past = (this_month + -back for back in range(1, _MONTHS_BACK))
        choices = [(str(month), month.name) for month in past if month.season(rules(PROGRAMME, month.year))]
        self.fields["month"].choices = choices  # type: ignore[attr-defined]


class OpenAuditForm(forms.Form):
    window_start = DateField(
        label="Start of the audit window",
        help_text="Its month is the one that is evaluated, and must have performance hours.",
    )
    purpose = TextField(label="Why is it wanted? (optional)", required=False, rows=3)


class DenyAuditForm(forms.Form):
    reason = TextField(help_text="The participant reads this.")


class HoldAuditForm(forms.Form):
    held_on = DateField(label="Day on which it was held", initial=clock.today)


class EvaluateAuditForm(ReadingForm):
    measures = forms.FileField(label="The ISO's own table of measures", required=False)
    meter = forms.FileField(label="The ISO's own meter data", required=False, help_text="Net of parasitic load.")
    facility_load = forms.FileField(label="Facility load that goes with it", required=False)
    zeros_confirmed = forms.BooleanField(label="The zeros in these files are right", required=False)
    field_order = ["measures", "meter", "facility_load"]

    def __init__(self, audit: Audit, **options: Any) -> None:
        super().__init__(**options)
        unused = ["measures"] if _is_metered(audit.resource) else ["meter", "timezone", "zeros_confirmed"]
        for name in unused + ([] if audit.resource.details.get("net_supply_capable") else ["facility_load"]):
            del self.fields[name]

    def clean(self) -> None:
        if self.cleaned_data.get("facility_load") and not self.cleaned_data.get("meter"):
            self.add_error("meter", "Give the meter data that the facility load goes with.")

    @property
    def arguments(self) -> dict[str, Any]:
        files = {name: self.cleaned_data.get(name) for name in ("measures", "meter", "facility_load")}
        return {
            "uploads": {name: file for name, file in files.items() if file},
            "options": self.options("zeros_confirmed"),
        }


class CompleteAuditForm(forms.Form):
    conclusion = TextField(label="What the audit found", help_text="The participant reads this.")
    update_performance = forms.BooleanField(
        label="Update the month's approved performance to the audited value",
        required=False,
        help_text="This supersedes the decision on the month's report (M-MVDR §13.2(1)).",
    )
