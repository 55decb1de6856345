"""Loads the demo while it is being served: `python -m mvportal.serving.demo`."""

import sys
import time

import django

from mvportal.garbage import collect_less_often

_PAUSE_SECONDS = 0.5
"""Between parts, for those who wait to write: SQLite has one writer at a time, and keeps no line of them."""


def _say(doing: str) -> None:
    print(doing, flush=True)  # noqa: T201
    time.sleep(_PAUSE_SECONDS)


def main() -> None:
    collect_less_often()
    django.setup()

    from mvportal.demo.loading import load
    from mvportal.demo.selectors import still_loading

    try:
        load(_say)
    except Exception:
        if not ((loading := still_loading()) and loading.part.error):
            raise
        sys.exit(f"The demo could not load “{loading.part}”: {loading.part.error}\nStart it again to go on from there.")
    print("The demo is loaded.", flush=True)  # noqa: T201


if __name__ == "__main__":
    main()
