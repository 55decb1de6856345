"""How another app adds to a package what followed a decision, such as an audit."""

from collections.abc import Callable, Iterable

from mvportal.registry import Registry
from reviews.packages.scopes import Scope

annexes: Registry[Callable[[Scope], Iterable[str]]] = Registry("source of annexes")
"""Each gives the text of the `Annex`es that the scope's audience may have, as it was when its hash went on record.

The package then also holds each annex's files, its calculations, and the whole of its chain.
"""
