"""What the portal made of a revision in its day. No later engine, check or parameter changes it."""

import json
from functools import cached_property

from django.db import models

from calculations.results import Result, Values
from mvportal import clock
from mvportal.history.models import AppendOnly
from submissions.models.record import Revision
from submissions.models.resource import Resource


class Valuation(AppendOnly):
    """One resource's values in a revision, stored as soon as its calculations have results."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="valuations")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    engine_version = models.CharField(max_length=10)
    inputs_json = models.TextField()
    """The request, apart from the parameters, which the revision has."""
    result_json = models.TextField(blank=True)
    """Empty where there was nothing to value."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revision", "resource"], name="resource_valued_once")]

    def __str__(self) -> str:
        return f"{self.resource} in {self.revision}"

    @cached_property
    def inputs(self) -> Values:
        return dict(json.loads(self.inputs_json))

    @cached_property
    def result(self) -> Result | None:
        return Result.model_validate_json(self.result_json) if self.result_json else None


class FrozenFindings(AppendOnly):
    """What the checks found in a revision once its calculations had finished."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="frozen_findings")
    findings = models.JSONField()
    frozen_at = models.DateTimeField(default=clock.now)

    class Meta:
        verbose_name_plural = "frozen findings"

    def __str__(self) -> str:
        return f"Findings of {self.revision}"
