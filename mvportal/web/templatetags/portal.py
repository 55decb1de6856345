"""Tags and filters that every template has."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django import template
from django.forms import BaseForm, BoundField
from django.template.defaultfilters import stringfilter
from django.template.loader import render_to_string
from django.utils.html import format_html_join
from django.utils.module_loading import import_string
from django.utils.safestring import SafeString, mark_safe

from calculations import text, wording
from calculations.calendars.eastern import eastern_date
from calculations.charts.spec import Chart
from calculations.code_names import for_people
from calculations.rulebooks.kinds import ValueSpec
from mvportal import clock
from mvportal.web.drawings import drawing_of
from mvportal.web.panels import Panel
from mvportal.web.wording import labelled

register = template.Library()
register.filter("labelled", labelled)
register.filter("for_people", stringfilter(for_people))
register.filter("figure", text.figure)


@register.filter
def day(value: date | None) -> str:
    if isinstance(value, datetime):
        value = eastern_date(value)
    return wording.long_date(value) if value else ""


@register.filter
def moment(value: datetime | None, precision: str = "") -> str:
    return clock.long_moment(value, seconds=precision == "seconds") if value else ""


@register.filter
def days_left(last_day: date) -> str:
    left = (last_day - clock.today()).days
    if left < 0:
        return f"{wording.counted(-left, 'day')} overdue"
    return f"{wording.counted(left, 'day')} left" if left else "Due today"


@register.filter
def urgency(last_day: date) -> str:
    """The tone of a deadline's tag."""
    left = (last_day - clock.today()).days
    return "bad" if left < 0 else "warn" if left <= 3 else "plain"


@register.filter
def amount(value: Decimal | float | None, spec: ValueSpec) -> str:
    """A figure to its places, with its unit."""
    return spec.show(value) if isinstance(value, Decimal | float | int) else "—"


@register.filter
def signed(change: Decimal | float, places: int) -> str:
    """`+1,250.5`, `−3.0`, or `0.0` for no change."""
    figure = f"{abs(change):,.{places}f}"
    return f"{'+' if change > 0 else '−'}{figure}" if round(change, places) else figure


@register.filter
def counted(count: int, noun: str) -> str:
    return wording.counted(count, noun)


@register.filter
def item(mapping: Any, key: Any) -> Any:
    return mapping.get(key) if mapping else None


@register.filter
def pairs(mapping: dict[str, Any]) -> list[tuple[str, Any]]:
    """`mapping.items` would give the value of a key named `items`."""
    return list(mapping.items())


@register.filter
def beside(firsts: list[Any], seconds: list[Any]) -> list[tuple[Any, Any]]:
    return list(zip(firsts, seconds, strict=True))


@register.filter
def field_named(form: BaseForm, name: str) -> BoundField:
    return form[name]


@register.simple_tag(takes_context=True)
def chart(context: template.Context, spec: Chart) -> SafeString:
    """Text shrinks with a drawing, so a page has a second one for phones. The stylesheet shows one of the two."""
    widths = (400,) if context.get("paper") else (600, 340)  # On paper they stand two abreast.
    return mark_safe(drawing_of(spec, widths))  # All its text is escaped.


@register.simple_tag(takes_context=True)
def place(context: template.Context, path: str, about: object = None, **arguments: Any) -> SafeString:
    """The panels at the `Place` with this dotted path."""
    return rendered_panels(context, import_string(path).panels(context.get("request"), about, **arguments), arguments)


def rendered_panels(context: template.Context, found: list[Panel], arguments: dict[str, Any]) -> SafeString:
    request = context.get("request")
    parts = (
        (render_to_string(panel.template, {"paper": context.get("paper"), **arguments, **panel.context}, request),)
        for panel in found
    )
    return format_html_join("\n", "{}", parts)
