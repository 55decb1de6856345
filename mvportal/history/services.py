import zlib
from typing import Any

from django.db import connection, transaction
from pydantic_core import to_jsonable_python

from calculations.records.canonical import canonical
from calculations.records.history import FIRST_LINK
from calculations.storable import storable
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.models import Event

SET_UP = "set-up"


@transaction.atomic
def record(chain: str, action: str, summary: str, *, by: User | None, **detail: Any) -> Event:
    """Add an entry to a chain. `by` is None for what the portal does on its own."""
    _lock(chain)
    last = Event.objects.filter(chain=chain).last()
    event = Event(
        chain=chain,
        sequence=last.sequence + 1 if last else 1,
        at=clock.now(),
        user=by,
        actor=f"{by.name} <{by.email}>" if by else "The portal",
        action=action,
        summary=storable(summary),
        detail_json=canonical(to_jsonable_python(detail, fallback=str)),
        previous=last.hash if last else FIRST_LINK,
    )
    event.hash = event.entry.hash
    event.save()
    return event


def _lock(chain: str) -> None:
    """Writers of one chain take turns. On SQLite the transaction already holds the only write lock."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [zlib.crc32(chain.encode())])
