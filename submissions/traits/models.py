from functools import cached_property

from django.db import models

from calculations.traits.records import Traits
from submissions.models import Calculation


class Description(models.Model):
    """The traits of a calculation's files. One that was spread over workers has one for each group of meters."""

    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="descriptions")
    group = models.PositiveBigIntegerField(default=0)
    traits_json = models.TextField()
    has_measures = models.BooleanField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["calculation", "group"], name="calculation_described_once")]

    def __str__(self) -> str:
        return f"Traits of {self.calculation}"

    @cached_property
    def traits(self) -> Traits:
        return Traits.model_validate_json(self.traits_json)


class Print(models.Model):
    """A `Fingerprint`."""

    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="prints")
    key = models.BigIntegerField(db_index=True)
    input = models.CharField(max_length=20)
    meter = models.TextField(blank=True)
    start = models.BigIntegerField(null=True)
    loads = models.BinaryField()

    def __str__(self) -> str:
        return f"Fingerprint {self.key}"
