"""A history is a chain: each entry's hash covers the entry and the hash before it."""

from collections.abc import Iterable
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from calculations.records.canonical import canonical, digest

FIRST_LINK = "0" * 64


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    format: Literal[1] = 1
    chain: str
    sequence: int
    at: str
    """ISO 8601, in UTC."""
    actor: str
    action: str
    summary: str
    detail: dict[str, Any]
    previous: str

    @property
    def sealed(self) -> "Sealed":
        return Sealed(sequence=self.sequence, previous=self.previous, body=digest(canonical(self.model_dump())))

    @property
    def hash(self) -> str:
        return self.sealed.hash


class Sealed(BaseModel):
    """An entry with its words withheld. It has the entry's hash, so those who may not read it can check the chain."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    sequence: int
    previous: str
    body: str

    @property
    def hash(self) -> str:
        return digest(canonical(self.model_dump()))


def first_break(links: Iterable[tuple[Entry | Sealed, str]]) -> str | None:
    """What is wrong with a chain of entries and their stored hashes, or None if it holds."""
    previous = FIRST_LINK
    for sequence, (entry, stored_hash) in enumerate(links, start=1):
        if entry.sequence != sequence:
            return f"entry {sequence} is missing"
        if entry.previous != previous:
            return f"entry {sequence} does not follow the one before it"
        if entry.hash != stored_hash:
            return f"entry {sequence} was changed"
        previous = stored_hash
    return None
