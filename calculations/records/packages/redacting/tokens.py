"""What stands in the place of a text."""

import hmac
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from calculations.matching.spellings import folded, is_given
from calculations.methods.audit.field_sheet import TO_FILL
from calculations.methods.demand.columns import REGISTRATIONS, SEGMENTS, SITES
from calculations.readers.measures.columns import COLUMNS
from calculations.rulebooks.loader import rulebook
from calculations.spreadsheets import as_typed

_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_CLOCK = r"[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)? ?([ap]m)? ?(z|e[sd]t|utc|[+-][0-9]{2}:?[0-9]{2})?"
_DAY = (
    r"[0-9]{4}[-/.][0-9]{1,2}([-/.][0-9]{1,2})?|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}"
    rf"|[0-9]{{1,2}}[- ]{_MONTH}[- ][0-9]{{2,4}}|{_MONTH} [0-9]{{1,2}},? [0-9]{{4}}"
)
_FIGURE = (
    r"[-+(]?\$?([0-9]{1,6}([.,][0-9]+)?|[0-9]{1,3}([, .][0-9]{3}){1,2}([.,][0-9]+)?|[.,][0-9]+)(e[-+]?[0-9]+)?\)? ?%?"
)
_PLAIN = re.compile(rf"{_FIGURE}|({_DAY})([t ]{_CLOCK})?|{_CLOCK}", re.IGNORECASE)
"""A whole number of seven digits or more is taken for an account, and not for a figure."""
_EVERYDAY = "yes no y n true false none fsl gld cp summer winter weekday weekend saturday sunday holiday all row"


def _key(text: str) -> str:
    """One spelling for what the readers take to be the same name or number."""
    bare = "".join(filter(str.isalnum, folded(text)))
    return bare.lstrip("0") or bare


def _strings(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict):
        yield from _strings([*value, *value.values()])
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _strings(item)


@cache
def _ours(programme: str) -> tuple[frozenset[str], frozenset[str]]:
    """The phrases of the rulebook and of our tables' columns, and their single words."""
    known = [rulebook(programme).model_dump(), [each.model_dump() for each in COLUMNS.values()], _EVERYDAY.split()]
    texts = set(_strings([known, REGISTRATIONS, SITES, SEGMENTS, list(TO_FILL)]))
    return frozenset(map(_key, texts)), frozenset(word for text in texts for word in re.findall("[a-z]+", text.lower()))


class Tokens:
    """The same text gives the same token under one key, so that tables still join, and a site claimed twice shows."""

    def __init__(self, key: bytes, programme: str, resources: Mapping[str, str]) -> None:
        """`resources` gives what to call each resource, whose own name may be a customer's."""
        self._secret, self._resources = key, {_key(name): instead for name, instead in resources.items()}
        self._phrases, self._words = _ours(programme)
        self._issued: dict[str, str] = {}

    def token(self, text: str) -> str:
        """A cell that only fills a gap stays a gap."""
        if not (key := _key(text)) or not (is_given(text) or key in ("0", "x", "n")):
            return ""
        if key not in self._issued:
            self._issued[key] = f"t0{hmac.digest(self._secret, key.encode(), 'sha256').hex()[:14]}"
        return self._issued[key]

    def resource(self, text: str) -> str:
        return self._resources.get(_key(text)) or self.cell(text)

    def cell(self, text: str) -> str:
        """A figure, a time or one of our own phrases stays."""
        typed = as_typed(text.strip())
        if _PLAIN.fullmatch(typed):
            return typed
        if instead := self._resources.get(_key(typed)):
            return instead
        return typed if _key(typed) in self._phrases and typed.isascii() and typed[:1].isalnum() else self.token(typed)

    def heading(self, text: str) -> str:
        """A heading can be a site's name too, so it stays only if it is made of our own words."""
        words = re.findall(r"[^\W_]+", text.lower())
        is_ours = all(word in self._words or (word.isdigit() and len(word) < 5) for word in words)
        return text if is_ours else self.token(text)

    def within(self, value: Any) -> Any:
        """A request's or a result's value. A number that a file had as a name is a name here too."""
        if isinstance(value, str):
            is_name = value.isdigit() and (len(value) > 4 or _key(value) in self._issued)
            return self.token(value) if is_name else self.cell(value)
        if isinstance(value, dict):
            return {self._name(name): self.within(item) for name, item in value.items()}
        return [self.within(item) for item in value] if isinstance(value, list) else value

    def _name(self, name: str) -> str:
        is_ours = re.fullmatch("[a-z]+(_[a-z]+)*", name) and _key(name) not in self._issued
        return name if is_ours else str(self.within(name))
