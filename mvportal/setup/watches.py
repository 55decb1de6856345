"""What a change of the set-up does to people. A watch looks before the change is saved, and again after."""

from collections.abc import Callable, Iterable
from typing import Protocol

from django.db.models import Model

from mvportal.accounts.models import User
from mvportal.consequences import Consequence
from mvportal.manifests import Hook


class Watch(Protocol):
    def consequences(self) -> Iterable[Consequence]:
        """Once the change is made, in its transaction. It raises a `Refusal` if the change cannot stand."""

    def follow_up(self, by: User) -> None:
        """Once it is confirmed: tell those affected, and whatever else must follow."""


WATCHES: Hook[Callable[[Model], Watch | None]] = Hook()
"""Gets the row that is about to be saved or deleted, while the database is still as it was."""


def watches_on(row: Model) -> list[Watch]:
    return [watch for start in WATCHES.functions() if (watch := start(row))]


def consequences_of(watches: Iterable[Watch]) -> list[Consequence]:
    return [each for watch in watches for each in watch.consequences()]
