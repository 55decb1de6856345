"""A changed answer, word by word."""

import re
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

_MOST_WORDS = 2000
"""Matching takes the square of this in time. Longer answers, like rewritten ones, are shown whole."""
_LEAST_LIKENESS = 0.5


class Passage(NamedTuple):
    change: Literal["kept", "removed", "added"]
    text: str


def passages(before: str, after: str) -> list[Passage]:
    old, new = (re.findall(r"[^ \n]+[ \n]*|[ \n]+", text) for text in (before, after))
    found = [Passage("removed", before), Passage("added", after)]
    if len(old) <= _MOST_WORDS >= len(new):
        matcher = SequenceMatcher(None, [word.strip() for word in old], [word.strip() for word in new], autojunk=False)
        if matcher.ratio() >= _LEAST_LIKENESS:
            found = []
            for action, start, end, new_start, new_end in matcher.get_opcodes():
                was, now = "".join(old[start:end]), "".join(new[new_start:new_end])
                found += (
                    [Passage("kept", now)] if action == "equal" else [Passage("removed", was), Passage("added", now)]
                )
    return [passage for passage in found if passage.text]
