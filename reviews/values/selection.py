"""Which values are wanted."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import QuerySet

from calculations.years import DeliveryYear
from submissions.models import Resource
from submissions.occasions import Occasion


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Whatever is left out narrows nothing."""

    programme: str | None = None
    families: Collection[str] = ()
    year: DeliveryYear | None = None
    since: DeliveryYear | None = None
    """The first year."""
    month: date | None = None
    organisations: Collection[int] | None = None
    resources: Collection[int] | QuerySet[Any, Any] | None = None
    """Their ids, or a query for them."""
    unfiled: bool = True
    """False leaves out the zeros of those who never filed, which take the most work to find."""

    def where(self, resource: str = "resource", *, year: str | None = "year") -> dict[str, Any]:
        """Filters for a model that reaches its resource and its year by these fields. For `Resource`, give ""."""
        through = f"{resource}__" if resource else ""
        wanted = {
            f"{through}programme": self.programme,
            f"{through}organisation__in": self.organisations,
            f"{through}pk__in": self.resources,
        } | ({year: self.year, f"{year}__gte": self.since} if year else {})
        return {name: value for name, value in wanted.items() if value is not None}

    def chosen_resources(self) -> QuerySet[Resource]:
        return Resource.objects.filter(**self.where("", year=None))

    def takes(self, family: str) -> bool:
        return not self.families or family in self.families

    def covers(self, occasion: Occasion) -> bool:
        in_years = self.year in (None, occasion.year) and (self.since is None or self.since <= occasion.year)
        return in_years and self.month in (None, occasion.month)
