from decimal import Decimal

from django import template

from calculations.rulebooks.kinds import DOLLARS
from programmes.pjm_ee.programme import MW

register = template.Library()


@register.filter
def mw(value: object) -> str:
    return MW.show(value) if isinstance(value, Decimal | float | int) else "—"


@register.filter
def dollars(value: object) -> str:
    return DOLLARS.show(value) if isinstance(value, Decimal | float | int) else "—"


@register.filter
def period_name(period: str) -> str:
    return period.replace("_", "-").capitalize()
