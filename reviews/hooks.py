"""Where the operator's side calls on programs, and on its own apps."""

from collections.abc import Callable, Iterable
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from calculations.years import DeliveryYear
from mvportal.accounts.models import User
from mvportal.manifests import Hook
from reviews.packages.scopes import Scope
from reviews.verdicts import Approved
from submissions.deadlines import Deadlines
from submissions.dossiers import Dossier
from submissions.due import Due
from submissions.models import Resource, Revision


class Confirmed(NamedTuple):
    reference: str
    resource: Resource
    year: DeliveryYear
    values: dict[str, Decimal]
    """By the keys of the audited submission's values."""
    by: User
    at: datetime


Guard = Callable[[Dossier, Approved, User], None]

GUARDS: Hook[Guard] = Hook()
"""Each can raise a `Refusal` to stop an approval."""
LIMITS: Hook[Callable[[Dossier], Approved]] = Hook()
"""The most that a guard will let through, where that is known."""
AFTER_AUDIT: Hook[Callable[[Confirmed], object]] = Hook()
"""Called in the transaction that finalizes the audit, so a `Refusal` stops that."""
AFTER_MATCHING: Hook[Callable[[Revision], object]] = Hook()
"""Called when a revision has been searched for double claims, and when some of its matches are resolved."""
ANNEXES: Hook[Callable[[Scope], Iterable[str]]] = Hook()
"""Each gives the text of the `Annex`es that the scope's audience may have, as it was when its hash went on record.

The audit package then also holds each annex's files, its calculations, and the whole of its chain.
"""
REVIEWER_DATES: Hook[Callable[[User, Deadlines], Iterable[Due]]] = Hook()
"""Each gives only what that reviewer may see. A date that has passed shows as overdue, so leave out what is done."""
