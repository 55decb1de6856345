"""A request's body waits in a temporary file, for which there may be no room.

waitress would then drop the connection without a word. Here the rest is read and thrown away, and the application meets
the fault when it reads the body, so that it can say what is wrong.
"""

import io
from contextlib import suppress
from typing import Any

from waitress.buffers import OverflowableBuffer


class BodyLost(Exception):
    """Not an OSError, which Django takes for a client that went away and answers as a form with no CSRF token."""


class _Lost(io.RawIOBase):
    def __init__(self, fault: OSError) -> None:
        self.fault = fault

    def readinto(self, buffer: Any) -> int:
        raise BodyLost from self.fault


class Spool(OverflowableBuffer):
    fault: OSError | None = None
    length = 0

    def __len__(self) -> int:
        return self.length

    def append(self, data: bytes) -> None:
        self.length += len(data)
        if self.fault is None:
            try:
                super().append(data)
            except OSError as fault:
                self.fault = fault.with_traceback(None)
                self.close()

    def getfile(self) -> Any:
        return _Lost(self.fault) if self.fault else super().getfile()

    def close(self) -> None:
        with suppress(OSError):  # Closing tries once more to write what did not fit.
            super().close()
