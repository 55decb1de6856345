from typing import ClassVar

from django.db import models

from mvportal.jobs.models import Job
from mvportal.mail.server import ACCOUNT_MAIL, NOTICE_MAIL


class _Undelivered(models.Manager["UndeliveredMail"]):
    def get_queryset(self) -> models.QuerySet["UndeliveredMail"]:
        unsent = super().get_queryset().filter(state__in=[Job.State.QUEUED, Job.State.RUNNING, Job.State.FAILED])
        return unsent.filter(name__in=[ACCOUNT_MAIL, NOTICE_MAIL]).exclude(error="")


class UndeliveredMail(Job):
    """The job of a message that the server has refused, or has not taken yet."""

    objects: ClassVar[_Undelivered] = _Undelivered()

    class Meta:
        proxy = True
        verbose_name = "undelivered message"
        verbose_name_plural = "undelivered mail"
