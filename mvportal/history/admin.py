import json
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html_join
from django.utils.text import capfirst

from calculations.code_names import for_people
from mvportal import clock
from mvportal.history.models import Event
from mvportal.history.services import SET_UP
from mvportal.setup.pages import RUNNING, ReadOnlyAdmin

_SPELLING = {"organisation": "organization", "programme": "program", "is active": "can sign in"}


@admin.register(Event)
class SetUpHistoryAdmin(ReadOnlyAdmin):
    group = RUNNING
    name = "History"
    about = "Every change to the set-up, and who made it."
    list_display = ["when", "who", "what", "details"]
    fields = ["when", "who", "what", "details", "hash"]
    ordering = ["-sequence"]
    search_fields = ["summary", "actor"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Event]:
        return super().get_queryset(request).filter(chain=SET_UP)

    @admin.display(ordering="sequence")
    def when(self, event: Event) -> str:
        return clock.long_moment(event.at)

    @admin.display(ordering="actor")
    def who(self, event: Event) -> str:
        return event.actor

    def what(self, event: Event) -> str:
        return for_people(event.summary)

    def details(self, event: Event) -> str:
        lines = (
            (label, f"from {before} to {after or 'nothing'}" if before else after)
            for label, before, after in _changes_in(json.loads(event.detail_json))
            if before or after
        )
        return format_html_join("", '<span class="hint">{}: {}</span>', lines) or self.empty_value_display


def _changes_in(detail: dict[str, Any]) -> list[list[str]]:
    """An entry that was written without labels has the names of its fields."""
    if "changes" in detail:
        return list(detail["changes"])
    values = detail.get("values", detail)
    return [[_label(name), "", _text(value)] for name, value in values.items() if name != "fields"]


def _label(name: str) -> str:
    words = name.replace("_", " ")
    for ours, theirs in _SPELLING.items():
        words = words.replace(ours, theirs)
    return str(capfirst(words))


def _text(value: Any) -> str:
    return "; ".join(map(str, value)) if isinstance(value, list) else "" if value in (None, "None") else str(value)
