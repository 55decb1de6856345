"""The mapping page's form. It is made from a preview of the file as it is read now."""

from collections import Counter
from functools import cached_property
from itertools import groupby
from pathlib import PurePath
from typing import Any, NamedTuple

from django import forms

from calculations.code_names import for_people
from calculations.findings import InputRefused
from calculations.readers.measures.columns import ADJUSTMENTS, COLUMNS, LOAD_COLUMNS, SAVING_COLUMNS
from calculations.readers.measures.entries import read_constant
from calculations.records.mappings import MAPPED
from calculations.results import Values
from calculations.wording import listed
from submissions.mappings.models import SavedMapping
from submissions.mappings.selectors import resources_of
from submissions.models import Attachment
from submissions.reading.services import last_mapping, version_of

UNUSED = "-"
_OFTEN_CONSTANT = (
    *("resource", "measure", "quantity", "zone", "summer_cf", "winter_cf", "summer_interactive", "winter_interactive"),
    *ADJUSTMENTS,
    *("load_shape", "installation_date", "life_years", "reference_document", "reference_place", "reference_date"),
)
_EXAMPLES = {"fraction": "Like 0.66 or 66%.", "date": "Like 2024-07-16."}
_OURS = [
    (group.removeprefix("Or ").capitalize() if group.startswith("Or ") else group, [(c.name, c.label) for c in columns])
    for group, columns in groupby(COLUMNS.values(), key=lambda column: column.group)
]


class Line(NamedTuple):
    """One of the file's columns, with its field."""

    column: Values
    field: forms.BoundField


class MappingForm(forms.Form):
    version = forms.CharField(widget=forms.HiddenInput)
    saved_per = forms.ChoiceField(
        label="Is a saving for one unit, or for its whole row?",
        choices=[("unit", "One unit: multiply it by the quantity"), ("row", "The whole row: take it as it stands")],
        widget=forms.RadioSelect,
        required=False,
    )
    saved_as = forms.ChoiceField(
        label="Are the in-service and realization rates in the savings already?",
        choices=[("gross", "No, the savings are gross: apply the rates"), ("net", "Yes: do not apply them again")],
        widget=forms.RadioSelect,
        required=False,
    )
    name = forms.CharField(
        label="Keep this mapping under the name",
        help_text="Your next file with these headings is then read in the same way. A name that is in use is replaced.",
        max_length=100,
        required=False,
    )

    def __init__(self, attachment: Attachment, understood: Values, **options: Any) -> None:
        super().__init__(**options)
        self.attachment, self.understood, self.given = attachment, understood, attachment.options
        self.initial.update(version=version_of(attachment), name=self._free_name())
        self.initial.update({name: self.given.get(name) for name in ("saved_per", "saved_as")})
        self.asked: list[str] = []
        self.proposes = False
        """Whether the form starts with an answer that the file is not yet read with."""
        for at, column in enumerate(understood["columns"]):
            self._add_column(f"column-{at}", column)
        self._ask_about_savings()
        for name in COLUMNS:
            if name in _OFTEN_CONSTANT or name in self.given.get("constants", {}):
                self._add_constant(name)

    def _free_name(self) -> str:
        name = PurePath(self.attachment.name).stem[:100]
        taken = SavedMapping.objects.filter(organisation=self.attachment.submission.organisation_id, name=name)
        return "" if self.given.keys() & set(MAPPED) or taken.exists() else name

    @cached_property
    def _read_as(self) -> set[str]:
        return {column["read_as"] for column in self.understood["columns"]}

    @cached_property
    def _remembered(self) -> dict[str, str]:
        """From headings to our names, as the organization last mapped them."""
        last = last_mapping(self.attachment)
        return {heading: name for name, heading in last.items() if name in COLUMNS and name not in self._read_as}

    def _add_column(self, key: str, column: Values) -> None:
        heading, could_be = column["heading"], column["could_be"]
        is_free = not column["read_as"] and heading not in self.given.get("ignored", [])
        remembered = self._remembered.get(heading) if is_free else None
        is_open = bool(could_be or column["like_factor"] or remembered)
        likely = [("Likely", [(name, COLUMNS[name].label) for name in could_be])] if could_be else []
        self.fields[key] = forms.ChoiceField(
            label=f"What is “{heading}”?",
            choices=[*([("", "Choose…")] if is_open else []), (UNUSED, "Not used"), *likely, *_OURS],
            initial=column["read_as"] or remembered or ("" if is_open else UNUSED),
            help_text=_why_asked(column, bool(remembered)) if is_open else "",
            required=False,
        )
        self.asked += [key] if is_open else []
        self.proposes |= bool(remembered)

    def _ask_about_savings(self) -> None:
        codes = {finding["code"] for finding in self.understood["findings"]}
        has_loads = self._read_as & set(LOAD_COLUMNS) and not self.understood["missing"]
        could_be = {name for column in self.understood["columns"] for name in column["could_be"]}
        may_save = (self._read_as | could_be) & set(SAVING_COLUMNS) and "quantity" in self._read_as | could_be
        if "saved_per" in self.given or "saved_per_needed" in codes or (may_save and not has_loads):
            self.asked.append("saved_per")
        if "saved_as" in self.given or "saved_as_assumed" in codes:
            self.asked.append("saved_as")

    def _add_constant(self, name: str) -> None:
        spec, given = COLUMNS[name], str(self.given.get("constants", {}).get(name, ""))
        is_missing = name in self.understood["missing"]
        details: Values = {"label": spec.label, "required": False, "initial": given}
        if name == "resource":
            names = [resource["name"] for resource in resources_of(self.attachment)]
            if is_missing and not given and len(names) == 1:
                details["initial"], self.proposes = names[0], True
            choices = [(each, each) for each in dict.fromkeys(filter(None, [*names, given]))]
            field: forms.Field = forms.ChoiceField(choices=[("", "As each row says"), *choices], **details)
        else:
            field = forms.CharField(max_length=200, help_text=_EXAMPLES.get(spec.kind, ""), **details)
        self.fields[f"constant-{name}"] = field
        if is_missing:
            field.label = f"{spec.label}, for every row"
            field.help_text = f"No column gives it. Give it here, or choose its column below. {field.help_text}"
            self.asked.append(f"constant-{name}")

    @property
    def lines(self) -> list[Line]:
        """The columns that are not among the questions."""
        keys = ((f"column-{at}", column) for at, column in enumerate(self.understood["columns"]))
        return [Line(column, self[key]) for key, column in keys if key not in self.asked]

    @property
    def other_constants(self) -> list[str]:
        return [key for key in self.fields if key.startswith("constant-") and key not in self.asked]

    @property
    def other_questions(self) -> list[str]:
        return [key for key in ("saved_per", "saved_as") if key not in self.asked]

    def clean(self) -> None:
        chosen = self._answers("column-")
        uses = Counter(chosen.values())
        for at, name in chosen.items():
            if name != UNUSED and uses[name] > 1:
                heading = self.headings[int(at)]
                self.add_error(f"column-{at}", f"“{heading}” and another column are both {COLUMNS[name].label}.")
        for name, constant in self._answers("constant-").items():
            try:
                read_constant(name, constant)
            except InputRefused as refusal:
                self.add_error(f"constant-{name}", for_people(str(refusal)))

    def _answers(self, prefix: str) -> dict[str, str]:
        given = self.cleaned_data.items()
        return {key.removeprefix(prefix): value for key, value in given if key.startswith(prefix) and value}

    @property
    def headings(self) -> list[str]:
        return [column["heading"] for column in self.understood["columns"]]

    @property
    def options(self) -> Values:
        """The upload's options with this mapping. Every column is stated, so nothing rests on recognizing one."""
        chosen = [(self.headings[int(at)], name) for at, name in self._answers("column-").items()]
        mapping = {
            "columns": {name: heading for heading, name in chosen if name != UNUSED},
            "ignored": [heading for heading, name in chosen if name == UNUSED],
            "constants": self._answers("constant-"),
            **{name: self.cleaned_data[name] for name in ("saved_per", "saved_as")},
        }
        mapping = {name: value for name, value in mapping.items() if value}
        if mapping == {name: value for name, value in self.given.items() if name in MAPPED}:
            return dict(self.given)
        return {name: value for name, value in self.given.items() if name not in (*MAPPED, "mapping_name")} | mapping


def _why_asked(column: Values, remembered: bool) -> str:
    holds = f"It holds {', '.join(column['examples'])}." if column["examples"] else "Its first rows are blank."
    if remembered:
        return f"{holds} This answer is from your last mapping."
    if column["could_be"]:
        return f"{holds} It could be {listed([COLUMNS[name].label for name in column['could_be']], joiner='or')}."
    return f"{holds} That looks like a factor. A net-to-gross ratio is not used."


class SavedMappingForm(forms.Form):
    version = forms.CharField(widget=forms.HiddenInput)
    mapping = forms.ModelChoiceField(SavedMapping.objects.none(), label="Saved mapping", empty_label="Choose…")

    def __init__(self, attachment: Attachment, **options: Any) -> None:
        super().__init__(prefix="saved", initial={"version": version_of(attachment)}, **options)
        self.mappings = SavedMapping.objects.filter(organisation=attachment.submission.organisation_id)
        self.fields["mapping"].queryset = self.mappings  # type: ignore[attr-defined]
