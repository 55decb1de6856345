"""A broker in a folder, which several processes can share.

kombu's own filesystem transport writes its messages and its routing tables in place, so a worker can read half of one
and crash. Here a message is written aside and renamed into its queue's folder, and taken by renaming it out again.
There is no routing table: a message's routing key names its queue.
"""

import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import virtual
from kombu.utils.json import dumps, loads


class Channel(virtual.Channel):
    def _folder(self, name: str) -> Path:
        folder = Path(self.connection.client.transport_options["folder"], name)
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    def _lookup(self, exchange: str, routing_key: str, default: str | None = None) -> list[str]:
        return [routing_key]

    def _put(self, queue: str, message: Any, **options: Any) -> None:
        name = f"{time.time_ns():020}-{uuid.uuid4().hex}"
        draft = self._folder(".moving") / name
        try:
            draft.write_text(dumps(message))
            draft.rename(self._folder(queue) / name)
        except OSError:
            draft.unlink(missing_ok=True)
            raise

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for message in sorted(self._folder(queue).iterdir()):
            try:
                taken = message.rename(self._folder(".moving") / message.name)
            except FileNotFoundError:
                continue
            try:
                return loads(taken.read_text())
            except ValueError:
                continue  # Cut short by a power failure. Its job's row still stands, and the sweep sends it again.
            finally:
                taken.unlink()
        raise Empty

    def _size(self, queue: str) -> int:
        return sum(1 for _ in self._folder(queue).iterdir())

    def _purge(self, queue: str) -> int:
        messages = list(self._folder(queue).iterdir())
        for message in messages:
            message.unlink(missing_ok=True)
        return len(messages)


class Transport(virtual.Transport):
    Channel = Channel
    driver_type = driver_name = "folder"
