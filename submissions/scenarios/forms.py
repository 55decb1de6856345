"""The form for one change. It is for one table or one input, which the page before it has chosen."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django import forms

from calculations.methods.scenario.changes import MOST_SPANS
from calculations.records.scenarios import ChangeRecord
from calculations.results import Values
from calculations.rulebooks.questions import Question
from mvportal.web.forms import TextField
from submissions.questions.fields import field_for, stored
from submissions.scenarios.models import Scenario

_NUMBER = re.compile(r"-?((0|[1-9][0-9]{0,14})(\.[0-9]+)?|\.[0-9]+)")
_SPAN = re.compile(r"([0-9]{1,9})(?:\s*[-–]\s*([0-9]{1,9}))?")


def spans_text(spans: Iterable[Sequence[int]]) -> str:
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in spans)


class RowsField(forms.CharField):
    """`7, 12-15`, as pairs of a first and a last row."""

    def clean(self, value: Any) -> list[list[int]]:
        text, spans = super().clean(value), []
        if re.search(r"[0-9],[0-9]{3}\b", text):
            raise forms.ValidationError("Write 1200 for one row, and 1, 200 with a space for two.")
        for part in filter(None, map(str.strip, re.split("[,;\n]", text))):
            if not (found := _SPAN.fullmatch(part)) or not 0 < int(found[1]) <= int(found[2] or found[1]):
                raise forms.ValidationError(f"“{part[:40]}” is not a row’s number, or a run of rows like 12-15.")
            spans.append([int(found[1]), int(found[2] or found[1])])
        if len(spans) > MOST_SPANS:
            raise forms.ValidationError(f"Name at most {MOST_SPANS:,} rows or runs of rows in one change.")
        return spans


class ChangeForm(forms.Form):
    reason = TextField(label="Why?", rows=2, max_length=2000, error_messages={"required": "Give the reason."})
    scenario = forms.TypedChoiceField(label="Add it to", coerce=int, empty_value=None, required=False)
    title = forms.CharField(label="Name of the new scenario", max_length=200, required=False)

    def __init__(self, question: Question, scenarios: Sequence[Scenario] | None, **options: Any) -> None:
        """With no `scenarios` to choose from, it is for a change that is in one already."""
        super().__init__(**options)
        self.question = question
        self.fields = self._own_fields() | self.fields
        if scenarios:
            choices = [*((each.pk, each.title) for each in scenarios), ("", "A new scenario")]
            self.fields["scenario"].choices = choices  # type: ignore[attr-defined]
            self.fields["title"].shown_when = {"scenario": [""]}  # type: ignore[attr-defined]
        else:
            del self.fields["scenario"]
        if scenarios is None:
            del self.fields["title"]

    def _own_fields(self) -> dict[str, forms.Field]:
        raise NotImplementedError

    @property
    def change(self) -> Values:
        """As `checked_change` takes it."""
        raise NotImplementedError


class InputForm(ChangeForm):
    def _own_fields(self) -> dict[str, forms.Field]:
        return {"value": field_for(self.question.model_copy(update={"when": {}}))}

    @property
    def change(self) -> Values:
        given = self.cleaned_data
        return {"reason": given["reason"], "input": {"name": self.question.key, "value": stored(given["value"])}}


class RowsForm(ChangeForm):
    def _own_fields(self) -> dict[str, forms.Field]:
        heading = {"required": False, "max_length": 300, "widget": forms.TextInput(attrs={"list": "columns"})}
        fields: dict[str, forms.Field] = {
            "action": forms.ChoiceField(
                label="What do you want to do?",
                choices={"leave_out": "Leave rows out", "set": "Change a column, such as a factor"},
                widget=forms.RadioSelect,
                initial="leave_out",
            ),
            "column": forms.CharField(label="Column to change", **heading),  # type: ignore[arg-type]
            "value": forms.CharField(
                label="New value", max_length=300, required=False, help_text="Write a factor as a fraction, like 0.62."
            ),
            "rows": RowsField(
                label="Rows, by number",
                required=False,
                max_length=50_000,
                help_text="As a spreadsheet numbers them, like 7, 12-15.",
            ),
            "match": forms.CharField(label="Rows in which this column", **heading),  # type: ignore[arg-type]
            "values": TextField(
                label="Has one of these values",
                rows=2,
                required=False,
                help_text="One on each line. A row must fit both the numbers and the values, where you give both.",
            ),
            "file": forms.CharField(
                label="Only in the file named",
                max_length=300,
                required=False,
                help_text="Needed with rows’ numbers where there are several files.",
            ),
        }
        for name in ("column", "value"):
            fields[name].shown_when = {"action": ["set"]}  # type: ignore[attr-defined]
        return fields

    def clean(self) -> None:
        given = self.cleaned_data
        needed = {"column": "Name the column.", "value": "Enter the new value."} if given.get("action") == "set" else {}
        if given.get("match") or given.get("values"):
            needed |= {"match": "Name the column to look in.", "values": "Enter a value to look for."}
        elif given.get("action") == "leave_out" and not given.get("file"):
            needed["rows"] = "Say which rows: by number, or by a column’s value."
        for name, message in needed.items():
            if name not in self.errors and not given[name]:
                self.add_error(name, message)

    @property
    def change(self) -> Values:
        given = self.cleaned_data
        values = [line.strip() for line in given["values"].splitlines() if line.strip()]
        terms = {"table": self.question.key, "rows": given["rows"], "file": given["file"] or None}
        terms["where"] = {given["match"]: values} if values else {}
        if given["action"] == "set":
            typed = given["value"].replace("−", "-")
            terms |= {"column": given["column"], "value": float(typed) if _NUMBER.fullmatch(typed) else given["value"]}
        return {"reason": given["reason"], given["action"]: terms}


def as_initial(change: ChangeRecord) -> dict[str, Any] | None:
    """None for one that the form cannot show: through the API, rows can be chosen by several columns."""
    if "input" in change.terms:
        return {"reason": change.reason, "value": change.answer}
    action = "set" if "set" in change.terms else "leave_out"
    terms: Mapping[str, Any] = change.terms[action]
    (match, values), *others = list(terms.get("where", {}).items()) or [("", [])]
    if others or not all(isinstance(value, str) for value in values):
        return None
    value = terms.get("value", "")
    return {
        "reason": change.reason,
        "action": action,
        "column": terms.get("column"),
        "value": value if isinstance(value, str) else f"{value:.15g}",
        "rows": spans_text(terms.get("rows", [])),
        "match": match,
        "values": "\n".join(values),
        "file": terms.get("file"),
    }
