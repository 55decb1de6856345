from collections.abc import Callable, Iterable
from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Model
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from calculations.wording import long_date
from mvportal.consequences import Consequence
from mvportal.history.services import SET_UP, record
from mvportal.refusals import Refusal
from mvportal.setup.pages import SetUpAdmin
from mvportal.setup.watches import Watch, consequences_of, watches_on
from mvportal.web.confirming import confirm
from mvportal.web.requests import signed_in


class RecordedAdmin(SetUpAdmin):
    """Says whom a change affects, and writes it to the history, which unlike the admin's own log cannot be edited."""

    def consequences(self, row: Any, *, removed: bool) -> Iterable[Consequence]:
        """Those that the row alone shows. Whatever must compare before with after is a `Watch`."""
        return ()

    def changeform_view(self, request: HttpRequest, *arguments: Any, **options: Any) -> HttpResponse:
        return _unless_refused(super().changeform_view, request, *arguments, **options)

    def delete_view(self, request: HttpRequest, *arguments: Any, **options: Any) -> HttpResponse:
        return _unless_refused(super().delete_view, request, *arguments, **options)

    def save_model(self, request: HttpRequest, obj: Model, form: Any, change: bool) -> None:
        form.watches = watches_on(obj)
        super().save_model(request, obj, form, change)
        shown = {name: str(form.cleaned_data[name]) for name in form.changed_data if "password" not in name}
        detail = {"values": shown, "fields": form.changed_data, "changes": _changes(form, change)}
        self._record(request, "changed" if change else "added", obj, **detail)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        own = self.consequences(form.instance, removed=False) if form.has_changed() else ()
        question = f"{'Change' if change else 'Add'} {form.instance}?"
        _settle(request, question, own, form.watches, button="Save the change")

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
        question, own, watches = f"Delete {obj}?", list(self.consequences(obj, removed=True)), watches_on(obj)
        self._record(request, "removed", obj)
        super().delete_model(request, obj)
        _settle(request, question, own, watches, button="Delete it")

    def _record(self, request: HttpRequest, action: str, row: Model, **detail: Any) -> None:
        summary = f"{action.capitalize()} {row._meta.verbose_name}: {row}"
        record(SET_UP, f"{row._meta.model_name}.{action}", summary, by=signed_in(request), **detail)


def _settle(request: HttpRequest, question: str, own: Iterable[Consequence], watches: list[Watch], button: str) -> None:
    """The admin's transaction is still open, so a change that is refused or not confirmed yet leaves nothing."""
    confirm(request, question, [*own, *consequences_of(watches)], button=button)
    for watch in watches:
        watch.follow_up(signed_in(request))


def _unless_refused(view: Callable[..., Any], request: HttpRequest, *arguments: Any, **options: Any) -> Any:
    try:
        return view(request, *arguments, **options)
    except Refusal as refusal:
        messages.error(request, f"Nothing is saved. {refusal}")
        return redirect(request.get_full_path())


def _changes(form: forms.BaseForm, change: bool) -> list[list[str]]:
    """Each changed field's label, with what it said before and what it says now."""
    return [
        [str(field.label), _as_read(field, field.initial) if change else "", _as_read(field, form.cleaned_data[name])]
        for name in form.changed_data
        if "password" not in name and (field := form[name]) is not None
    ]


def _as_read(field: forms.BoundField, value: Any) -> str:
    if isinstance(field.field, forms.DateField) and isinstance(value, str):
        value = date.fromisoformat(value)
    match value:
        case None:
            return ""
        case bool():
            return "Yes" if value else "No"
        case date():
            return long_date(value)
        case list():
            return "; ".join(_as_read(field, each) for each in value)
    labels = {str(key): str(label) for key, label in getattr(field.field, "choices", ())}
    return labels.get(str(value), str(value))
