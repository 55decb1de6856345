"""Telling an outage, which passes, from a fault in the code, which does not."""

import errno
import sqlite3

from botocore import exceptions as s3  # type: ignore[import-untyped]
from django.db import InterfaceError, OperationalError

RETRY_AFTER_SECONDS = 30

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT)
_SQLITE = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_IOERR)
_POSTGRES_DISK_FULL, _POSTGRES_OVER_A_LIMIT = "53100", "54"

_DISK = "The portal has run out of disk space."
_DATABASE = "The portal cannot use its database at the moment."
_STORAGE = "The portal cannot reach its file storage at the moment."


def outage_in(fault: BaseException | None) -> str | None:
    """What is out, in a sentence for the user; or None, if neither this fault nor its cause is an outage.

    The sentence never says whether anything was saved: a connection can break just after its commit.
    """
    match fault:
        case None:
            return None
        case OSError() if fault.errno in _NO_ROOM:
            return _DISK
        case InterfaceError():
            return _DATABASE
        case OperationalError():
            return _of_the_database(fault.__cause__)
        case s3.ConnectionError() | s3.HTTPClientError():
            return _STORAGE
        case s3.ClientError() if fault.response.get("ResponseMetadata", {}).get("HTTPStatusCode", 0) >= 500:
            return _STORAGE
    return outage_in(fault.__cause__)


def _of_the_database(fault: BaseException | None) -> str | None:
    """Both drivers also raise an OperationalError for some statements that can never work."""
    if isinstance(fault, sqlite3.Error):
        code = getattr(fault, "sqlite_errorcode", 0) & 0xFF
        return _DISK if code == sqlite3.SQLITE_FULL else _DATABASE if code in _SQLITE else None
    state = getattr(fault, "pgcode", None) or ""
    return _DISK if state == _POSTGRES_DISK_FULL else None if state.startswith(_POSTGRES_OVER_A_LIMIT) else _DATABASE
