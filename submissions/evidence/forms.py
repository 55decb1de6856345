"""What a page's query asks of a table or a meter."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django import forms
from django.http import QueryDict

from calculations.calendars.eastern import as_eastern
from calculations.viewing.periods import Period
from calculations.viewing.terms import TESTS, Condition, Layout, Selection
from submissions.evidence.searching import KINDS
from submissions.scenarios.forms import RowsField

MOST_CONDITIONS = 6


class _Choice(forms.TypedChoiceField):
    """Of a column or a meter, by its position."""

    def __init__(self, label: str, choices: Sequence[tuple[Any, str]], **options: Any) -> None:
        super().__init__(label=label, choices=choices, coerce=int, empty_value=None, required=False, **options)


class RowsForm(forms.Form):
    q = forms.CharField(label="In any column", required=False, max_length=200)
    rows = RowsField(label="Rows, by number", required=False, max_length=20_000)
    file = forms.CharField(required=False, max_length=500, widget=forms.HiddenInput)
    finding = forms.CharField(required=False, max_length=100, widget=forms.HiddenInput)
    descending = forms.BooleanField(required=False, widget=forms.HiddenInput)

    def __init__(self, layout: Layout, query: QueryDict) -> None:
        super().__init__(query)
        columns = [(at, column.heading) for at, column in enumerate(layout.columns)]
        adding = [(at, heading) for at, heading in columns if layout.columns[at].totals]
        self.fields["sort"] = _Choice("Sort by", columns, widget=forms.HiddenInput)
        self.fields["of"] = _Choice("Add up", adding)
        self.fields["by"] = _Choice("For each", columns)
        if len(layout.files) > 1:
            files = forms.Select(choices=[("", "Any"), *((name, name) for name in layout.files)])
            self.fields["file"].widget = files
        for number in range(MOST_CONDITIONS):
            self.fields[f"column{number}"] = _Choice("Column", [("", "Choose…"), *columns])
            self.fields[f"test{number}"] = forms.ChoiceField(label="Test", choices=list(TESTS.items()), required=False)
            self.fields[f"value{number}"] = forms.CharField(label="Value", required=False, max_length=500)

    @property
    def free_number(self) -> int | None:
        """That of the first condition which is not in use."""
        return next((number for number in range(MOST_CONDITIONS) if not self.data.get(f"column{number}")), None)

    def condition_rows(self) -> list[list[forms.BoundField]]:
        """Those in use, and one more."""
        shown = [n for n in range(MOST_CONDITIONS) if self.data.get(f"column{n}") or n == self.free_number]
        return [[self[f"{name}{number}"] for name in ("column", "test", "value")] for number in shown]

    @property
    def selection(self) -> Selection:
        given = self.cleaned_data
        conditions = [
            Condition(given[f"column{number}"], given[f"test{number}"] or "contains", given[f"value{number}"])
            for number in range(MOST_CONDITIONS)
            if given[f"column{number}"] is not None
        ]
        return Selection(conditions, given["q"], [(first, last) for first, last in given["rows"]], given["file"])


class _MomentField(forms.Field):
    """Eastern, unless it has an offset, as a link to the hour that the clocks repeat needs."""

    def to_python(self, value: Any) -> int | None:
        try:
            moment = datetime.fromisoformat(value) if value else None
        except ValueError:
            raise forms.ValidationError("Enter a date and a time, like 2025-07-15 14:00.") from None
        if moment and not 1900 <= moment.year <= 2200:
            raise forms.ValidationError("Enter a year between 1900 and 2200.")
        return int(as_eastern(moment).timestamp()) if moment else None


class PeriodForm(forms.Form):
    start = _MomentField(label="From", required=False)
    end = _MomentField(label="To", required=False)

    def __init__(self, meters: Sequence[object], query: QueryDict) -> None:
        super().__init__(query)
        self.fields["meter"] = _Choice("Meter", [(at, str(meter)) for at, meter in enumerate(meters)])

    def clean(self) -> None:
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        if start is not None and end is not None and end <= start:
            self.add_error("end", "The end must come after the start.")

    def period(self, whole: Period) -> Period:
        return period_within(whole, *(self.cleaned_data.get(name) for name in ("start", "end")))


def period_within(whole: Period, start: int | None, end: int | None) -> Period:
    """An end that is not given is that of the meter's readings."""
    asked = Period(whole.start if start is None else start, whole.end if end is None else end)
    return asked if asked.seconds > 0 else whole


class SearchForm(forms.Form):
    q = forms.CharField(
        label="Search for",
        required=False,
        max_length=200,
        help_text="Every word must be there. Put a phrase in quotation marks.",
        widget=forms.SearchInput,
    )
    kind = forms.ChoiceField(choices=list(KINDS.items()), required=False, widget=forms.HiddenInput)
    submission = forms.SlugField(required=False, max_length=24, widget=forms.HiddenInput)
