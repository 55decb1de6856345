"""The independent party that is asked to sign an Annual Certification in the portal (M-MVDR §14)."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from mvportal import clock
from mvportal.files.models import StoredFile
from mvportal.history.models import AppendOnly
from submissions.models import Submission


class Certifier(models.Model):
    """An invitation. A submission has one at a time, and a new one ends the last."""

    submission = models.OneToOneField(Submission, models.CASCADE, related_name="isone_certifier")
    email = models.EmailField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    """None until somebody who has no account follows the link."""
    token_sha256 = models.CharField(max_length=64, blank=True, db_index=True)
    invited_at = models.DateTimeField(default=clock.now)
    declined_because = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.email

    def get_absolute_url(self) -> str:
        return reverse("isone:certify", args=[self.submission.reference])


class Certificate(AppendOnly):
    """What a certifier signed. Its file goes into the submission as an uploaded certificate does."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="isone_certificates")
    subject_sha256 = models.CharField(max_length=64)
    """Of the projects and findings, as the certifier saw them."""
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    signed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    signer = models.TextField()
    """Their name, title and address on the day."""
    signed_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Certificate of {self.signer}"
