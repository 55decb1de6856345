"""What a program says about a kind of table that it loads. Its manifest has `TABLES.call(kind, name=...)`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import models

from calculations.readers.fields import Field
from calculations.results import Values
from calculations.wording import long_date
from mvportal.accounts.models import Organisation, User
from mvportal.manifests import Hook


class Action(models.TextChoices):
    ADDED = "added"
    CHANGED = "changed"
    REMOVED = "removed"
    UNCHANGED = "unchanged"


class Change(NamedTuple):
    """What a row would do. One row may give several."""

    row: int
    action: Action
    subject: str
    detail: str = ""
    """It names the old value and the new, so that a preview that is out of date can be told."""
    target: Any = None
    """For the kind's `apply`: usually the unsaved object."""


class Fault(NamedTuple):
    row: int
    code: str
    message: str
    rule: str = ""


@dataclass(frozen=True, kw_only=True)
class TableKind:
    title: str
    """What it holds, as in “Load assets from a table”."""
    about: str
    fields: Sequence[Field]
    back: str
    """The name of the route where the records are seen."""
    organisations: Callable[[User], Sequence[Organisation]]
    """Those for which the user may load it."""
    compare: Callable[[Organisation, list[Values]], Iterable[Change | Fault]]
    """Gets the rows, typed, each with its number under `row`. It writes nothing."""
    lock: Callable[[Organisation], None]
    """Holds what `compare` reads, until the transaction ends."""
    apply: Callable[[Organisation, list[Change], User, Values], None]
    """Makes the changes. It also gets the `file` and its `sha256`, for the history."""
    export: Callable[[Organisation], Iterable[Mapping[str, Any]]]
    """What is on record, as rows that would change nothing."""


TABLES: Hook[TableKind] = Hook()


def table_kinds() -> dict[str, TableKind]:
    return TABLES.named()


def differences(fields: Iterable[Field], before: Mapping[str, Any], after: Mapping[str, Any]) -> str:
    """`Address: blank to 1 Main Street; …`, for a `Change`'s detail."""

    def shown(field: Field, value: Any) -> str:
        if field.kind == "date" and value:
            return long_date(value)
        return f"{value.normalize():,f}" if isinstance(value, Decimal) else str(field.spelled(value)) or "blank"

    return "; ".join(
        f"{each.label}: {shown(each, before[each.name])} to {shown(each, after[each.name])}"
        for each in fields
        if each.name in before and each.name in after and before[each.name] != after[each.name]
    )
