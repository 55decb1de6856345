from typing import Any

from django import forms

from mvportal.accounts.models import Organisation
from mvportal.fields import YearInput, programme_choices
from mvportal.web.forms import CountField, TextField
from reviews.coverage.selectors import KINDS
from reviews.years.granting import possible_grantees
from reviews.years.samples import MOST_DRAWS


class GrantForm(forms.Form):
    organisation = forms.ModelChoiceField(Organisation.objects.none(), label="Organization", empty_label="Choose…")
    year = YearInput()
    reason = TextField(label="Why they are given the year", rows=2)

    def __init__(self, programme: str, **options: Any) -> None:
        super().__init__(**options)
        self.fields["organisation"].queryset = possible_grantees(programme)  # type: ignore[attr-defined]


class LinesFilter(forms.Form):
    q = forms.CharField(required=False)
    provider = forms.CharField(required=False)
    zone = forms.CharField(required=False)
    lacking = forms.ChoiceField(choices=list(KINDS.items()), required=False)


class RegisterFilter(forms.Form):
    q = forms.CharField(label="Search", required=False, widget=forms.SearchInput)
    programme = forms.ChoiceField(label="Program", required=False, choices=lambda: [("", "All"), *programme_choices()])
    year = YearInput(required=False)


class DrawForm(forms.Form):
    draws = CountField(
        min_value=1,
        max_value=MOST_DRAWS,
        initial=60,
        help_text="If none of 60 fails, under 5% of the MW does, with 95% confidence. For under 1%, it takes 300.",
    )
    seed = forms.CharField(max_length=200, help_text="Keep this random one, or give one that others have agreed to.")


class SheetForm(forms.Form):
    upload = forms.FileField(label="Filled-in field sheet", help_text="The workbook, or a CSV with the same columns.")
