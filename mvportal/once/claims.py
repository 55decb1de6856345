"""A sending claims its row in the transaction of its first write, so the two commit together or not at all.

A form that is refused therefore leaves no claim, and can be sent again. Of two that race, the second waits at the
row's key, and then gives up before it has written anything.
"""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from mvportal.files.models import StoredFile
from mvportal.once.models import SentForm
from mvportal.once.sendings import Sending
from mvportal.statements import writes

KEPT_FOR = timedelta(days=2)


class SentAlready(Exception):
    """Leaves the view, and rolls back the transaction that it has begun."""


class Claim:
    """A wrapper of the connection's statements, which does nothing until it is given a sending."""

    def __init__(self) -> None:
        self.sending: Sending | None = None
        self._committed = self._claiming = False

    @property
    def held(self) -> bool:
        """Django drops a callback when its transaction or savepoint is rolled back."""
        return self._committed or any(entry[1] == self._commit for entry in connection.run_on_commit)

    def __call__(self, execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
        if self.sending and not self._claiming and writes(sql) and not _stores_a_file(sql) and not self.held:
            self._claiming = True
            try:
                self._claim(self.sending)
            finally:
                self._claiming = False
        return execute(sql, *rest)

    def _claim(self, sending: Sending) -> None:
        _, new = SentForm.objects.get_or_create(key=sending.key, defaults={"fingerprint": sending.fingerprint})
        others = SentForm.objects.filter(key=sending.key).exclude(fingerprint=sending.fingerprint)
        if not new and not others.update(fingerprint=sending.fingerprint, answer=None, at=timezone.now()):
            raise SentAlready
        transaction.on_commit(self._commit)

    def _commit(self) -> None:
        self._committed = True


def _stores_a_file(sql: str) -> bool:
    """That comes before a form's own transaction, and does no harm if it is done again."""
    return sql.startswith(f'INSERT INTO "{StoredFile._meta.db_table}"')


def rows_of(sending: Sending) -> QuerySet[SentForm]:
    return SentForm.objects.filter(key=sending.key, fingerprint=sending.fingerprint)


def forget_old_forms() -> None:
    SentForm.objects.filter(at__lt=timezone.now() - KEPT_FOR).delete()
