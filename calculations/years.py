"""The capacity markets' year, which runs from June 1 to May 31."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Self

from calculations.spelled import Spelled

_SPELLING = re.compile(r"\s*((?:19|20|21)[0-9]{2})\s*[/\-–]\s*([0-9]{2}|[0-9]{4})\s*")


@dataclass(frozen=True, order=True)
class DeliveryYear(Spelled):
    """A delivery year, installation period or capacity commitment period, written `2024/25`."""

    first: int

    @classmethod
    def parse(cls, text: object) -> Self:
        if isinstance(text, cls):
            return text
        match = _SPELLING.fullmatch(text) if isinstance(text, str) else None
        if not match or not str(int(match[1]) + 1).endswith(match[2]):
            raise ValueError(f"{text!r} is not a year like 2024/25")
        return cls(int(match[1]))

    @classmethod
    def holding(cls, day: date) -> Self:
        return cls(day.year if day.month >= 6 else day.year - 1)

    @property
    def start(self) -> date:
        return date(self.first, 6, 1)

    @property
    def end(self) -> date:
        """The last day."""
        return date(self.first + 1, 5, 31)

    def __add__(self, years: int) -> Self:
        return type(self)(self.first + years)

    def __sub__(self, years: int) -> Self:
        return self + -years

    def __str__(self) -> str:
        return f"{self.first}/{(self.first + 1) % 100:02}"
