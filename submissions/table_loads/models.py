from django.conf import settings
from django.db import models
from django.urls import reverse

from mvportal.accounts.models import Organisation
from submissions.reading.loaded import LoadedTable
from submissions.table_loads.kinds import TableKind, table_kinds


class TableLoad(LoadedTable):
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    kind_key = models.SlugField(max_length=60)
    applied_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    applied_at = models.DateTimeField(null=True)
    applied_counts = models.JSONField(default=dict)
    """By action."""

    class Meta:
        ordering = ["-pk"]

    def get_absolute_url(self) -> str:
        return reverse("table_loads:load", args=[self.pk])

    @property
    def kind(self) -> TableKind:
        return table_kinds()[self.kind_key]
