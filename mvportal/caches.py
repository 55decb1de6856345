"""A cache that all processes share, and whose failure never fails a request."""

import fcntl
import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from django.core.cache import caches
from django.core.cache.backends.base import BaseCache
from django.core.cache.backends.filebased import FileBasedCache
from redis import RedisError

logger = logging.getLogger(__name__)

REST_SECONDS = 30
"""How long a cache that failed is left alone, so that requests do not each wait for it to time out."""

_resting_until: dict[str, float] = {}


class FirstThatWorks(BaseCache):
    """`LOCATION` lists other caches by alias. The last must be one that cannot fail."""

    def __init__(self, aliases: list[str], params: dict[str, Any]) -> None:
        super().__init__(params)
        *self.preferred, self.last = aliases

    def _call(self, method: str, *arguments: Any, **options: Any) -> Any:
        for alias in self.preferred:
            if _resting_until.get(alias, 0) <= time.monotonic():
                try:
                    return getattr(caches[alias], method)(*arguments, **options)
                except (RedisError, OSError) as fault:
                    _resting_until[alias] = time.monotonic() + REST_SECONDS
                    logger.warning("The %s cache failed (%s), so the next one stands in.", alias, type(fault).__name__)
        return getattr(caches[self.last], method)(*arguments, **options)

    def add(self, *arguments: Any, **options: Any) -> Any:
        return self._call("add", *arguments, **options)

    def get(self, *arguments: Any, **options: Any) -> Any:
        return self._call("get", *arguments, **options)

    def set(self, *arguments: Any, **options: Any) -> Any:
        return self._call("set", *arguments, **options)

    def touch(self, *arguments: Any, **options: Any) -> Any:
        return self._call("touch", *arguments, **options)

    def incr(self, *arguments: Any, **options: Any) -> Any:
        return self._call("incr", *arguments, **options)

    def delete(self, *arguments: Any, **options: Any) -> Any:
        return self._call("delete", *arguments, **options)

    def clear(self) -> None:
        self._call("clear")


class FolderCache(FileBasedCache):
    """Django's, made fit for counting: `add` and `incr` are atomic, and only what has expired is thrown out."""

    _SWEEP_SECONDS = 600

    def __init__(self, folder: str | Path, params: dict[str, Any]) -> None:
        super().__init__(str(folder), params)
        self.folder = Path(folder)

    @contextmanager
    def _alone(self) -> Iterator[None]:
        self.folder.mkdir(mode=0o700, exist_ok=True)
        with (self.folder / "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield

    def add(self, *arguments: Any, **options: Any) -> bool:
        with self._alone():
            return super().add(*arguments, **options)

    def incr(self, *arguments: Any, **options: Any) -> int:
        with self._alone():
            return super().incr(*arguments, **options)

    def _cull(self) -> None:
        swept = self.folder / "swept"
        if swept.exists() and swept.stat().st_mtime > time.time() - self._SWEEP_SECONDS:
            return
        swept.touch()
        for path in self.folder.glob(f"*{self.cache_suffix}"):
            with suppress(FileNotFoundError), path.open("rb") as entry:
                self._is_expired(entry)  # type: ignore[attr-defined]  # This deletes it if it is.
