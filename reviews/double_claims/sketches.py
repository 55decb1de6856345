"""A register's keys, cut to 32 bits and written in hex. Registers whose sketches share no key have no match."""

from typing import IO

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.matching.registers import KEYS, StoredRegister

_MOST_ROWS = 2000
_SHORT = np.dtype("<u4")


def short_keys(register: pd.DataFrame) -> NDArray[np.uint32]:
    """In order, and each once."""
    keys = register[list(KEYS)].to_numpy(np.uint64)
    return np.unique(keys[keys > 0].astype(_SHORT))


def sketch_of(stream: IO[bytes], rows: int) -> str:
    return short_keys(StoredRegister(stream).whole()).tobytes().hex() if 0 < rows <= _MOST_ROWS else ""


def may_match(keys: NDArray[np.uint32], sketch: str) -> bool:
    """`keys` are a register's `short_keys`. With no sketch, anything may."""
    theirs = np.frombuffer(bytes.fromhex(sketch), _SHORT)
    return not sketch or bool((keys.take(keys.searchsorted(theirs), mode="clip") == theirs).any())
