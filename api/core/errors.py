"""The one shape of an error, whatever raised it."""

import logging
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from django.core.exceptions import PermissionDenied, RequestDataTooBig, SuspiciousOperation, TooManyFilesSent
from django.core.signals import got_request_exception
from django.http import Http404
from rest_framework import exceptions
from rest_framework import serializers as s
from rest_framework.response import Response

from api.core.shapes import Out
from mvportal.limits import Throttled
from mvportal.outages import RETRY_AFTER_SECONDS, outage_in
from mvportal.refusals import Refusal, Stale

logger = logging.getLogger(__name__)

MEANINGS = {
    400: "The request is malformed, or a field is not valid.",
    401: "The token is missing, unknown, expired or revoked.",
    403: "The token's role or scopes do not allow this.",
    404: "There is no such thing among those that the token may see.",
    409: "Somebody has changed it since you read it.",
    413: "The body is too large.",
    415: "The body is not of the type that this operation takes.",
    422: "The request is well formed, but a rule or the state of things refuses it.",
    429: "Too many calls. Wait for the seconds in Retry-After.",
    503: "The database, the disk or the file storage is out. Wait for the seconds in Retry-After.",
}
_UNSURE = "A change may or may not have been saved. Read it back, or repeat a POST with the same Idempotency-Key."


class FaultOut(Out):
    code = s.CharField(help_text="Stable: branch on this.")
    message = s.CharField(help_text="For a person. The wording may change.")
    field = s.CharField(allow_null=True, help_text="The input at fault, with a dot for each level.")
    rule = s.CharField(allow_null=True, help_text="The section of the rules that refuses it.")
    where = s.CharField(allow_null=True, help_text="The place in the submission or in a file.")


class ErrorOut(FaultOut):
    details = FaultOut(many=True, help_text="Each invalid field, or each finding that stands in the way.")


def _fault(
    code: str, message: str, field: str | None = None, rule: str | None = None, where: str | None = None
) -> dict[str, Any]:
    return {"code": code, "message": message, "field": field, "rule": rule or None, "where": where}


def _answer(status: int, fault: dict[str, Any], details: Any = (), **headers: Any) -> Response:
    return Response(fault | {"details": list(details)}, status, headers=headers)


def as_response(raised: Exception, context: dict[str, Any]) -> Response:
    """DRF's exception handler."""
    match raised:
        case Refusal():
            return _refused(raised)
        case exceptions.ValidationError():
            faults = list(_invalid(raised.detail))
            return _answer(400, faults[0] | {"code": "invalid"}, faults)
        case Http404():
            return _answer(404, _fault("not_found", MEANINGS[404]))
        case PermissionDenied():
            return _answer(403, _fault("forbidden", "The token's role does not allow this."))
        case RequestDataTooBig() | TooManyFilesSent():
            return _answer(413, _fault("too_large", MEANINGS[413]))
        case SuspiciousOperation():
            return _answer(400, _fault("parse_error", "The request cannot be read."))
        case exceptions.APIException():
            challenge = {"WWW-Authenticate": "Bearer"} if raised.status_code == 401 else {}
            return _answer(raised.status_code, _fault(str(raised.get_codes()), str(raised.detail)), **challenge)
    request = context["request"]._request
    logger.exception("%s %s failed", request.method, request.path)
    got_request_exception.send(sender=None, request=request)
    if outage := outage_in(raised):
        return _answer(503, _fault("unavailable", f"{outage} {_UNSURE}"), **{"Retry-After": RETRY_AFTER_SECONDS})
    return _answer(500, _fault("server_error", f"The portal failed, and has logged why. {_UNSURE}"))


def _refused(refusal: Refusal) -> Response:
    fault = _fault(refusal.code, str(refusal), refusal.field, refusal.rule)
    if isinstance(refusal, Throttled):
        return _answer(429, fault, **{"Retry-After": refusal.retry_after})
    findings = (_fault(each.code, each.message, None, each.rule, each.where) for each in refusal.findings)
    return _answer(409 if isinstance(refusal, Stale) else 422, fault, findings)


def _invalid(detail: Any, path: tuple[Any, ...] = ()) -> Iterator[dict[str, Any]]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _invalid(inner, path if name == "non_field_errors" else (*path, name))
    elif isinstance(detail, list):
        for place, inner in enumerate(detail):
            yield from _invalid(inner, path if isinstance(inner, str) else (*path, place))
    else:
        yield _fault(detail.code, str(detail), ".".join(map(str, path)) or None)


@contextmanager
def fields_named(rename: Callable[[str], str]) -> Iterator[None]:
    """Where a service's name for an input is not the one in the request."""
    try:
        yield
    except Refusal as refusal:
        refusal.field = refusal.field and rename(refusal.field)
        raise


def fields_renamed(**ours: str) -> AbstractContextManager[None]:
    return fields_named(lambda name: ours.get(name, name))


def fields_under(name: str) -> AbstractContextManager[None]:
    return fields_named(f"{name}.{{}}".format)
