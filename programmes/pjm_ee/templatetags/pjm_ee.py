from decimal import Decimal

from django import template

from calculations.rulebooks.kinds import DOLLARS
from programmes.pjm_ee.programme import MW

register = template.Library()


@register.filter
def mw(value: object) -> str:
    return MW.show(value) if isinstance(value, Decimal | float | int) else "—"


@register.filter
def mw_short(value: float) -> str:
    """Rounded up: what it takes to close a shortfall."""
    return MW.show(MW.rounded_up(value))


@register.filter
def mw_held(value: float) -> str:
    """Rounded down, so that it and the shortfall add up to the commitment."""
    return MW.show(MW.rounded_down(value))


@register.filter
def dollars(value: object) -> str:
    return DOLLARS.show(value) if isinstance(value, Decimal | float | int) else "—"


@register.filter
def period_name(period: str) -> str:
    return period.replace("_", "-").capitalize()
