"""The labels that people give to rows of totals and statistics."""

import re
from collections.abc import Container
from enum import IntEnum

from calculations.readers.tables.headers import normalise


class Label(IntEnum):
    """From the least telling to the most."""

    NONE = 0
    ODD = 1
    """No word that we know, but unlike the other rows' names."""
    MENTION = 2
    """“Total lighting”, but also “Total Wine & More”."""
    SHORT = 3
    """“Max”, “CV” or “Average”, which could as well be a name or a class."""
    STATISTIC = 4
    CLOSING = 5
    """It ends in “total”, as a remark can too."""
    TOTAL = 6


_TOTAL = (
    r"(?:grand_?|sub_?|sous_)?total(?:s|e|es)?|sums?|summe|suma|somme|gesamt(?:summe)?|insgesamt|zwischensumme"
    r"|summary|totaal|roll_?up|ttl|tot"
)
_STATISTIC = (
    r"mean|median|(?:st|std|standard)_?(?:dev|deviation|err|error)(?:_[sp])?|variance|coeff?(?:icient)?_of_var(?:iation)?"
    r"|(?:relative_|achieved_)?precision|error_(?:ratio|bound)|margin_of_error|confidence(?:_interval|_level)?"
    r"|sample_size|number_of_[a-z]+|(?:[a-z0-9]+_)?(?:quart|percent)ile|mittelwert|promedio|moyenne"
)
_SHORT = (
    r"average|avg|ave|min(?:imum)?|max(?:imum)?|count|n|cv|c_v|sd|s_d|se|std|var|range|all|overall|combined|portfolio"
    r"|population|ratio|highest|lowest|largest|smallest|typical|spread|skew(?:ness)?|x"
)
_FILLER = (
    r"of|for|the|all|per|in|[km]?wh?|usage|\d+|sample[ds]?|sites?|units?|rows?|measures?|resources?|projects?|savings"
    r"|program(?:me)?|portfolio|overall|weighted|group|stratum|zone|page|quantity|summer|winter"
)
_WHOLE = {
    label: re.compile(rf"(?:(?:{_FILLER})_)*(?:{words})(?:_(?:{_FILLER}))*")
    for label, words in ((Label.TOTAL, _TOTAL), (Label.STATISTIC, _STATISTIC), (Label.SHORT, _SHORT))
}
_SUBTOTAL = re.compile(r"(?:.+_)?(?:sub|grand)_?totals?(?:_.+)?|totals?_(?:for|of|n|all)_.+")
_MENTION = re.compile(
    rf"(?:{_TOTAL}|{_STATISTIC}|average|avg|all)_.+|.+_(?:{_TOTAL}|{_STATISTIC}|average|avg|count|max|min)"
)
LONGEST = 80

ANY_LABEL = (
    r"(?i)tot|sum|somme|gesamt|mean|median|dev|err|var|precision|confidence|sample.size|mittel|promedio|moyenne|[Σ∑]|x̄"
    r"|av[eg]|\b(min|max|count|all|overall|combined|portfolio|population|ratio|range|std|ttl)|"
    r"roll.?up|number of|(quart|percent)ile|\b((high|low|larg|small)est|typical|spread|skew)|^\W*(n|c\W?v|s\W?[de])\b"
)
"""Finds every cell that could be a label, quickly and with many that are none."""


def label_of(cell: str, groups: Container[str] = ()) -> Label:
    """`groups` are the table's own names, normalized, of which “Total North” may be the total."""
    words = "total" if cell in ("Σ", "∑") else normalise(cell)
    whole = next((label for label, pattern in _WHOLE.items() if pattern.fullmatch(words)), None)
    if whole is Label.SHORT and re.search(r"\d", words):
        return Label.NONE  # “N-12” and “SE 4” are names.
    first, _, rest = words.partition("_")
    if whole is None and (_SUBTOTAL.fullmatch(words) or (rest in groups and re.fullmatch(_TOTAL, first))):
        return Label.TOTAL
    name, _, last = words.rpartition("_")
    if whole is None and re.fullmatch("totals?", last):
        return Label.TOTAL if name in groups else Label.CLOSING
    return whole or (Label.MENTION if _MENTION.fullmatch(words) else Label.NONE)
