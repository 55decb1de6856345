from decimal import Decimal

from django import template

register = template.Library()


@register.filter
def rate(dollars: str | float) -> str:
    """With the places that the agreement gives it, since a rate is never rounded."""
    return f"${Decimal(str(dollars)):,f}"
