from django import template

from calculations.methods.audit.names import TESTS

register = template.Library()


@register.filter
def test_label(test: str) -> str:
    return TESTS[test]


@register.filter
def percent(share: float | None) -> str:
    return "—" if share is None else f"{share:.1%}"
