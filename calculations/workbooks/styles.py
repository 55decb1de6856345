"""The look that all our workbooks share."""

from typing import Any

HEADER_ROW = 3
"""Counted from 0, as XlsxWriter does."""
LAST_ROW = 1_000_000
OPTIONS = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
"""Names come from users, so no text is ever taken for a formula or a link."""

_NAVY, _PALE = "#1d5a8c", "#e8f0f7"
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": _NAVY},
    "aside": {"font_color": "#52606d"},
    "group": {"bold": True, "font_color": _NAVY, "bottom": 1, "left": 1, "border_color": _NAVY},
    "required": {"bold": True, "font_color": "white", "bg_color": _NAVY, "text_wrap": True, "valign": "vcenter"},
    "optional": {"bold": True, "bg_color": _PALE, "text_wrap": True, "valign": "vcenter"},
    "prose": {"text_wrap": True, "valign": "top"},
    "text": {"num_format": "@"},
}
