"""Logs as one JSON object a line, with nothing of the customers in them.

An address can hold a secret and an exception's message can quote a file, so a line names the route, the type of the
exception and where it was raised, and people only by their id.
"""

import json
import logging
import time
import traceback
from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

logger = logging.getLogger("mvportal.requests")


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "at": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "process": record.process,
            # Only our own messages are known to be safe with their arguments filled in.
            "message": record.getMessage() if record.name.startswith("mvportal") else str(record.msg),
            **getattr(record, "facts", {}),
        }
        if request := getattr(record, "request", None):
            line |= {"message": "The request failed", **_facts_of(request, getattr(record, "status_code", None))}
        if record.exc_info and (fault := record.exc_info[1]):
            frames = traceback.extract_tb(fault.__traceback__)
            line["exception"] = f"{type(fault).__module__}.{type(fault).__qualname__}"
            line["frames"] = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
        return json.dumps(line, default=str)


def _facts_of(request: Any, status: int | None) -> dict[str, Any]:
    match = getattr(request, "resolver_match", None)
    return {"method": getattr(request, "method", None), "route": match and match.view_name, "status": status}


def log_requests(get_response: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """Middleware: one line for each request, at level INFO."""

    def handle(request: Any) -> Any:
        began = time.monotonic()
        response = get_response(request)
        if logger.isEnabledFor(logging.INFO):
            user = getattr(request, "_cached_user", None)  # Reading `request.user` could query a database that is down.
            facts = {"user": user and user.pk, "ms": round((time.monotonic() - began) * 1000)}
            logger.info("Request", extra={"facts": _facts_of(request, response.status_code) | facts})
        return response

    return handle
