"""The columns of a plain table of records, such as assets or obligations. `typed_rows` reads such a table."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from calculations.years import DeliveryYear


class Field(NamedTuple):
    name: str
    label: str
    kind: Literal["text", "number", "date", "month", "year", "yes_no"] = "text"
    required: bool = False
    aliases: Sequence[str] = ()
    help: str = ""
    length: int = 200
    """The most characters of a text, or the most digits before a number's point."""
    places: int = 3
    signed: bool = False
    unit: Literal["", "kW", "MW"] = ""
    """A heading that names another unit of power is refused."""

    def typed(self, cell: Any) -> Any:
        """From a row of a stored result. A month is its first day. A blank is None, or empty text."""
        if cell is None or self.kind in ("text", "yes_no"):
            return cell
        if self.kind == "number":
            return Decimal(cell)
        return DeliveryYear.parse(cell) if self.kind == "year" else date.fromisoformat(cell)

    def spelled(self, value: Any) -> Any:
        """For a cell of a table that can be loaded again."""
        if value is None:
            return ""
        if self.kind == "yes_no":
            return "yes" if value else "no"
        return f"{value:%Y-%m}" if self.kind == "month" else value
