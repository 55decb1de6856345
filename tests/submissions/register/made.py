from django.core.files.base import ContentFile

from mvportal.demo.loading import settle
from submissions.register import services
from submissions.register.models import Import
from submissions.register.selectors import register_of


def export(content):
    return ContentFile(content if isinstance(content, bytes) else content.encode(), name="tracker.csv")


def imported(provider, content, programme="pjm-ee", **choices):
    register = register_of(provider.organisation, programme)
    started = services.start_import(register, export(content), by=provider.preparer, **choices)
    settle()
    return Import.objects.get(pk=started.pk)


def applied(provider, content, programme="pjm-ee", **choices):
    return services.apply_import(imported(provider, content, programme, **choices), by=provider.preparer)
