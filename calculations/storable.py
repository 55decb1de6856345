"""Text that every database, document and file can hold."""

import re
from typing import Any, TypeVar

STAND_IN = "\ufffd"
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
"""PostgreSQL holds no NUL, and UTF-8 has no spelling for half of a surrogate pair."""

Value = TypeVar("Value")


def is_storable(text: str) -> bool:
    return "\x00" not in text if text.isascii() else not _UNSTORABLE.search(text)


def storable(value: Value) -> Value:
    """With a stand-in for each such character, in text and throughout lists and dictionaries."""
    cleaned: Any = value
    if isinstance(value, str):
        cleaned = value if is_storable(value) else _UNSTORABLE.sub(STAND_IN, value)
    elif isinstance(value, dict):
        cleaned = {storable(key): storable(item) for key, item in value.items()}
    elif isinstance(value, list | tuple):
        cleaned = [storable(item) for item in value]
    return cleaned
