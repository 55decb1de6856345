"""How forms are drawn, and the fields that many of them use."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest

from calculations.bounds import largest_in
from calculations.code_names import for_people
from mvportal.refusals import Refusal
from mvportal.web.wording import labelled, word_plainly

# Commas that group thousands, as Americans write them. Any other, as in 1,5 or 0,520, is refused and never dropped.
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_DOLLARS = re.compile(r"^([-+]?)\$\s*")
ANY_ANSWER = "*"
"""In a field's `shown_when`."""


class BoundField(forms.BoundField):
    """Drafts save unfinished and the server words every error, so the browser is asked to enforce nothing."""

    def __init__(self, form: forms.BaseForm, field: forms.Field, name: str) -> None:
        """A form binds each field before it cleans it, so this reaches the admin's and allauth's forms too."""
        super().__init__(form, field, name)
        word_plainly(field)

    @property
    def shown_when(self) -> str:
        """For the page's script: the answers on which this field depends, as JSON."""
        question = getattr(self.field, "question", None)
        condition = question.when if question else getattr(self.field, "shown_when", None)
        return (
            json.dumps({self.form.add_prefix(name): wanted for name, wanted in condition.items()}) if condition else ""
        )

    def build_widget_attrs(self, attrs: dict[str, Any], widget: forms.Widget | None = None) -> dict[str, Any]:
        return {name: value for name, value in super().build_widget_attrs(attrs, widget).items() if name != "required"}


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"
    bound_field_class = BoundField


def posted(request: HttpRequest) -> dict[str, Any]:
    """The arguments that bind a form on POST, and leave it unbound on GET."""
    return {"data": request.POST, "files": request.FILES} if request.method == "POST" else {}


def valid_data(form: forms.BaseForm) -> dict[str, Any]:
    """For a small form with no page of its own: its cleaned data, or a refusal that names its first fault."""
    for name, faults in form.errors.items():
        raise Refusal(labelled(form[name].label, faults[0]) if name in form.fields else str(faults[0]), field=name)
    return form.cleaned_data


@contextmanager
def refusal_on(form: forms.BaseForm) -> Iterator[None]:
    """Show a service's refusal as the form's error, on its field if it names one."""
    try:
        yield
    except Refusal as refusal:
        form.add_error(refusal.field if refusal.field in form.fields else None, for_people(str(refusal)))
        for finding in refusal.findings:
            form.add_error(None, for_people(": ".join(filter(None, [finding.where, finding.message]))))


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(attrs={"max": "2200-12-31"}, format="%Y-%m-%d")


class DateField(forms.DateField):
    """ISO only: a browser's date picker sends that, and 01/02 must never be guessed at."""

    widget = DateInput
    input_formats = ["%Y-%m-%d"]
    default_error_messages = {"invalid": "Enter a real date, like 2025-06-01."}

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value and not 1900 <= value.year <= 2200:
            raise forms.ValidationError("Enter the year with four digits, between 1900 and 2200.")


class NumberField(forms.DecimalField):
    """A text box, since a number box drops what it cannot read and changes its value under a scroll wheel.

    The field's own unit may be typed with the number, and no other. A label that has a $ makes it a sum of money.
    """

    default_error_messages = {"invalid": "Enter a number, like 1,250.5, with a point for decimals."}

    def __init__(self, *, unit: str = "", **options: Any) -> None:
        self.unit = unit
        widget = forms.TextInput(attrs={"inputmode": "decimal", "class": "short", "autocomplete": "off"})
        super().__init__(**{"widget": widget, "max_digits": 18, **options})

    def to_python(self, value: Any) -> Any:
        return super().to_python(self._bare(value.strip()) if isinstance(value, str) else value)

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value is not None and value.copy_abs() > (most := largest_in(self.unit)):
            raise forms.ValidationError(f"This is too large. Enter {most:,.0f} or less.", code="too_large")

    def _bare(self, typed: str) -> str:
        text = typed.replace("−", "-").removesuffix(self.unit).rstrip()
        if "$" in f"{self.unit}{self.label}":
            text = _DOLLARS.sub(r"\1", text)
        return text.replace(",", "") if _GROUPED.fullmatch(text) else text or typed


class CountField(NumberField):
    def __init__(self, **options: Any) -> None:
        super().__init__(decimal_places=0, error_messages={"max_decimal_places": "Enter a whole number."}, **options)

    def clean(self, value: Any) -> int | None:
        count = super().clean(value)
        return None if count is None else int(count)


class TextField(forms.CharField):
    def __init__(self, *, rows: int = 4, **options: Any) -> None:
        super().__init__(**{"widget": forms.Textarea(attrs={"rows": rows}), "max_length": 50_000, **options})

    def to_python(self, value: Any) -> Any:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    """Any number of uploads, as a list."""

    widget = _FilesInput

    def clean(self, data: Any, initial: Any = None) -> Any:
        uploads = data if isinstance(data, list | tuple) else [data]
        clean_one = super().clean
        return [upload for upload in (clean_one(each, initial) for each in uploads or [None]) if upload]
