"""Reading a JSON body exactly."""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from rest_framework.exceptions import ParseError
from rest_framework.parsers import BaseParser

from calculations.storable import is_storable

_DEEPEST = 20
_LARGEST_EXPONENT = 400


def exact_json(text: bytes | str) -> Any:
    """Numbers keep their digits. A repeated key, NaN and text that no database holds are refused with a ValueError."""
    try:
        value = json.loads(text, parse_float=_number, parse_constant=_number, object_pairs_hook=_object)
    except (RecursionError, ArithmeticError):
        raise ValueError("it is nested too deeply, or a number is too large") from None
    _require_storable(value, _DEEPEST)
    return value


def _number(text: str) -> Decimal:
    number = Decimal(text)
    if not number.is_finite() or abs(number.adjusted()) > _LARGEST_EXPONENT:
        raise ValueError(f"{text[:20]} is not a number that can be used")
    return number


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"the key {key!a} is given twice")
        found[key] = value
    return found


def _require_storable(value: Any, depth: int) -> None:
    if depth < 0:
        raise ValueError("it is nested too deeply")
    if isinstance(value, str) and not is_storable(value):
        raise ValueError("a text holds a null character or half of a surrogate pair")
    if isinstance(value, dict | list):
        for inner in (*value, *value.values()) if isinstance(value, dict) else value:
            _require_storable(inner, depth - 1)


class ExactJSONParser(BaseParser):
    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping | None = None) -> Any:
        body = stream.read(settings.DATA_UPLOAD_MAX_MEMORY_SIZE + 1)
        if len(body) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            raise RequestDataTooBig
        try:
            value = exact_json(body)
        except ValueError as fault:
            raise ParseError(f"The body cannot be read as JSON: {fault}.") from None
        if not isinstance(value, dict):
            raise ParseError("The body must be a JSON object.")
        return value
