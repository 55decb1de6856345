from django import template

from submissions import workings

register = template.Library()
register.filter("worked", workings.worked)
register.filter("placed", workings.placed)
register.filter("read_as", workings.read_as)
register.filter("mapped_as", workings.mapped_as)
