"""Which characters the machine's fonts can print."""

import subprocess
from functools import cache

SCRIPTS = {"Chinese": "中", "Japanese": "あ", "Korean": "한", "Hindi": "क", "Thai": "ก", "Arabic": "ع"}
"""A letter of each, for the set-up page."""


@cache
def _printable() -> frozenset[int] | None:
    """None where Fontconfig's own program is missing, so that nothing can be said."""
    try:
        listing = subprocess.run(["fc-list", "--format", "%{charset} "], capture_output=True, check=True, timeout=60)
    except (OSError, subprocess.SubprocessError):
        return None
    runs = (run.partition(b"-") for run in set(listing.stdout.split()))
    return frozenset(code for first, _, last in runs for code in range(int(first, 16), int(last or first, 16) + 1))


def can_print(character: str) -> bool:
    return character.isascii() or (codes := _printable()) is None or ord(character) in codes


def missing_scripts() -> list[str]:
    return [name for name, letter in SCRIPTS.items() if not can_print(letter)]
