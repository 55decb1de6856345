"""One spelling for each account, serial number and measure, and none for a cell that only fills a gap."""

import re
import unicodedata
from functools import lru_cache

_WORD = re.compile(r"[a-z0-9]+")
_NOT_GIVEN = frozenset(
    {"", "0", "x", "n", "no", "na", "none", "null", "false", "unknown", "missing", "pending", "various", "multiple"}
    | {"tbd", "tba", "tbc", "notapplicable", "notavailable", "notprovided", "notyet", "tofollow"}
)
_FILLERS = re.compile(r"(.)\1*|1234(5(6(7(8(90?)?)?)?)?)?")
_LABEL = re.compile(r"^\W*(account|acct|serial|s/n|sn)\b\W*((number|no)\b)?", re.IGNORECASE)
_MASK = re.compile(r"\*|[xX]{4}|^\d[.,]\d+[eE]\+\d+$")
_SHORTEST_IDENTIFIER = 4

_IDLE_WORDS = frozenset({"a", "and", "the", "of", "for", "with", "to", "new", "fixture", "retrofit", "upgrade"})
_MEASURE_WORDS = {
    "vfd": "variable speed drive",
    "vsd": "variable speed drive",
    "frequency": "speed",
    "rtu": "rooftop unit",
    "ac": "air conditioner",
    "conditioning": "conditioner",
    "ashp": "air source heat pump",
    "gshp": "ground source heat pump",
    "hpwh": "heat pump water heater",
    "highbay": "high bay",
    "bulb": "lamp",
    "lighting": "light",
    "tstat": "thermostat",
}
_ALIKE_SHARE = 0.6


def folded(text: str) -> str:
    """In lower case, without accents."""
    if text.isascii():
        return text.lower()
    return "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each)).casefold()


def words(text: str) -> list[str]:
    return _WORD.findall(folded(text))


def is_given(text: str) -> bool:
    """False for a blank, and for words such as `TBD` and `none`."""
    return "".join(filter(str.isalnum, folded(text))) not in _NOT_GIVEN


def identifier(text: str) -> str:
    """An account or serial number, without the punctuation and leading zeros that a spreadsheet may drop.

    Empty for one that identifies nothing: masked, rounded, very short, or a filler such as 999999.
    """
    if not (text.isascii() and text.isdigit()):
        if _MASK.search(text):
            return ""
        text = "".join(words(_LABEL.sub("", text).removesuffix(".0")))
    bare = text.lstrip("0")
    return "" if len(text) < _SHORTEST_IDENTIFIER or not bare or bare.isalpha() or _FILLERS.fullmatch(text) else bare


def measure_name(text: str) -> str:
    """Its words in alphabetical order, singular and spelled out: `VFDs` is `drive speed variable`."""
    singular = (word.removesuffix("s") if len(word) > 3 and not word.endswith("ss") else word for word in words(text))
    spelled = {part for word in singular for part in _MEASURE_WORDS.get(word, word).split()}
    return " ".join(sorted(spelled - _IDLE_WORDS or spelled)) or folded(text).strip()


@lru_cache(maxsize=65_536)
def measures_alike(one: str, other: str) -> bool:
    """Whether most words of the shorter of two `measure_name`s are in the longer."""
    first, second = set(one.split()), set(other.split())
    return len(first & second) >= _ALIKE_SHARE * max(1, min(len(first), len(second)))
