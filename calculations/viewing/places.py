"""The rows that a finding's `where` names. This reads what `readers.tables.faults.Faults.where` writes."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from calculations.viewing.terms import Span

_RUN = r"\d{1,9}(?:–\d{1,9})?(?![\d,]* more)(?!,?\d)"
_AFTER_THE_FILE = (
    r"(?P<member>/[^,;]+)?(?![^,;: ])(?:, sheet “[^”]*”)?"
    rf"(?:, rows? (?P<rows>{_RUN}(?:(?:, | and ){_RUN})*)(?P<more> and [\d,]+ more)?)?"
)


class Place(NamedTuple):
    upload: str
    file: str
    """The upload's name, or that of a file inside it."""
    spans: list[Span]
    is_whole: bool
    """False where there are more rows than it names."""


def place_in(where: str, uploads: Iterable[str]) -> Place | None:
    """The first place that it gives in any of the files with these names."""
    names = "|".join(map(re.escape, sorted(uploads, key=len, reverse=True)))
    found = re.search(rf"(?:^|[:;] |/)(?P<upload>{names}){_AFTER_THE_FILE}", where) if names else None
    if not found:
        return None
    runs = re.findall(r"(\d+)(?:–(\d+))?", found["rows"] or "")
    spans = [(int(first), int(last or first)) for first, last in runs]
    return Place(found["upload"], found["upload"] + (found["member"] or ""), spans, not found["more"])
