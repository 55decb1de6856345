"""The form field for each type of question. None is required: a draft saves in any state."""

from collections.abc import Callable, Iterator
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from django import forms

from calculations.rulebooks.questions import Question, is_blank
from mvportal.web.forms import DateField, NumberField, TextField
from mvportal.web.wording import labelled, word_plainly

_MOST_RADIOS = 6
_SPARE_ROWS = 2


def field_for(question: Question, *, compact: bool = False) -> forms.Field:
    """`compact` is for a table's cell."""
    field = _MAKERS[question.type](question, compact)
    field.label, field.help_text, field.required = question.label, question.help, False
    field.question = question  # type: ignore[attr-defined]
    field.aids = []  # type: ignore[attr-defined]  # Panels under it, that offer an answer.
    word_plainly(field)
    return field


def stored(value: Any) -> Any:
    """A cleaned value as the answers' JSON holds it. Numbers are text there, to keep their digits."""
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, datetime | time):
        return value.replace(tzinfo=None).isoformat(timespec="minutes")
    if isinstance(value, date):
        return value.isoformat()
    return None if is_blank(value) else value


def _number(question: Question, compact: bool) -> forms.Field:
    places = 0 if question.type == "integer" else question.places
    too_precise = f"Use at most {places} decimal places." if places else "Enter a whole number."
    return NumberField(
        unit="%" if question.type == "percent" else question.unit,
        min_value=question.minimum,
        max_value=question.maximum,
        decimal_places=places,
        error_messages={"max_decimal_places": too_precise},
    )


def _choice(question: Question, compact: bool) -> forms.Field:
    choices = list(question.choices.items())
    if compact or len(choices) > _MOST_RADIOS:
        return forms.ChoiceField(choices=[("", "Choose…"), *choices])
    return forms.ChoiceField(choices=choices, widget=forms.RadioSelect)


def _yes_no(question: Question, compact: bool) -> forms.Field:
    choices = [("True", "Yes"), ("False", "No")]
    return forms.TypedChoiceField(
        choices=[("", "Choose…"), *choices] if compact else choices,
        coerce=lambda text: text == "True",
        empty_value=None,
        widget=forms.Select if compact else forms.RadioSelect,
    )


def _picker(field: type[forms.Field], input_type: str) -> forms.Field:
    return field(widget=forms.TextInput(attrs={"type": input_type, "class": "short"}))


class TableWidget(forms.Widget):
    template_name = "forms/table.html"
    use_fieldset = True

    def __init__(self, cells: dict[str, forms.Field]) -> None:
        super().__init__()
        self.cells = cells

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[dict[str, Any]]:
        """The rows that have anything in them."""
        numbers = {key.removeprefix(f"{name}-").partition("-")[0] for key in data if key.startswith(f"{name}-")}
        rows = [
            {
                key: cell.widget.value_from_datadict(data, files, f"{name}-{number}-{key}")
                for key, cell in self.cells.items()
            }
            for number in sorted(numbers, key=lambda number: (len(number), number))
        ]
        return [row for row in rows if any(row.values())]

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        rows = [*(value or []), *[{}] * _SPARE_ROWS]
        drawn = [list(self._inputs(name, number, row)) for number, row in enumerate(rows, start=1)]
        return {"cells": self.cells.values(), "rows": drawn, "id": (attrs or {}).get("id")}

    def _inputs(self, name: str, number: int, row: dict[str, Any]) -> Iterator[tuple[forms.Field, str]]:
        for key, cell in self.cells.items():
            # Saving renumbers the rows. On Back, a browser would put what was typed into whichever has its number now.
            attrs = {"aria-label": f"{cell.label}, row {number}", "autocomplete": "off"}
            yield cell, cell.widget.render(f"{name}-{number}-{key}", row.get(key), attrs)

    def id_for_label(self, id_: str) -> str:
        return ""


class TableField(forms.Field):
    def __init__(self, question: Question) -> None:
        self.cells = {column.key: field_for(column, compact=True) for column in question.columns}
        super().__init__(widget=TableWidget(self.cells))

    def clean(self, value: Any) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = []
        faults = []
        for number, row in enumerate(value or [], start=1):
            rows.append({})
            for key, cell in self.cells.items():
                try:
                    rows[-1][key] = stored(cell.clean(row.get(key)))
                except forms.ValidationError as fault:
                    faults += [labelled(f"Row {number}, {cell.label}", message) for message in fault.messages]
        if faults:
            raise forms.ValidationError(faults)
        return rows


_MAKERS: dict[str, Callable[[Question, bool], forms.Field]] = {
    "text": lambda question, compact: forms.CharField(max_length=500),
    "long_text": lambda question, compact: TextField(rows=2 if compact else 4),
    "email": lambda question, compact: forms.EmailField(),
    "number": _number,
    "integer": _number,
    "percent": _number,
    "date": lambda question, compact: DateField(),
    "time": lambda question, compact: _picker(forms.TimeField, "time"),
    "datetime": lambda question, compact: _picker(forms.DateTimeField, "datetime-local"),
    "choice": _choice,
    "choices": lambda question, compact: forms.MultipleChoiceField(
        choices=list(question.choices.items()), widget=forms.CheckboxSelectMultiple
    ),
    "yes_no": _yes_no,
    "confirm": lambda question, compact: forms.BooleanField(),
    "table": lambda question, compact: TableField(question),
}
