"""A PDF shows all that was signed: each character as a reader knows it, and every word inside the page."""

import html
import re
import unicodedata
from collections.abc import Iterator

from mvportal.documents.fonts import can_print

_SYMBOL_FONT = {
    0x20: " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    0xA1: "ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…",
    0xC5: "⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑",
}
"""Runs of Adobe's Symbol encoding, by their first code. Word pastes such a character as U+F000 plus its code."""
_WORD_BULLETS = {0x76: "❖", 0xA7: "▪", 0xD8: "➢", 0xFC: "✓"}
"""Of Wingdings, which shares the codes. These are the bullets that Word offers, and so the likelier meaning."""
_FROM_WORD = {
    **{0xF000 + code: sign for first, run in _SYMBOL_FONT.items() for code, sign in enumerate(run, first)},
    **{0xF000 + code: sign for code, sign in _WORD_BULLETS.items()},
    0x1E: "\N{NON-BREAKING HYPHEN}",
    0x1F: "\N{SOFT HYPHEN}",
}

_TAG = re.compile(r"(<[^<>]*>)")
_OPENS_PLAIN, _CLOSES_PLAIN = re.compile(r"<(svg|title|style)\b"), re.compile(r"</(svg|title|style)>")
_BREAK = re.compile("[\x0b\x0c\x85\u2028\u2029]")
_UNUSUAL = re.compile("[^\t\n\r -~]")
_LONG_WORD = re.compile(r"([^ \t\r\n]{28,})")
_SHA256 = re.compile("[0-9a-f]{64}")
"""It is copied from the page, so nothing is put into it."""
_LETTERS_IN_A_PIECE = 12
_LONGEST_RUN = 400
"""Of characters in one element. The time to lay one out grows with the square of its length."""


def printable(markup: str) -> str:
    """Our own templates' HTML, in which a user's `<` is always escaped."""
    parts, plain = _TAG.split(markup), 0
    for at, part in enumerate(parts):
        if at % 2:
            plain += bool(_OPENS_PLAIN.match(part)) - bool(_CLOSES_PLAIN.match(part))
        elif part.strip(" \t\r\n"):
            lines = [_legible(line) for line in _BREAK.split(html.unescape(part))]
            parts[at] = html.escape(" ".join(lines), quote=False) if plain else "<br>".join(map(_breakable, lines))
    return "".join(parts)


def _legible(text: str) -> str:
    return _UNUSUAL.sub(_shown, text.translate(_FROM_WORD))


def _shown(found: re.Match[str]) -> str:
    """What no font has is given by its code point, since an empty box would lose it."""
    character = found[0]
    kind = unicodedata.category(character)
    is_unseen = kind in ("Cf", "Zs") or "VARIATION SELECTOR" in unicodedata.name(character, "")
    if is_unseen or (kind not in ("Cc", "Co") and can_print(character)):
        return character
    return f"[U+{ord(character):04X}]"


def _breakable(text: str) -> str:
    marked = []
    for at, part in enumerate(_LONG_WORD.split(text)):
        if at % 2 and not _SHA256.fullmatch(part):
            # CSS could break it anywhere, but a table would then measure it letter by letter, for a minute.
            runs = _runs("\N{ZERO WIDTH SPACE}".join(_runs(part, _LETTERS_IN_A_PIECE)), _LONGEST_RUN)
            marked += [f'<span class="long">{html.escape(run)}</span>' for run in runs]
        elif at % 2 or len(part) > _LONGEST_RUN:
            opening = '<span class="digest">' if at % 2 else "<span>"
            marked += [f"{opening}{html.escape(run)}</span>" for run in _runs(part, _LONGEST_RUN)]
        else:
            marked.append(html.escape(part))
    return "".join(marked)


def _runs(text: str, length: int) -> Iterator[str]:
    """Each ends after a space if it can, and never before a mark that belongs to its last letter."""
    start = 0
    while len(text) - start > length:
        end = max(text.rfind(space, start, start + length) for space in " \N{ZERO WIDTH SPACE}") + 1 or start + length
        while end > start + length // 2 and unicodedata.category(text[end]).startswith("M"):
            end -= 1
        yield text[start:end]
        start = end
    yield text[start:]
