"""Programs that live outside this project. They are found without Django, so that their packages verify offline."""

import os
from importlib.util import find_spec
from pathlib import Path


def added_programmes() -> list[str]:
    """The Python packages that `MVPORTAL_PROGRAMMES` names, with commas between them."""
    return os.environ.get("MVPORTAL_PROGRAMMES", "").replace(",", " ").split()


def folder_of(package: str) -> Path:
    spec = find_spec(package)
    if not spec or not spec.submodule_search_locations:
        raise ModuleNotFoundError(f"MVPORTAL_PROGRAMMES names {package}, which is no installed package.", name=package)
    return Path(next(iter(spec.submodule_search_locations)))
