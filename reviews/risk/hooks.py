from collections.abc import Callable
from typing import NamedTuple

from mvportal.manifests import Hook
from submissions.dossiers import Dossier


class Worth(NamedTuple):
    mw: float
    dollars_per_mw: float


WORTH: Hook[Callable[[Dossier], Worth | None]] = Hook()
"""For a kind whose size is not among its values, or whose price is not the parameter `capacity_price`."""
AFTER_ASSESSING: Hook[Callable[[Dossier], object]] = Hook()
"""Called by a worker whenever a revision's findings have been gone through again."""
