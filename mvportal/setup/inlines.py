from typing import Any

from django.contrib import admin
from django.forms import BaseInlineFormSet

from mvportal.setup.pages import PlainFields


class _LabelledRows(BaseInlineFormSet):
    def add_fields(self, form: Any, index: int | None) -> None:
        super().add_fields(form, index)
        for field in form.fields.values():
            if not field.widget.is_hidden:
                field.widget.attrs["aria-label"] = field.label


class LabelledInline(PlainFields, admin.TabularInline):
    """Django names a table's fields only in its heading, which a screen reader does not read with each."""

    formset = _LabelledRows
    template = "admin/rows.html"
