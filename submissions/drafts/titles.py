"""A name for a draft that follows another."""

import re

from submissions.models import Revision
from submissions.occasions import Occasion


def title_after(earlier: Revision, occasion: Occasion) -> str:
    """The earlier title, with the new period wherever it named its own."""
    then = _spellings(earlier.submission.occasion)
    now = _spellings(occasion)
    swaps = {old: now[way] for way, old in then.items() if way in now}
    pattern = "|".join(map(re.escape, sorted(swaps, key=len, reverse=True)))
    return re.sub(rf"(?<![\w/-])({pattern})(?![\w/-])", lambda found: swaps[found[1]], earlier.title)[:200]


def _spellings(occasion: Occasion) -> dict[str, str]:
    ways = {"whole": str(occasion), "year": str(occasion.year)}
    if month := occasion.month:
        ways |= {form: f"{month:{form}}" for form in ("%b %Y", "%Y-%m", "%m/%Y", "%B")}
    return ways
