"""Telling a column of personal or bank numbers, by its heading or by its cells."""

import re
from collections.abc import Callable, Sequence

UNUSED = "unused"
"""The result's table of the columns that were not read."""
PERSONAL = {
    "tax_id": "Social Security or tax numbers",
    "card": "payment card numbers",
    "bank": "bank account or routing numbers",
    "identity": "driver's license or passport numbers",
    "birth_date": "dates of birth",
    "phone": "phone numbers",
    "email": "email addresses",
}
_HEADINGS = {
    "tax_id": r"ssns?|ss (no|num|number)|social security|soc sec|i?tin|f?ein|tax ?(payer )?(id|no|number)",
    "card": r"(credit|debit|payment) card|(card|cc) ?(no|num|number)|cvv",
    "bank": r"bank (account|acct|no|number)|routing|aba|iban|swift|ach|(checking|savings) (account|acct)",
    "identity": r"drivers? (s )?licen[sc]e|dl (no|number)|passport",
    "birth_date": r"dob|birth ?(date|day)|date of birth",
    "phone": r"(tele|cell)?phone|mobile (no|number)|tel|fax",
    "email": r"e ?mail",
}
_LEAST_CELLS_FOR_CHECK_DIGITS = 3
"""One number in ten has a right check digit by chance."""


def _is_card(cell: str) -> bool:
    digits = re.sub(r"[ -]", "", cell)
    if not re.fullmatch(r"[2-6][0-9]{14,15}", digits):
        return False
    return sum(sum(divmod(int(digit) * (1 + at % 2), 10)) for at, digit in enumerate(digits[::-1])) % 10 == 0


def _is_routing_number(cell: str) -> bool:
    if not re.fullmatch(r"(0[0-9]|1[0-2]|2[1-9]|3[0-2])[0-9]{7}", cell):
        return False
    return sum(int(digit) * weight for digit, weight in zip(cell, (3, 7, 1) * 3, strict=True)) % 10 == 0


_SPELLINGS = {
    "tax_id": re.compile(r"(?<![\w-])[0-9]{3}[- ][0-9]{2}[- ][0-9]{4}(?![\w-])"),
    "bank": re.compile(r"^[A-Z]{2}[0-9]{2}( ?[A-Z0-9]{4}){4,7}( ?[A-Z0-9]{1,3})?$"),
    "phone": re.compile(r"(?<![\w-])(\([2-9][0-9]{2}\) ?|[2-9][0-9]{2}[-.])[0-9]{3}[-.][0-9]{4}(?![\w-])"),
    "email": re.compile(r"\w@[\w-]+\.\w"),
}
_CHECK_DIGITS: dict[str, Callable[[str], bool]] = {"card": _is_card, "bank": _is_routing_number}


def looks_like(heading: str, cells: Sequence[str]) -> str | None:
    """A key of `PERSONAL`. `cells` are some that are not blank. One number in a column of remarks is enough."""
    words = " ".join(re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).lower()))
    for kind, pattern in _HEADINGS.items():
        if re.search(rf"\b({pattern})\b", words):
            return kind
    for kind, spelling in _SPELLINGS.items():
        if any(spelling.search(cell[:1000]) for cell in cells):
            return kind
    distinct = set(cells)
    for kind, holds in _CHECK_DIGITS.items():
        if len(distinct) >= _LEAST_CELLS_FOR_CHECK_DIGITS and sum(map(holds, distinct)) >= 0.8 * len(distinct):
            return kind
    return None
