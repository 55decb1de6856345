from django.db import models

from mvportal.accounts.models import Organisation
from submissions.models.draft import Answered


class StandingAnswers(Answered):
    organisation = models.OneToOneField(Organisation, models.CASCADE, related_name="standing_answers")

    class Meta:
        verbose_name_plural = "standing answers"

    def __str__(self) -> str:
        return f"Standing answers of {self.organisation}"
