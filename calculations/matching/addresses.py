"""A United States street address in its parts, however it is spelled."""

import re
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from calculations.matching.spellings import folded, is_given, words


def _short_forms(table: str) -> dict[str, str]:
    """Each word of a comma-separated group leads to the group's first."""
    return {word: group.split()[0] for group in table.split(",") for word in group.split()}


def _numbered(names: str) -> dict[str, str]:
    return {name: str(number) for number, name in enumerate(names.split(), 1)}


_SUFFIXES = _short_forms(
    "st street str, ave avenue av avn, rd road, dr drive drv, ln lane, blvd boulevard boul, ct court crt, pl place,"
    "cir circle, ter terrace terr, pkwy parkway pky, hwy highway route rte rt, way wy, sq square, trl trail, pike pk,"
    "tpke turnpike, aly alley, plz plaza, expy expressway, xing crossing, ext extension, loop, row"
)
_DIRECTIONS = _short_forms(
    "n north no, s south so, e east, w west, ne northeast, nw northwest, se southeast, sw southwest"
)
_CARDINALS = _numbered("one two three four five six seven eight nine ten")
_ORDINALS = _numbered(
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth "
    "fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
)
_NAMES = _short_forms("st saint, mt mount, ft fort, ctr center centre, hts heights, jr junior, twp township")
_SHORT = _SUFFIXES | _DIRECTIONS | _ORDINALS | _NAMES
_UNIT_WORDS = _short_forms("unit apt apartment ste suite rm room fl floor bldg building lot")
_STATES = _short_forms(
    "ct connecticut, dc, de delaware, il illinois, in indiana, ky kentucky, ma massachusetts, md maryland, me maine,"
    "mi michigan, nc, nh, nj, ny, oh ohio, pa pennsylvania, ri, tn tennessee, va virginia, vt vermont, wv"
)

_HOUSE = re.compile(
    rf"(?:^|,)\W*(\d+|{'|'.join(_CARDINALS)})(?:\s*[-–]\s*\d+|\s+1/2)?(?:-?([a-z]))?[\s,]+"
    r"(?!(?:fl|floor)\b)(?=\w)"
)
_LEADING_UNIT = re.compile(rf"\W*?((?:#|(?:{'|'.join(_UNIT_WORDS)})\b)\W*\w+|\w+ (?:fl|floor))[\s,-]+(?=\d)")
_ORDINAL = re.compile(r"\b(\d+)(?:st|nd|rd|th)\b")
_COMPASS = re.compile(r"\b(n|s|north|south)[. -]+(e|w|east|west)\b(?!\W*(?:st|street|ave|avenue)\b)")
_ZIP = re.compile(r"[\s,](\d{5})(?:-\d{4})?(?:\W+usa?)?\W*$")
_SIMILAR = 0.8
_LONGEST = 300


class Address(NamedTuple):
    number: str = ""
    street: str = ""
    """Its name alone, without spaces."""
    suffix: str = ""
    direction: str = ""
    unit: str = ""
    city: str = ""
    zip: str = ""


def parse_address(text: str) -> Address:
    """Empty for what names no building, such as a post office box."""
    text = folded(text[:_LONGEST]).replace("\n", ",")
    if leading := _LEADING_UNIT.match(text):
        text = text[leading.end() :]
    if not (house := _HOUSE.search(text)):
        return Address()
    street, suffix, direction, unit, city, zip_code = _after_number(text[house.end() :])
    if not street:
        return Address()
    unit = (house[2] or "") + (_unit(_tokens(leading[1]))[0] if leading else "") + unit
    return Address(
        _CARDINALS.get(house[1], house[1].lstrip("0") or "0"), street, suffix, direction, unit, city, zip_code
    )


@lru_cache(maxsize=131_072)
def _after_number(text: str) -> tuple[str, str, str, str, str, str]:
    if zip_code := _ZIP.search(text):
        text = text[: zip_code.start()]
    first, *others = map(_tokens, text.split(","))
    name, suffix, direction, rest = _street(first)
    unit, city = "", ""
    for part in (rest, *others):
        if len(part) == 1 and part[0] in _DIRECTIONS and not direction:
            direction = part[0]
            continue
        more, place = _unit(part)
        unit += more
        city = city or "".join(place[:-1] if place and place[-1] in _STATES else place)
    return name, suffix, direction, unit, city, zip_code[1] if zip_code else ""


def _tokens(text: str) -> list[str]:
    text = _COMPASS.sub(lambda found: found[1][0] + found[2][0], _ORDINAL.sub(r"\1", text))
    return [_SHORT.get(word, word) for word in words(text.replace("#", " unit "))]


def _street(tokens: list[str]) -> tuple[str, str, str, list[str]]:
    """The name, suffix and direction, and the words after them. In `North Street` and `Court Street` both are names."""
    end = next((at for at, word in enumerate(tokens) if at and word in _UNIT_WORDS), len(tokens))
    if end > 1 and _SUFFIXES.keys().isdisjoint(tokens[1:end]):
        tokens = [*tokens[: end - 1], _mended_suffix(tokens[end - 1]), *tokens[end:]]
    at = next((at for at in range(1, end) if tokens[at] in _SUFFIXES and not _starts_name(tokens, at, end)), end)
    while at + 1 < end and tokens[at + 1] in _SUFFIXES:
        at += 1
    name, suffix, rest = (tokens[:at], tokens[at], tokens[at + 1 :]) if at < end else (tokens[:end], "", tokens[end:])
    if suffix in ("hwy", "rd") and rest and rest[0].isdigit() and name[-1] in ("us", "state", "county", *_STATES):
        name, suffix, rest = ["hwy", rest[0]], "", rest[1:]
    direction = name.pop(0) if len(name) > 1 and name[0] in _DIRECTIONS else ""
    if not direction and rest and rest[0] in _DIRECTIONS and (len(rest) == 1 or rest[1] in _UNIT_WORDS):
        direction = rest.pop(0)
    return "".join(name), suffix, direction, rest


@lru_cache(maxsize=65_536)
def _mended_suffix(word: str) -> str:
    """`Stret` and `Raod`. Any other word stays as it is."""
    return next((short for long, short in _SUFFIXES.items() if len(long) > 3 and streets_alike(word, long)), word)


def _starts_name(tokens: list[str], at: int, end: int) -> bool:
    """The `St` of `N St Paul St`, and the `Route` of `W Route 9`."""
    later = tokens[at + 1 : end]
    return at == 1 and tokens[0] in _DIRECTIONS and any(word in _SUFFIXES or word.isdigit() for word in later)


def _unit(tokens: list[str]) -> tuple[str, list[str]]:
    """The unit that the words start with, and the words after it."""
    unit, expected = "", False
    for at, word in enumerate(tokens):
        if word in _UNIT_WORDS:
            expected = not (word in ("fl", "floor") and at and tokens[at - 1].isdigit())
        elif expected or not word.isalpha() or (unit and len(word) == 1):
            unit, expected = unit + word.lstrip("0"), False
        else:
            return unit, tokens[at:]
    return unit, []


def city_name(text: str) -> str:
    return "".join(_SHORT.get(word, word) for word in words(text)) if is_given(text) else ""


def zip_code(text: str) -> str:
    found = re.match(r"\D*(\d{4,5})(?:\D|\d{4}$|$)", text)
    return found[1].zfill(5) if found and int(found[1]) else ""


@lru_cache(maxsize=65_536)
def streets_alike(one: str, other: str) -> bool:
    """Whether a slip of the keyboard could turn one name into the other. 21st and 22nd are two streets."""
    if re.findall(r"\d+", one) != re.findall(r"\d+", other):
        return False
    swaps = (one[:at] + one[at + 1] + one[at] + one[at + 2 :] for at in range(len(one) - 1))
    return other in swaps or SequenceMatcher(None, one, other, autojunk=False).ratio() >= _SIMILAR
