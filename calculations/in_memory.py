"""What a Python caller gives in place of a path: a `Path`, an open binary file, or a pandas DataFrame or Series.

Each file and frame is written to a scratch folder and read from there, so it gets the very checks that a file gets.
"""

import io
import os
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import cached_property
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory
from types import MappingProxyType
from typing import Any

from calculations.findings import InputRefused, error

_FRAME_OPTIONS = {"encoding": "utf-8", "decimal": "."}
_DEEPEST = 12
"""No method has a source deeper in its request, so what lies below is left for the inputs to refuse."""

_written: ContextVar[Mapping[str, Path]] = ContextVar("written", default=MappingProxyType({}))


def written_as(name: str) -> Path | None:
    """Where the file or frame of that name stands, while its calculation runs."""
    return _written.get().get(name)


@contextmanager
def as_files(request: object) -> Iterator[object]:
    """The request with a name in place of each path, file and frame. The caller's own is left as it is."""
    with ExitStack() as cleanup:
        files = _Files(cleanup)
        named = files.named(request, ())
        cleanup.callback(_written.reset, _written.set({**_written.get(), **files.written}))
        yield named


class _Files:
    def __init__(self, cleanup: ExitStack) -> None:
        self._cleanup = cleanup
        self.written: dict[str, Path] = {}

    def named(self, value: Any, place: tuple[str | int, ...]) -> Any:
        if isinstance(value, str | int | float | None) or len(place) > _DEEPEST:
            return value
        if isinstance(value, os.PathLike):
            return os.fsdecode(value)
        if isinstance(value, Mapping):
            options = _FRAME_OPTIONS if _is_frame(value.get("path")) else {}
            return options | {key: self.named(item, (*place, key)) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [self.named(item, (*place, at)) for at, item in enumerate(value)]
        if _is_frame(value):
            name = self._frame(value, _spelled(place))
            return name if place[-1:] == ("path",) else _FRAME_OPTIONS | {"path": name}
        return self._file(value, _spelled(place)) if callable(getattr(value, "read", None)) else value

    @cached_property
    def _folder(self) -> Path:
        return Path(self._cleanup.enter_context(TemporaryDirectory(prefix="mvportal-")))

    def _place_for(self, name: str) -> Path:
        """Findings call a file by the last part of its path."""
        (folder := self._folder / str(len(self.written))).mkdir()
        self.written[name] = folder / PurePath(name).name
        return self.written[name]

    def _frame(self, frame: Any, place: str) -> str:
        from calculations.readers.frames import write_frame

        write_frame(frame, self._place_for(name := f"<{place}>"))
        return name

    def _file(self, file: Any, place: str) -> str:
        """From its start, wherever the caller stands in it, since the rest alone would pass for all of it."""
        if isinstance(file, io.TextIOBase):
            raise InputRefused(error("bad_input", 'Open the file in binary mode, with "rb".', where=place))
        own = getattr(file, "name", None)
        name = f"<{place}>/{PurePath(own).name}" if isinstance(own, str) and own else f"<{place}>"
        try:
            position = file.tell() if getattr(file, "seekable", bool)() else None
            if position is not None:
                file.seek(0)
            with self._place_for(name).open("wb") as target:
                shutil.copyfileobj(file, target)
            if position is not None:
                file.seek(position)
        except (OSError, ValueError, TypeError, EOFError) as fault:
            raise InputRefused(error("unreadable", f"The file cannot be read: {fault}.", where=place)) from None
        return name


def _is_frame(value: object) -> bool:
    """Whoever has one has imported pandas, and nobody else should wait for that."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.DataFrame | pandas.Series)


def _spelled(place: tuple[str | int, ...]) -> str:
    """`baseline`, or `baseline[1]` for the second of a list."""
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in place if step != "path")
    return "".join(steps).removeprefix(".")
