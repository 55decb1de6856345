from typing import Any

from django import forms

from mvportal.accounts.models import Organisation
from mvportal.fields import YearInput
from mvportal.web.forms import TextField
from reviews.privacy.retention import MOST_YEARS, providers_in


class RetentionForm(forms.Form):
    years = forms.IntegerField(
        label="Years to keep uploads",
        required=False,
        min_value=1,
        max_value=MOST_YEARS,
        help_text="Counted from the end of the year that a submission is for. Leave it blank to keep them forever.",
    )


class HoldForm(forms.Form):
    provider = forms.ModelChoiceField(Organisation.objects.none(), required=False, empty_label="Every provider")
    year = YearInput(required=False, help_text="Like 2024/25. Leave it blank for every year.")
    reason = TextField(label="What the hold is for", rows=2, help_text="Providers are not shown holds.")

    def __init__(self, programme: str, **options: Any) -> None:
        super().__init__(**options)
        self.fields["provider"].queryset = providers_in(programme)  # type: ignore[attr-defined]
