"""The types that this program's inputs share."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints

from calculations.rulebooks.loader import rulebook

PROGRAMME = "pjm-dr"


def _zone_key(spelling: str) -> str:
    book = rulebook(PROGRAMME)
    if key := book.zone_named(spelling):
        return key
    raise ValueError(f"{spelling!r} is not a PJM zone; choose from {', '.join(book.zones)}")


def zones_holding(zone: str) -> list[str]:
    """The zone itself and, for a sub-zone, the zone that it lies in."""
    book = rulebook(PROGRAMME)
    return [key for key in book.enclosing(zone) if key in book.zones]


def _as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


def _whole_account(account: str) -> str:
    if re.fullmatch(r"[0-9][.,][0-9]+E\+[0-9]+", account, re.IGNORECASE):
        raise ValueError("a spreadsheet has rounded this account number; format the column as text and enter it again")
    return account


def folded(value: Any) -> Any:
    return " ".join(value.casefold().split()) if isinstance(value, str) else value


Zone = Annotated[str, AfterValidator(_zone_key)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1), BeforeValidator(_as_text)]
Account = Annotated[Name, AfterValidator(_whole_account)]
Quantity = Annotated[float, Field(ge=0, le=1e9)]
