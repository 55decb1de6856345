"""The names that every part of this package shares."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet
from django.urls import reverse

from calculations.rulebooks.kinds import ValueSpec
from calculations.years import DeliveryYear
from programmes.shared.roles import Roles
from submissions.dossiers import Dossier
from submissions.models import Resource

PROGRAMME = "pjm-ee"
ROLES = Roles(PROGRAMME)
PLANS = ("initial-plan", "updated-plan")
REPORTS = ("initial-report", "updated-report")
PLAN_FAMILY, REPORT_FAMILY = "plan", "report"
BASE_AUCTION, THIRD_AUCTION, FRR_PLAN = "BRA", "3IA", "FRR"

MW = ValueSpec(key="mw", label="Capacity")


class Capacity(NamedTuple):
    """A resource's two values, in MW of ICAP."""

    nominated_mw: Decimal
    capacity_performance_mw: Decimal

    @classmethod
    def of(cls, figures: Mapping[str, Decimal | None]) -> "Capacity":
        return cls(*(MW.rounded(figures.get(key) or 0) for key in cls._fields))

    def __str__(self) -> str:
        nominated, annual = map(MW.show, self)
        return f"Nominated EE Value {nominated}, Capacity Performance value {annual}"


ZERO = Capacity(Decimal(0), Decimal(0))


def is_one_of(dossier: Dossier, kinds: Sequence[str]) -> bool:
    return dossier.content.programme == PROGRAMME and dossier.content.kind in kinds


def bare(name: str) -> str:
    """Names match whatever their case and spacing."""
    return "".join(name.casefold().split())


def overview_path(year: DeliveryYear) -> str:
    return f"{reverse('pjm_ee:overview')}?year={year}"


def submitted_resources() -> QuerySet[Resource]:
    """Those that the operator knows of. One that is only in drafts is its provider's own affair."""
    submitted = Resource.objects.filter(programme=PROGRAMME, submitted_in__isnull=False)
    return submitted.distinct().select_related("organisation")
