"""Model fields for the market's own types."""

from functools import cache
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models

from calculations.rulebooks.loader import rulebooks
from calculations.years import DeliveryYear


def programme_choices() -> list[tuple[str, str]]:
    return [(key, book.name) for key, book in rulebooks().items()]


def _parsed(value: object) -> DeliveryYear | None:
    try:
        return None if value in (None, "") else DeliveryYear.parse(value)
    except ValueError:
        raise ValidationError("Enter a year like 2024/25.", code="invalid") from None


@cache
def _stored(value: str | None) -> DeliveryYear | None:
    """A few years recur in thousands of rows."""
    return _parsed(value)


class YearInput(forms.CharField):
    def __init__(self, *, help_text: str = "", **options: Any) -> None:
        super().__init__(help_text=help_text or "Like 2024/25.", **options)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"class": "short"}

    def to_python(self, value: object) -> Any:
        return _parsed(value)


class YearField(models.Field):
    """A `DeliveryYear`, stored as it is written, which also sorts it."""

    def db_type(self, connection: Any) -> str:
        return "varchar(7)"

    def from_db_value(self, value: str | None, expression: Any, connection: Any) -> DeliveryYear | None:
        return _stored(value)

    def to_python(self, value: object) -> DeliveryYear | None:
        return _parsed(value)

    def get_prep_value(self, value: object) -> str | None:
        year = _parsed(value)
        return str(year) if year else None

    def formfield(self, *arguments: Any, **options: Any) -> Any:
        return super().formfield(**{"form_class": YearInput, **options})
