"""Row locks, and the one order in which every transaction takes them, so that no two wait for each other."""

from typing import TypeVar

from django.db.models import Model, QuerySet

Row = TypeVar("Row", bound=Model)

ORDER = ("accounts.Organisation", "submissions.Submission", "submissions.Resource")
"""The tables that several subjects lock. A row is locked before its history is written. Every test enforces this."""


def hold(rows: QuerySet[Row]) -> list[Row]:
    """The rows as they are now, held until the transaction ends. One that has just been deleted is not among them."""
    return list(rows.select_for_update(no_key=True, of=["self"]).order_by("pk"))
