import json
from collections import Counter
from typing import Any

from django import forms

from calculations.code_names import for_people
from calculations.findings import errors_among
from calculations.records.mappings import MAPPED
from calculations.results import Values
from calculations.wording import counted
from submissions.reading.options import Choices, answer_in_words
from submissions.reading.questions import options_for, question_for
from submissions.reading.selectors import Upload
from submissions.reading.understood import understood_in
from submissions.readouts import label_of

_MOST_RADIOS = 12
_MOST_HEADINGS = 300
_COLUMN = "columns-"


def _choice_field(choices: Choices, unset: str | None, given: Any, **details: Any) -> forms.Field:
    """Choices travel as JSON, which keeps a heading's line breaks and tells “no such column” from no answer."""
    if given is not None and given not in choices:
        choices = choices | {given: str(given)}
    listed = [(json.dumps(value), label) for value, label in choices.items()]
    return forms.TypedChoiceField(
        choices=[("", unset), *listed] if unset else listed,
        coerce=json.loads,
        empty_value=None,
        initial="" if given is None else json.dumps(given),
        required=False,
        **details,
    )


class ReadingForm(forms.Form):
    """The reader's questions, the columns, and every other option that applies to the file."""

    version = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, upload: Upload, **options: Any) -> None:
        super().__init__(initial={"version": upload.reading.version}, **options)
        self.upload = upload
        self.asked: list[str] = []
        self.assumed: list[str] = []
        self.answered: list[str] = []
        self.others: list[str] = []
        self.open_columns: list[str] = []
        self.other_columns: list[str] = []
        for option in options_for(upload):
            self._add_option(option)
        for name, label in self._our_columns().items():
            self._add_column(name, label)
        if upload.siblings:
            label = f"Read the other {counted(len(upload.siblings), 'file')} of this input in the same way"
            self.fields["for_all"] = forms.BooleanField(label=label.replace(" 1 ", " "), required=False)

    def _add_option(self, option: str) -> None:
        question, assumed = question_for(option, self.upload), self.upload.assumed.get(option, [])
        errors = errors_among(self.upload.questions.get(option, []))
        given = self.upload.attachment.options.get(option)
        details: Values = {"label": question.label}
        if question.choices:
            radios = bool(errors) and len(question.choices) <= _MOST_RADIOS
            unset = None if radios and given is None else self._found(option, assumed=bool(assumed)) or question.unset
            field = _choice_field(
                question.choices, unset, given, widget=forms.RadioSelect if radios else None, **details
            )
        elif question.bounds:
            lowest, highest = question.bounds
            box = forms.TextInput(attrs={"inputmode": "numeric", "class": "short"})
            field = forms.IntegerField(min_value=lowest, max_value=highest, widget=box, initial=given, **details)
        else:
            field = forms.CharField(max_length=200, empty_value=None, initial=given, **details)
        field.required = False
        field.help_text = " ".join(dict.fromkeys(for_people(error.message) for error in errors[:3]) or assumed)
        self.fields[option] = field
        group = self.asked if errors else self.assumed if assumed else self.others if given is None else self.answered
        group.append(option)

    def _found(self, option: str, *, assumed: bool) -> str:
        """Names the choice of leaving it to the reader by what the reader made of it."""
        found = understood_in(self.upload.reading.result).get(option)
        if not found or option in self.upload.attachment.options:
            return ""
        return f"{'Assumed' if assumed else 'Found'}: {answer_in_words(option, found)}"

    def _our_columns(self) -> dict[str, str]:
        """A plain table's columns are its method's to name, which it does when it cannot find one."""
        upload = self.upload
        known = dict(upload.type.columns) or {name: label_of(name) for name in upload.choices.get("columns", [])}
        given = {name: label_of(name) for name in upload.attachment.options.get("columns", {}) if name not in known}
        return (known if upload.reading.outline.headings else {}) | given

    def _add_column(self, name: str, label: str) -> None:
        upload, key = self.upload, _COLUMN + name
        given = upload.attachment.options.get("columns", {}).get(name)
        suggested, reason = upload.suggestions.get(name, (None, ""))
        found = upload.recognised.get(name) if given is None else None
        headings = {heading: heading for heading in upload.reading.outline.headings[:_MOST_HEADINGS]}
        self.fields[key] = _choice_field(
            {"": "The file has none"} | headings,
            f"Found: {found}" if found else "Find it by its name",
            suggested if given is None else given,
            label=label,
            help_text=f"Suggested from {reason}. It is used once you save." if suggested else "",
        )
        is_open = suggested or given is not None or name in self._missing
        (self.open_columns if is_open else self.other_columns).append(key)

    @property
    def _missing(self) -> list[str]:
        result = self.upload.reading.result
        return list(result.values.get("missing", []) if result else self.upload.choices.get("columns", []))

    def clean(self) -> None:
        columns = self._columns()
        uses = Counter(columns.values())
        for name, heading in columns.items():
            if heading and uses[heading] > 1:
                self.add_error(_COLUMN + name, f"“{heading}” is chosen for more than one of our columns.")

    def _columns(self) -> dict[str, str]:
        given = {key: value for key, value in self.cleaned_data.items() if value is not None}
        return {key.removeprefix(_COLUMN): value for key, value in given.items() if key.startswith(_COLUMN)}

    @property
    def options(self) -> Values:
        given = {name: self.cleaned_data[name] for name in (*self.asked, *self.assumed, *self.answered, *self.others)}
        given |= {name: self.upload.attachment.options.get(name) for name in (*MAPPED, "mapping_name", "meters")}
        return {name: value for name, value in given.items() if value is not None} | {"columns": self._columns()}


class ReplacementForm(forms.Form):
    version = forms.CharField(widget=forms.HiddenInput)
    file = forms.FileField(
        label="Corrected file",
        help_text="It takes this file's place, and is read in the same way. A column of messages can stay in it.",
        error_messages={"required": "Choose the corrected file."},
    )
