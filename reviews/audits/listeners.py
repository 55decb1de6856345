"""How a programme learns what an audit confirmed."""

from collections.abc import Callable
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from calculations.years import DeliveryYear
from mvportal.accounts.models import User
from mvportal.registry import Registry
from submissions.models import Resource


class Confirmed(NamedTuple):
    reference: str
    resource: Resource
    year: DeliveryYear
    values: dict[str, Decimal]
    """By the keys of the audited submission's values."""
    by: User
    at: datetime


listeners: Registry[Callable[[Confirmed], object]] = Registry("listener to audits")
"""By programme. It is called in the transaction that finalises the audit, so a `Refusal` stops that."""
