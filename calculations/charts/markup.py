"""SVG elements. Every attribute and every piece of text is escaped here, and nowhere else."""

import re
import textwrap
from html import escape

INK = "#1b2733"
MUTED = "#52606d"
RULE = "#7b8794"
GRID = "#e1e6eb"
TEXT_SIZE = 12

_NOT_IN_XML = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_CHARACTER_WIDTH = 0.58
"""Of the font size. The font is the reader's, so this errs on the wide side."""


def number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def escaped(words: str) -> str:
    return escape(_NOT_IN_XML.sub(" ", words))


def element(name: str, *children: str, **attributes: str | float | None) -> str:
    """`stroke_width=2` becomes `stroke-width="2"`. Children are markup already."""
    spelled = "".join(
        f' {key.replace("_", "-")}="{escaped(value) if isinstance(value, str) else number(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{spelled}>{''.join(children)}</{name}>" if children else f"<{name}{spelled}/>"


def text(words: str, x: float, y: float, *, anchor: str = "start", fill: str = MUTED, **more: str | float) -> str:
    """`y` is the baseline: renderers disagree about `dominant-baseline`."""
    return element("text", escaped(words), x=x, y=y, text_anchor=anchor, fill=fill, **more) if words else ""


def line(x1: float, y1: float, x2: float, y2: float, stroke: str, **more: str | float | None) -> str:
    return element("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **more)


def width_of(words: str, size: float = TEXT_SIZE) -> float:
    return len(words) * size * _CHARACTER_WIDTH


def shortened(words: str, width: float) -> str:
    most = max(2, int(width / width_of("n") + 1e-6))
    return words if len(words) <= most else words[: most - 1].rstrip() + "…"


def wrapped(words: str, width: float, size: float = TEXT_SIZE, *, most: int = 2) -> list[str]:
    return textwrap.wrap(words, max(2, int(width / width_of("n", size))), max_lines=most, placeholder="…")
