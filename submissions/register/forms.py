from typing import Any

from django import forms

from calculations.records.mappings import MAPPED
from submissions.libraries.selectors import newest_of
from submissions.mappings.models import SavedMapping
from submissions.reading.loaded_form import LoadedTableForm
from submissions.register.models import Import
from submissions.register.selectors import libraries_for

_ID_FIELDS = {
    "id_column": "Which column holds the tracker's own ID for each row?",
    "second_id_column": "And a second, if one is not enough",
}
_SAVINGS = {
    "saved_per": ("Is a saving for one unit, or for its whole row?", {"unit": "One unit", "row": "The whole row"}),
    "saved_as": (
        "Are the in-service and realization rates in the savings already?",
        {"gross": "No, the savings are gross", "net": "Yes, they are net"},
    ),
}


def _scope_field() -> forms.Field:
    return forms.TypedChoiceField(
        label="What does it hold?",
        choices=[
            ("whole", "The whole tracker: a row that it lacks is retired"),
            ("part", "Only new and changed rows: the others stay"),
        ],
        coerce=lambda scope: scope == "whole",
        initial="whole",
        widget=forms.RadioSelect,
    )


class ExportForm(forms.Form):
    file = forms.FileField(
        label="Export of your tracker",
        help_text="A workbook, CSV or Parquet file. You see what it changes before it does.",
    )
    whole = _scope_field()


class SearchForm(forms.Form):
    q = forms.CharField(label="Row ID, measure, site, address, account or zone", required=False, max_length=200)


class ImportForm(LoadedTableForm):
    """How an export is read. `first` names the fields that are not about one of its columns."""

    def __init__(self, export: Import, **options: Any) -> None:
        super().__init__(export, **options)
        self.export = export
        register, ids = export.register, export.values.get("id_columns") or export.id_columns
        self.fields["whole"] = _scope_field()
        for name, label in _ID_FIELDS.items():
            headings = [("", "Choose…" if name == "id_column" else "None"), *((each, each) for each in self.headings)]
            self.fields[name] = forms.ChoiceField(label=label, choices=headings, required=False)
        if mappings := SavedMapping.objects.filter(organisation=register.organisation_id):
            self.fields["mapping"] = forms.ModelChoiceField(
                mappings, label="Use a saved mapping", empty_label="No: as the columns say below", required=False
            )
        for name, (label, choices) in _SAVINGS.items():
            self._ask(name, label, choices)
        offered = libraries_for(register)
        if offered := offered.filter(pk__in=[*(each.pk for each in newest_of(offered)), export.library_id or 0]):
            self.fields["library"] = forms.ModelChoiceField(
                offered, label="Measure library", empty_label="None", required=False
            )
        self._add_shapes(export)
        self.initial = {**self.initial, **dict(zip(_ID_FIELDS, ids, strict=False)), "library": export.library_id}
        self.initial |= {"whole": "whole" if export.whole else "part", "shape_year": export.shape_year}

    def _add_shapes(self, export: Import) -> None:
        kept = f" It has {export.shapes_name} now." if export.shapes_id else ""
        about = f"Only for rows that give annual kWh: 8,760 hours, with a column for each shape.{kept}"
        self.fields["shapes"] = forms.FileField(label="Load shapes", help_text=about, required=False)
        self.fields["shape_year"] = forms.IntegerField(
            label="Calendar year that the load shapes follow", min_value=1971, max_value=2200, required=False
        )

    @property
    def first(self) -> list[forms.BoundField]:
        return [field for field in self if not field.name.startswith("column-")]

    @property
    def columns(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith("column-")]

    def clean(self) -> dict[str, Any]:
        """The `services.Choices` of the next import."""
        data = self.cleaned_data
        own = {name: data.pop(name) for name in ("whole", "mapping", "library", "shapes", "shape_year") if name in data}
        ids = [heading for name in _ID_FIELDS if (heading := data.pop(name, ""))]
        options, before = super().clean(), self.export.options
        if any(options.get(name) != before.get(name) for name in MAPPED):
            options.pop("mapping_name", None)
        return own | {"id_columns": ids, "options": options}
