"""What a statement that is on its way to the database would do there."""

import re

from django.contrib.sessions.models import Session

_WRITING = re.compile(r'\s*(?:INSERT (?:OR \w+ )?INTO|UPDATE|DELETE FROM) "?(\w+)', re.IGNORECASE)
_LOCKING = re.compile(r" FOR (?:NO KEY )?UPDATE(?: OF [^()]+)?$|^SELECT pg_advisory")


def writes(sql: str) -> bool:
    """Whether it changes a row of the portal's. A sign-in's own row is none."""
    found = _WRITING.match(sql)
    return found is not None and found[1] != Session._meta.db_table


def locks(sql: str) -> bool:
    return _LOCKING.search(sql) is not None
