from django.conf import settings
from django.db import models
from django.urls import reverse

from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.files.models import StoredFile
from mvportal.history.models import AppendOnly
from submissions.models import Resource
from submissions.models.base import ForOccasion


class OutsideDocument(models.Model):
    """An approval letter, or the like. A table's rows name it, and their provider can then read it."""

    operator = models.ForeignKey(Organisation, models.PROTECT, related_name="outside_documents")
    name = models.CharField(max_length=200)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name


class OutsideApproval(AppendOnly, ForOccasion):
    """Never a decision of the portal's reviewers. Of several for one resource and auction, the newest holds."""

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="outside_approvals")
    document = models.ForeignKey(OutsideDocument, models.PROTECT, related_name="approvals")
    approved_on = models.DateField()
    terms = models.JSONField()
    """Its figures, and whatever else its program asks about it, by column."""
    brought_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    brought_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.resource}, {self.occasion}"

    def get_absolute_url(self) -> str:
        return reverse("brought_in:approval", args=[self.pk])
