"""Which values are wanted."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import QuerySet

from calculations.years import DeliveryYear
from submissions.models import Resource


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Whatever is left out narrows nothing."""

    programme: str | None = None
    families: Collection[str] = ()
    year: DeliveryYear | None = None
    month: date | None = None
    organisations: Collection[int] | None = None
    resources: Collection[int] | QuerySet[Any, Any] | None = None
    """Their ids, or a query for them."""

    def where(self, resource: str = "resource", *, year: str | None = "year") -> dict[str, Any]:
        """Filters for a model that reaches its resource and its year by these fields. For `Resource`, give ""."""
        through = f"{resource}__" if resource else ""
        wanted = {
            f"{through}programme": self.programme,
            f"{through}organisation__in": self.organisations,
            f"{through}pk__in": self.resources,
        } | ({year: self.year} if year else {})
        return {name: value for name, value in wanted.items() if value is not None}

    def chosen_resources(self) -> QuerySet[Resource]:
        return Resource.objects.filter(**self.where("", year=None))

    def takes(self, family: str) -> bool:
        return not self.families or family in self.families
