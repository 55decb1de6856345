from decimal import Decimal
from typing import Any

from django import forms

from mvportal.accounts.models import Organisation, User
from mvportal.web.forms import CountField, DateField, FilesField, NumberField, TextField
from reviews.assignment import possible_auditors
from reviews.audits.opening import possible_staff
from submissions.models import Decision, Resource, Submission


class OpenForm(forms.Form):
    resource = forms.ModelChoiceField(Resource.objects.none(), empty_label=None)
    reason = TextField(
        label="Why it is audited", rows=3, help_text="The provider can read this once it knows of the audit."
    )
    announced = forms.BooleanField(
        label="Tell the provider now",
        required=False,
        initial=True,
        help_text="Otherwise it is told when records are first asked for, or when the audit is finalized.",
    )

    def __init__(self, approval: Decision, **options: Any) -> None:
        super().__init__(**options)
        self.fields["resource"].queryset = approval.revision.resources.all()  # type: ignore[attr-defined]


class AssignForm(forms.Form):
    def __init__(self, submission: Submission, *, assigned: User | Organisation | None = None, **options: Any) -> None:
        super().__init__(**options)
        staff = {f"staff-{each.pk}": each for each in possible_staff(submission)}
        firms = {f"firm-{each.pk}": each for each in possible_auditors(submission)}
        self._conductors: dict[str, User | Organisation] = {**staff, **firms}
        groups: dict[str, dict[str, Any]] = {"The operator’s reviewers": staff, "Organizations with auditors": firms}
        choices = [(label, [(key, str(each)) for key, each in group.items()]) for label, group in groups.items()]
        self.fields["conductor"] = forms.ChoiceField(
            label="Who conducts it",
            choices=[("", "Choose…"), *choices],
            initial=next((key for key, each in self._conductors.items() if each == assigned), ""),
            help_text="An organization’s auditors can then read the audited submission, and this resource’s customers.",
        )

    def clean_conductor(self) -> User | Organisation:
        return self._conductors[self.cleaned_data["conductor"]]


class AcceptForm(forms.Form):
    agency = forms.CharField(label="The state’s agency", max_length=200)
    reason = TextField(label="How its audit meets the requirements")


class CancelForm(forms.Form):
    reason = TextField(label="Why it is canceled", rows=3)


class AskForm(forms.Form):
    text = TextField(
        label="Records that you need", help_text="Such as calibration records, invoices or the tracking database."
    )
    due = DateField(label="Due by")


class ReplyForm(forms.Form):
    uploads = FilesField(label="Files", required=False)
    text = TextField(label="Remarks", required=False, rows=3)


class EnlargeForm(forms.Form):
    size = CountField(label="Measures in the larger sample", min_value=1, max_value=10**9)


class DrawForm(forms.Form):
    size = CountField(
        label="Measures in the sample",
        required=False,
        min_value=1,
        max_value=10**9,
        help_text="Leave it blank for the size that the standard precision needs. You can enlarge the sample later.",
    )
    seed = forms.CharField(
        required=False,
        max_length=200,
        help_text="Leave it blank, and the portal picks one at random. It cannot be changed afterward.",
    )


class SheetForm(forms.Form):
    upload = forms.FileField(label="Filled-in field sheet", help_text="The workbook, or a CSV with the same columns.")


class PhotographsForm(forms.Form):
    uploads = FilesField(label="Photographs", help_text="Start each file’s name with its unit, as in M12 panel.jpg.")
    unit = forms.CharField(label="Or the unit that they all show", required=False, max_length=20, help_text="Like M12.")


class ShareForm(forms.Form):
    findings = forms.IntegerField(widget=forms.HiddenInput)
    text = TextField(
        label="What you found", help_text="The provider reads this, with the sample and every site’s notes."
    )
    due = DateField(label="Answer due by")


class PercentField(NumberField):
    def __init__(self, **options: Any) -> None:
        super().__init__(
            unit="%", required=False, min_value=0, help_text="Enter 8 for ±8%, if the report gives one.", **options
        )

    def clean(self, value: Any) -> Decimal | None:
        percent = super().clean(value)
        return None if percent is None else percent / 100


class StatedForm(forms.Form):
    summer_kw = NumberField(label="Summer reduction of the whole resource (kW)")
    summer_precision = PercentField(label="Summer precision (%)")
    winter_kw = NumberField(label="Winter reduction of the whole resource (kW)")
    winter_precision = PercentField(label="Winter precision (%)")
    unit_confirmed = forms.BooleanField(
        label="These figures are in kW, though they are far from the approved ones", required=False
    )
    uploads = FilesField(label="The audit’s report")


class FinaliseForm(forms.Form):
    findings = forms.IntegerField(widget=forms.HiddenInput)
    conclusion = TextField(help_text="The provider reads this.")


class CostForm(forms.Form):
    cost = NumberField(label="Cost ($)", help_text="Enter 0 if there is nothing to charge.")
    uploads = FilesField(label="Documentation of the cost", required=False, help_text="Needed for any cost above 0.")


class ChargeForm(forms.Form):
    month = forms.DateField(
        label="Billing month",
        input_formats=["%Y-%m"],
        widget=forms.DateInput(attrs={"class": "short"}, format="%Y-%m"),
        help_text="Like 2025-09.",
        error_messages=dict.fromkeys(("required", "invalid"), "Enter the year and the month, like 2025-09."),
    )
    reason = TextField(label="Why is it corrected?", rows=2, required=False, help_text="The provider reads this.")
