from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from mvportal.history.models import Event
from mvportal.history.services import SET_UP
from mvportal.setup.pages import RUNNING, ReadOnlyAdmin


@admin.register(Event)
class SetUpHistoryAdmin(ReadOnlyAdmin):
    group = RUNNING
    name = "History"
    about = "Every change to the set-up, and who made it."
    list_display = ["at", "actor", "summary"]
    fields = ["at", "actor", "summary", "detail_json", "hash"]
    ordering = ["-sequence"]
    search_fields = ["summary", "actor"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Event]:
        return super().get_queryset(request).filter(chain=SET_UP)
