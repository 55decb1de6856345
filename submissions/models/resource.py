from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse

from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.schema import Rulebook
from mvportal.accounts.models import Organisation
from mvportal.fields import YearField, programme_choices


class Resource(models.Model):
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, related_name="resources", verbose_name="organization"
    )
    programme = models.CharField("program", max_length=20, choices=programme_choices)
    name = models.CharField(max_length=100)
    zone = models.CharField(max_length=40, blank=True)
    installation_period = YearField(null=True, blank=True)
    details = models.JSONField(default=dict)
    """Answers to the rulebook's questions about a resource."""
    brought_in = models.BooleanField(default=False)
    """The operator loaded it, with an approval that it gave outside the portal."""
    version = models.PositiveIntegerField(default=1)

    class Meta:
        ordering = ["name", "pk"]
        constraints = [
            models.UniqueConstraint(Lower("name"), "organisation", "programme", name="resource_name_distinct")
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("submissions:resource", args=[self.pk])

    @property
    def book(self) -> Rulebook:
        return rulebook(self.programme)

    @property
    def is_known(self) -> bool:
        """To the operator. One that is only in drafts is its provider's own affair."""
        return self.brought_in or self.submitted_in.exists()

    @property
    def chain(self) -> str:
        """The name of its history."""
        return f"resource:{self.pk}"
