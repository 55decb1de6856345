from typing import Any

from django.db.models import Model
from django.http import HttpRequest

from mvportal.history.services import SET_UP, record
from mvportal.setup.pages import SetUpAdmin
from mvportal.web.requests import signed_in


class RecordedAdmin(SetUpAdmin):
    """Writes each change to the history, which unlike the admin's own log cannot be edited."""

    def save_model(self, request: HttpRequest, obj: Model, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        shown = {name: str(form.cleaned_data[name]) for name in form.changed_data if "password" not in name}
        self._record(request, "changed" if change else "added", obj, values=shown, fields=form.changed_data)

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
        super().save_formset(request, form, formset, change)
        changed = [each for each, _ in formset.changed_objects]
        for action, rows in (
            ("added", formset.new_objects),
            ("changed", changed),
            ("removed", formset.deleted_objects),
        ):
            for row in rows:
                self._record(request, action, row)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """The admin would list what stands in the way by name, and that is providers' work."""
        deleted, counts, permissions, protected = super().get_deleted_objects(objs, request)
        return ([], {}, permissions, ["Records that rest on it"]) if protected else (deleted, counts, permissions, [])

    def delete_model(self, request: HttpRequest, obj: Model) -> None:
        self._record(request, "removed", obj)
        super().delete_model(request, obj)

    def _record(self, request: HttpRequest, action: str, row: Model, **detail: Any) -> None:
        summary = f"{action.capitalize()} {row._meta.verbose_name}: {row}"
        record(SET_UP, f"{row._meta.model_name}.{action}", summary, by=signed_in(request), **detail)
