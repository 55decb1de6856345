"""Units of electric energy and power, in the spellings that exports use."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

Unit = Literal["Wh", "kWh", "MWh", "GWh", "W", "kW", "MW", "GW", "J", "kJ", "MJ", "GJ"]

KILO: dict[str, float] = {
    "Wh": 0.001,
    "kWh": 1.0,
    "MWh": 1e3,
    "GWh": 1e6,
    "W": 0.001,
    "kW": 1.0,
    "MW": 1e3,
    "GW": 1e6,
    "J": 1 / 3.6e6,
    "kJ": 1 / 3600,
    "MJ": 1 / 3.6,
    "GJ": 1000 / 3.6,
}
"""What turns each into kWh or kW."""

# `kW Hour Ending` and `kW Hour 14` are power at a time of day.
_HOURS = r"[ ·*.-]?(?:hrs?|h|hours?(?! ?(?:\d|end|begin|start|of\b)))\b"
_SPELLINGS = {
    "kWh": rf"kwh|kw{_HOURS}|(?:kilo[ -]?|thousand )watts?{_HOURS}",
    "MWh": rf"mwh|\bmw{_HOURS}|(?:mega[ -]?|million )watts?{_HOURS}",
    "GWh": rf"\bgw{_HOURS}|giga[ -]?watts?{_HOURS}",
    "Wh": rf"\bw[·*.-]?h(?:rs?)?\b|\b(?:w|watts?){_HOURS}",
    "kW": r"kw\b|\bkw|kilo[ -]?watts?",
    "MW": r"\bmw\b|mega[ -]?watts?",
    "GW": r"(?:^|(?<=[(\[]))gw(?=[)\]]|$)|giga[ -]?watts?",
    "W": r"(?<=[(\[])w(?=[)\]])|(?:^|(?<=power )|(?<=load )|(?<=demand )|(?<=, ))w$|\bwatts?\b",
    "kJ": r"\bkj\b|kilo[ -]?joules?",
    "MJ": r"\bmj\b|mega[ -]?joules?",
    "GJ": r"\bgj\b|giga[ -]?joules?",
    "J": r"(?<=[(\[])j(?=[)\]])|(?:^|(?<=energy )|(?<=, ))j$|\bjoules?\b",
}
_EDI_CODES = {"KH": "kWh", "K1": "kW"}
_RATIO = re.compile(r"\bmWh?\b|/ ?[kKM]?W|[wWJ]h? ?(/|per ) ?(m|ft|sq|sf\b|ton|day|yr|year|unit|pulse|\d)")
_SCALED = re.compile(r"\b(thousands?|millions?|hundreds|tenths|'?000'?s|1,?000'?s)\b|(\bx|[×*]) ?(10|0?\.0*1)|\(000\)")


@lru_cache(maxsize=8192)
def unit_in(text: str) -> str | None:
    """The one unit of power or energy that the text names. `kW/ton` and `kWh x 1000` are not that unit."""
    if text in _EDI_CODES:
        return _EDI_CODES[text]
    text = re.sub(r"\b([kKM])[ _-](?=[wW][hH]?\b)", r"\1", unicodedata.normalize("NFKC", text).replace("_", " "))
    text = re.sub(r"(?i)(?<=w)h ?(/|per) ?(hr?|hour)\b", "", text)
    if _RATIO.search(text):
        return None
    rest, found = re.sub(r"(?<=[a-z])(?=MW|Watt)", " ", text).lower().strip(), []
    for unit, pattern in _SPELLINGS.items():
        rest, count = re.subn(pattern, " ", rest)
        found += [unit] * bool(count)
    return found[0] if len(found) == 1 and not _SCALED.search(rest) else None


def is_power(unit: str) -> bool:
    return unit.endswith("W")
