"""Known exports, described as data: how to tell each, and what its files do not say themselves."""

import re
from collections.abc import Sequence
from typing import Literal, TypeVar

from pydantic import BaseModel, ConfigDict

from calculations.readers.tables.headers import squeezed


class Export(BaseModel):
    """A source's own options always come before these."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    name: str
    headings: list[str] = []
    """The header has all of these, in any case, spacing and punctuation, and with any unit in brackets after them."""
    heading: re.Pattern[str] | None = None
    """Some heading has this."""
    title: re.Pattern[str] | None = None
    """Some line above the header has this, its cells joined by commas."""
    columns: dict[str, str] = {}
    """From our name to the heading, for those that the file has."""
    harmless: list[str] = []
    """The headings of columns that do not bear on the readings."""
    unit: str | None = None
    timezone: str | None = None
    stamp: Literal["start", "end"] | None = None

    def fits(self, header: Sequence[str], above: Sequence[Sequence[str]]) -> bool:
        return (
            all(position_in(header, heading) is not None for heading in self.headings)
            and (self.heading is None or any(map(self.heading.search, header)))
            and (self.title is None or any(self.title.search(",".join(row)) for row in above))
        )


AnyExport = TypeVar("AnyExport", bound=Export)


def position_in(header: Sequence[str], heading: str) -> int | None:
    key = squeezed(heading)
    return next((at for at, cell in enumerate(header) if key in (squeezed(cell), squeezed(cell.split("(")[0]))), None)


def recognize(exports: Sequence[AnyExport], header: Sequence[str], above: Sequence[Sequence[str]]) -> AnyExport | None:
    return next((export for export in exports if export.fits(header, above)), None)
