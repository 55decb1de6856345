from typing import Any

from django import forms

from calculations.readers.sources import QUESTIONS
from submissions.reading.loaded import LoadedTable

_TOLD = ("", "Let the portal tell")
_UNUSED = "-"
_ONLY_IF_ASKED = {
    "decimal": ("What is the decimal mark?", {".": "A point: 1,234.5", ",": "A comma: 1.234,5"}),
    "date_order": (
        "In what order are the dates written?",
        {"mdy": "Month first", "dmy": "Day first", "ymd": "Year first"},
    ),
    "doubtful_rows": ("What are the rows in doubt?", {"records": "Entries", "totals": "Totals of other rows"}),
}


class LoadedTableForm(forms.Form):
    """How a loaded file is read: its sheet, its header, and what each column is."""

    header_row = forms.IntegerField(label="Which row holds the headings?", min_value=1, max_value=200, required=False)

    def __init__(self, load: LoadedTable, **options: Any) -> None:
        super().__init__(initial=load.options, **options)
        self.load, self.headings = load, load.layout.get("headings", [])[:100]
        if len(sheets := load.layout.get("sheets", [])) > 1:
            self._ask("sheet", "Which sheet holds the table?", {name: name for name in sheets})
        asked = {QUESTIONS.get(finding.code) for finding in load.result.findings} if load.result else set()
        for option, (label, choices) in _ONLY_IF_ASKED.items():
            if option in asked or option in load.options:
                self._ask(option, label, choices)
        labels = dict(load.layout.get("labels", []))
        given = {heading: name for name, heading in load.options.get("columns", {}).items()}
        given |= dict.fromkeys(load.options.get("ignored", []), _UNUSED)
        for at, heading in enumerate(self.headings):
            self._ask(f"column-{at}", f"The column “{heading}”", {_UNUSED: "Is not to be used"} | labels)
            self.initial = {**self.initial, f"column-{at}": given.get(heading)}

    def _ask(self, name: str, label: str, choices: dict[str, str]) -> None:
        self.fields[name] = forms.ChoiceField(label=label, choices=[_TOLD, *choices.items()], required=False)

    def clean(self) -> dict[str, Any]:
        """The source's options. Another sheet or header has other headings, so it starts with none mapped."""
        data = self.cleaned_data
        uses = {heading: data.pop(f"column-{at}", "") for at, heading in enumerate(self.headings)}
        columns = {name: heading for heading, name in uses.items() if name not in ("", _UNUSED)}
        if len(columns) < sum(name not in ("", _UNUSED) for name in uses.values()):
            raise forms.ValidationError("Two columns are given the same meaning. Change one of them.")
        moved = any((data.get(name) or None) != self.load.options.get(name) for name in ("sheet", "header_row"))
        ignored = [heading for heading, name in uses.items() if name == _UNUSED]
        options = self.load.options | data | {"columns": {} if moved else columns, "ignored": [] if moved else ignored}
        return {name: value for name, value in options.items() if value}
