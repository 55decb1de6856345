from typing import Any

from django import forms

from mvportal.accounts.models import User
from mvportal.web.forms import DateField, TextField
from submissions.libraries.models import Version
from submissions.libraries.selectors import keepers_for, newest_of, open_to
from submissions.models import Submission


class TableForm(forms.Form):
    file = forms.FileField(
        label="Table of deemed values",
        help_text=(
            "A workbook or CSV file with a row for each measure code and period: the code, the first and last day in "
            "force, the values for one unit, and the document that they come from."
        ),
    )


class NewLibraryForm(TableForm):
    name = forms.CharField(max_length=100, help_text="Such as the manual that the values come from.")
    keeper = forms.ChoiceField(label="Who can use it?", widget=forms.RadioSelect)
    field_order = ["name", "keeper", "file"]

    def __init__(self, user: User, **options: Any) -> None:
        super().__init__(**options)
        self.keepers = {keeper.key: keeper for keeper in keepers_for(user)}
        self.fields["keeper"].choices = [(key, each.label) for key, each in self.keepers.items()]  # type: ignore[attr-defined]
        self.fields["keeper"].initial = next(iter(self.keepers)) if len(self.keepers) == 1 else None


class PublishForm(forms.Form):
    number = forms.IntegerField(widget=forms.HiddenInput)
    note = TextField(label="What is new in this version?", rows=2, required=False, max_length=2000)


class SearchForm(forms.Form):
    q = forms.CharField(label="Code, name or reference", required=False, widget=forms.SearchInput)
    on = DateField(label="In force on", required=False)


class ChoiceForm(forms.Form):
    version = forms.ChoiceField(label="Measure library", widget=forms.RadioSelect, required=False)

    def __init__(self, submission: Submission, chosen: Version | None, **options: Any) -> None:
        super().__init__(initial={"version": chosen.pk if chosen else ""}, **options)
        offered = [*([chosen] if chosen else []), *newest_of(open_to(submission))]
        self.versions = {str(each.pk): each for each in offered}
        choices = [(key, f"{each}. {each.library.whose}.") for key, each in self.versions.items()]
        self.fields["version"].choices = [*choices, ("", "None: every row gives its own values")]  # type: ignore[attr-defined]
        self.fields["version"].error_messages["invalid_choice"] = "That is not offered now. Choose one of these."
