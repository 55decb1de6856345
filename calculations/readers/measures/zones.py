"""Zones as trackers spell them."""

import re

from calculations.readers.tables import normalise
from calculations.rulebooks.schema import Rulebook

_PADDING = frozenset({"z", "zone", "load", "lz", "pjm", "iso", "isone", "company", "co", "inc", "the", "and"})


def _bare(spelling: str) -> str:
    """An ampersand within a word counts: DP&L can be Dayton's, and so is not DPL."""
    words = normalise(re.sub(r"(?<=\w)&(?=\w)", "n", spelling)).split("_")
    return "".join(word for word in words if word not in _PADDING)


def zone_key(spelling: str, book: Rulebook) -> str | None:
    """The zone's key, whatever the punctuation, and with or without words such as “zone”."""
    if key := book.zone_named(spelling):
        return key
    wanted = _bare(spelling)
    keys = [key for key, zone in book.zones.items() if wanted in map(_bare, (key, zone.name, *zone.aliases))]
    return keys[0] if len(keys) == 1 else None
