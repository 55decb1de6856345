"""A POST that is sent again with the same Idempotency-Key gets the first answer, and does nothing twice."""

import json
import re
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.files import File
from django.db import transaction
from django.http import QueryDict
from rest_framework.exceptions import ValidationError
from rest_framework.renderers import JSONRenderer
from rest_framework.response import Response

from api.core.operations import Call
from api.models import KeptAnswer
from calculations.records.canonical import digest
from mvportal import clock
from mvportal.files.services import sha256_of, stage
from mvportal.refusals import Refusal

HEADER = "Idempotency-Key"
PATTERN = "^[!-~]{1,200}$"
KEPT_FOR = timedelta(hours=24)


def once(call: Call, perform: Callable[[], Response]) -> Response:
    """The key and the work commit together or not at all.

    So a second call that races the first waits at the unique index, and neither a refusal nor a crash uses up a key.
    """
    key = call.request.headers.get(HEADER)
    if key is None:
        return perform()
    if not re.fullmatch(PATTERN, key):
        raise ValidationError({HEADER: ["Use 1 to 200 ASCII characters and no space, such as a UUID."]})
    fingerprint = _fingerprint(call)
    _stage_uploads(call)
    with transaction.atomic():
        kept, new = KeptAnswer.objects.get_or_create(token=call.token, key=key, defaults={"fingerprint": fingerprint})
        if new:
            response = perform()
            kept.body = JSONRenderer().render(response.data).decode()
            kept.save(update_fields=["body"])
            return response
    if kept.fingerprint != fingerprint:
        raise Refusal("This key has been used for another request.", code="key_reused", field=HEADER)
    return Response(json.loads(kept.body or "null"), call.operation.status, headers={"Idempotent-Replay": "true"})


def _fingerprint(call: Call) -> str:
    """Without the write-only fields: a quick hash of a password must not be stored."""
    data, takes = call.request.data, call.operation.takes
    secret = {name for name, each in takes._declared_fields.items() if each.write_only} if takes else set()
    given = dict(data.lists()) if isinstance(data, QueryDict) else data
    told = [call.request.get_full_path(), {name: value for name, value in given.items() if name not in secret}]
    return digest(json.dumps(told, sort_keys=True, default=_described))


def _described(value: Any) -> Any:
    return [value.name, sha256_of(value)] if isinstance(value, File) else str(value)


def _stage_uploads(call: Call) -> None:
    """Before the transaction, which would hold SQLite's one write lock for as long as the copying takes."""
    for _, uploads in call.request.FILES.lists() if call.operation.takes_files else ():
        for upload in uploads:
            if 0 < upload.size <= settings.UPLOAD_LIMIT_BYTES:
                stage(upload)


def forget_old_keys() -> None:
    KeptAnswer.objects.filter(kept_at__lt=clock.now() - KEPT_FOR).delete()
