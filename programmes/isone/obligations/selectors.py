from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from django.db.models import QuerySet
from django.urls import reverse

from mvportal.accounts.models import User
from programmes.isone import access
from programmes.isone.models import Obligation
from programmes.isone.programme import ROLES
from submissions.models import Resource


def obligations_path(resource: Resource) -> str:
    return reverse("isone:obligations", args=[resource.pk])


def priced_resources(user: User) -> QuerySet[Resource]:
    """Those whose obligations the user sees. Somebody who competes sees no other provider's prices."""
    seen = access.resources(user)
    return seen if ROLES.is_operator(user) else seen.filter(organisation__in=ROLES.providers_of(user))


class Run(NamedTuple):
    """Months in a row with one source and the same terms."""

    first: Obligation
    last_month: date
    payment: Decimal


def runs_of(obligations: Iterable[Obligation]) -> list[Run]:
    ordered = sorted(obligations, key=lambda each: (each.resource_id, each.source, each.month))

    def alike(numbered: tuple[int, Obligation]) -> tuple[object, ...]:
        number, each = numbered
        return (
            each.resource_id,
            each.source,
            each.mw,
            each.price,
            each.by_iso,
            each.month.year * 12 + each.month.month - number,
        )

    groups = ([each for _, each in run] for _, run in groupby(enumerate(ordered), alike))
    runs = (Run(run[0], run[-1].month, sum((each.payment for each in run), Decimal(0))) for run in groups)
    return sorted(runs, key=lambda run: (run.first.resource_id, run.first.month, run.first.source))
