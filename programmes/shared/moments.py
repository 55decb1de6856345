"""Times of events, as they are typed and as they are shown."""

from datetime import datetime
from typing import Any

from django import forms

from calculations.calendars.eastern import EASTERN, as_eastern
from mvportal import clock


class MomentField(forms.Field):
    """A time on the Eastern clock."""

    widget = forms.TextInput(attrs={"type": "datetime-local", "class": "short"})

    def to_python(self, value: Any) -> datetime | None:
        if not value:
            return None
        try:
            moment = datetime.strptime(value.strip().replace(" ", "T"), "%Y-%m-%dT%H:%M").replace(tzinfo=EASTERN)
        except ValueError:
            raise forms.ValidationError("Enter a date and a time, like 2025-07-15 14:00.") from None
        if not 1900 <= moment.year <= 2200:
            raise forms.ValidationError("Enter the year with four digits, between 1900 and 2200.")
        if moment.utcoffset() != moment.replace(fold=1).utcoffset():
            raise forms.ValidationError("The clocks change in this hour, which comes twice or not at all.")
        return moment


def span(start: datetime, end: datetime) -> str:
    """`July 15, 2024, 14:00 EDT to 18:00 EDT`."""
    start, end = as_eastern(start), as_eastern(end)
    until = f"{end:%H:%M %Z}" if start.date() == end.date() else clock.long_moment(end)
    return f"{clock.long_moment(start)} to {until}"


LONG_HOURS = 12


def ask_if_long(form: forms.Form, field: str, hours: float, times: str) -> None:
    """For a form's `clean`: so long an event is more often a slip of the end time, so it is asked about once.

    One of over a week is left to be refused.
    """
    name = f"lasts_{hours * 60:.0f}_minutes"  # A yes to one length is no yes to another.
    if LONG_HOURS < hours <= 7 * 24 and not form.data.get(name):
        length = f"{round(hours, 2):g} hours"
        form.fields[name] = forms.BooleanField(label=f"Yes, it lasts {length}", required=False)
        names = list(form.fields)
        form.order_fields([*names[: names.index(field) + 1], name])
        form.add_error(field, f"This runs for {length}, {times}. Correct the end, or confirm it below.")
