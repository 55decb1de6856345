"""The files that a stored request names."""

from collections.abc import Callable
from typing import Any

from calculations.results import Values


def with_sources(request: Any, change: Callable[[Values], Any]) -> Any:
    """A copy of the request, with each of its sources as `change` gives it."""
    if isinstance(request, dict):
        if isinstance(request.get("path"), str):
            return change(request)
        return {key: with_sources(item, change) for key, item in request.items()}
    return [with_sources(item, change) for item in request] if isinstance(request, list) else request


def sources_in(request: Any) -> list[Values]:
    found: list[Values] = []
    with_sources(request, found.append)
    return found
