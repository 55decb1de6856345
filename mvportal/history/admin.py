from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from mvportal.history.models import Event
from mvportal.history.services import SET_UP
from mvportal.setup.pages import RUNNING, SetUpAdmin


@admin.register(Event)
class SetUpHistoryAdmin(SetUpAdmin):
    group = RUNNING
    name = "History"
    about = "Every change to the set-up, and who made it."
    list_display = ["at", "actor", "summary"]
    fields = ["at", "actor", "summary", "detail_json", "hash"]
    ordering = ["-sequence"]
    search_fields = ["summary", "actor"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Event]:
        return super().get_queryset(request).filter(chain=SET_UP)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
