"""Text that every database, document and file can hold."""

import re
from typing import Any, TypeVar

STAND_IN = "\ufffd"
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
"""PostgreSQL holds no NUL, and UTF-8 has no spelling for half of a surrogate pair."""

Value = TypeVar("Value")


def is_storable(value: object) -> bool:
    return storable(value) == value


def storable(value: Value) -> Value:
    """With a stand-in for each such character, in text and throughout lists and dictionaries."""
    cleaned: Any = value
    if isinstance(value, str) and _UNSTORABLE.search(value):
        cleaned = _UNSTORABLE.sub(STAND_IN, value)
    elif type(value) is dict:
        cleaned = {storable(key): storable(item) for key, item in value.items()}
    elif type(value) is list or type(value) is tuple:
        cleaned = type(value)(map(storable, value))
    return cleaned
