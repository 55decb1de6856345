"""What all the set-up pages share. They are drawn by templates/admin, in the portal's own style."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.options import BaseModelAdmin
from django.db import models
from django.http import HttpRequest

from mvportal.web.forms import DateField, DateInput

CHOOSE = "Choose…"
PEOPLE = "People"
MARKET = "Auctions and rules"
RUNNING = "Running the portal"


class PlainFields(BaseModelAdmin):
    """The portal's widgets in place of the admin's, which need its scripts and styles."""

    formfield_overrides = {
        models.DateField: {"form_class": DateField, "widget": DateInput},
        models.TextField: {"widget": forms.Textarea(attrs={"rows": 4})},
    }

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **options: Any) -> Any:
        if isinstance(db_field, models.ForeignKey):
            return db_field.formfield(empty_label=CHOOSE, **options)
        if db_field.choices:
            options["choices"] = db_field.get_choices(blank_choice=[("", CHOOSE)])
        return super().formfield_for_dbfield(db_field, request, **options)


class SetUpAdmin(PlainFields, admin.ModelAdmin):
    group = ""
    """Its heading on the first page, if not its app's name."""
    name = ""
    """Its title, if not its model's."""
    about = ""
    """One sentence on what it is for."""

    empty_value_display = "—"
    show_facets = admin.ShowFacets.NEVER
    show_full_result_count = False

    @property
    def title(self) -> str:
        name = self.name or str(self.opts.verbose_name_plural)
        return name[:1].upper() + name[1:]

    def render_change_form(self, request: HttpRequest, context: Any, *arguments: Any, **options: Any) -> Any:
        return super().render_change_form(request, context | {"form": context["adminform"].form}, *arguments, **options)


class ReadOnlyAdmin(SetUpAdmin):
    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
