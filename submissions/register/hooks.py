from collections.abc import Callable

from mvportal.manifests import Hook
from submissions.models import Resource

TAKES_MEASURES: Hook[Callable[[Resource], bool]] = Hook()
"""For a program in which only some resources consist of measures."""
