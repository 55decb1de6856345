"""A change of a parameter, which waits in its report until the administrator saves it."""

from typing import Any

from django.db import transaction
from pydantic import BaseModel

from calculations.records.canonical import canonical, digest
from calculations.results import Values
from calculations.years import DeliveryYear
from mvportal.market.models import ParameterValue
from mvportal.market.selectors import RulesInForce
from submissions.calculating.requests import parameters_of
from submissions.models import Submission


class ParameterChange(BaseModel):
    programme: str
    name: str
    row: int | None
    """The operator's value that is changed or removed. None for a new one."""
    removes: bool
    value: Any
    from_year: DeliveryYear | None
    until_year: DeliveryYear | None
    reason: str
    rests_on: str
    """Stands for all the operator's values of the parameter, as they were."""

    @classmethod
    def of(cls, row: ParameterValue, *, removes: bool = False) -> "ParameterChange":
        seen = _fingerprint(row.programme, row.name)
        return cls(programme=row.programme, name=row.name, row=row.pk, removes=removes, rests_on=seen, **_entered(row))

    @property
    def is_overtaken(self) -> bool:
        return self.rests_on != _fingerprint(self.programme, self.name)

    def as_row(self) -> ParameterValue:
        return ParameterValue(pk=self.row, programme=self.programme, name=self.name, **_entered(self))

    def make(self) -> None:
        if self.removes:
            self.as_row().delete()
        else:
            self.as_row().save()

    def by_year(self) -> Values:
        """As `ImpactReport.by_year`. The change is made and rolled back, since values for some years overlay others."""
        filed = Submission.objects.filter(programme=self.programme, calculations__isnull=False)
        years = sorted(filed.order_by().values_list("year", flat=True).distinct())
        before = self._values_in(years)
        with transaction.atomic():
            self.make()
            after = self._values_in(years)
            transaction.set_rollback(True)
        return {str(year): [old, new] for year, old, new in zip(years, before, after, strict=True) if old != new}

    def _values_in(self, years: list[DeliveryYear]) -> list[Any]:
        rules = RulesInForce()
        return [parameters_of(rules(self.programme, year))[self.name] for year in years]


def _entered(source: ParameterValue | ParameterChange) -> Values:
    return {name: getattr(source, name) for name in ("value", "from_year", "until_year", "reason")}


def _fingerprint(programme: str, name: str) -> str:
    rows = ParameterValue.objects.filter(programme=programme, name=name)
    return digest(canonical([[row.pk, row.value, str(row.from_year), str(row.until_year)] for row in rows]))
