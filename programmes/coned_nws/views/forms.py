from collections.abc import Iterable
from typing import Any

from django import forms

from mvportal.web.forms import DateField, FilesField, NumberField, TextField
from programmes.coned_nws.calls.rules import Hours
from programmes.coned_nws.projects.agreements import Agreement
from programmes.shared.moments import MomentField, ask_if_long


def _hour(label: str, hours: range, *, required: bool, help_text: str = "") -> forms.Field:
    choices = [("", "Choose…" if required else "As the overload period"), *((hour, f"{hour:02}:00") for hour in hours)]
    return forms.TypedChoiceField(
        label=label, choices=choices, coerce=int, empty_value=None, required=required, help_text=help_text
    )


def _notified() -> forms.Field:
    return MomentField(
        label="When was the participant told? (Eastern time)",
        required=False,
        help_text="Only if it was told earlier, by other means. Otherwise the portal's notice counts, from now.",
    )


def _adjusted() -> forms.Field:
    return NumberField(
        label="Adjusted capacity, in kW",
        required=False,
        decimal_places=3,
        help_text="For one battery, where its agreement gives another capacity for a window of this length.",
    )


def _note() -> forms.Field:
    return TextField(label="Note to the participant", required=False, rows=2, max_length=2000)


def _ask_if_overnight(form: forms.Form, start: int | None, end: int | None) -> None:
    if start is not None and end is not None and end < start:
        ask_if_long(form, "end_hour", end + 24 - start, f"from {start:02}:00 to {end:02}:00 on the next day")


class ProjectsForm(forms.Form):
    projects = forms.TypedMultipleChoiceField(
        coerce=int, widget=forms.CheckboxSelectMultiple, error_messages={"required": "Choose at least one project."}
    )

    def __init__(self, agreements: Iterable[Agreement], **options: Any) -> None:
        super().__init__(**options)
        latest = {each.project.pk: each for each in agreements}
        self.known = {key: each.project for key, each in latest.items()}
        labels = {
            key: f"{each.terms['network']}: {each.project} ({each.method}, {each.project.organisation})"
            for key, each in latest.items()
        }
        self.fields["projects"].choices = sorted(labels.items(), key=lambda item: item[1])  # type: ignore[attr-defined]

    def clean_projects(self) -> Any:
        return [self.known[key] for key in self.cleaned_data["projects"]]


class EventForm(ProjectsForm):
    day = DateField(label="Day on which the event starts")
    start_hour = _hour(
        "Batteries start at (Eastern time)",
        range(24),
        required=False,
        help_text="A generator's call window is always its overload period.",
    )
    end_hour = _hour("Batteries end at (Eastern time)", range(1, 25), required=False)
    adjusted_kw = _adjusted()
    notified_at = _notified()
    note = _note()

    def clean(self) -> None:
        start, end = self.cleaned_data.pop("start_hour", None), self.cleaned_data.pop("end_hour", None)
        if (start is None) != (end is None):
            self.add_error("end_hour" if end is None else "start_hour", "Choose both hours, or neither.")
        self.cleaned_data["hours"] = None if start is None or end is None else Hours(start, end)
        _ask_if_overnight(self, start, end)


class RestrictedDayForm(ProjectsForm):
    day = DateField(help_text="The battery may not charge in this day's overload period.")
    notified_at = _notified()
    note = _note()


class OutageForm(ProjectsForm):
    start = MomentField(label="Service was lost (Eastern time)")
    end = MomentField(label="Service was back (Eastern time)")
    note = _note()

    def clean(self) -> None:
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        if start and end and end.timestamp() <= start.timestamp():
            self.add_error("end", "The end must come after the start.")


class CancelForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput)
    reason = TextField(help_text="The participant is told this.", rows=2, max_length=2000)


class WindowForm(CancelForm):
    day = DateField(label="Day on which the event starts")
    start_hour = _hour("Starts at (Eastern time)", range(24), required=True)
    end_hour = _hour("Ends at (Eastern time)", range(1, 25), required=True)
    adjusted_kw = _adjusted()
    notified_at = _notified()

    field_order = ["day", "start_hour", "end_hour", "adjusted_kw", "notified_at", "reason"]

    def clean(self) -> None:
        _ask_if_overnight(self, self.cleaned_data.get("start_hour"), self.cleaned_data.get("end_hour"))


class ReadingsForm(forms.Form):
    meter = FilesField(label="Meter readings", required=False, help_text="They are added to those that are here.")
    parasitic = FilesField(label="Readings of the parasitic load", required=False)
    invert = forms.BooleanField(label="These meter readings show output or discharge as negative", required=False)

    field_order = ["meter", "invert", "parasitic"]

    def __init__(self, *, with_parasitic: bool, **options: Any) -> None:
        super().__init__(**options)
        if not with_parasitic:
            del self.fields["parasitic"]

    def clean(self) -> None:
        if not self.errors and not (self.cleaned_data["meter"] or self.cleaned_data.get("parasitic")):
            self.add_error("meter", "Choose a file.")
