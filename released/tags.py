"""The release's `{% panels %}` tag."""

from typing import Any

from django import template
from django.utils.safestring import SafeString

from mvportal.web.templatetags.portal import rendered_panels
from released.importing import warn
from released.panels import panels_at

register = template.Library()


@register.simple_tag(takes_context=True)
def panels(context: template.Context, place: str, **arguments: Any) -> SafeString:
    warn("The tag {% panels %}", "{% place %}")
    return rendered_panels(context, panels_at(place, request=context.get("request"), **arguments), arguments)
