"""Public files from real meters and stations, which are not part of the project."""

import os
from pathlib import Path

import pytest


def reference_file(name):
    folder = os.environ.get("MVPORTAL_REFERENCE_DATA")
    if not folder or not (Path(folder) / name).exists():
        pytest.skip(f"MVPORTAL_REFERENCE_DATA does not name a folder that holds {name}")
    return Path(folder, name).absolute()
