"""When bytes reached the machine. In a deadline's last seconds, a busy server reads them well after that."""

import socket
import struct
import sys
from contextlib import suppress
from datetime import UTC, datetime, timedelta

_LAST_DATA_RECEIVED = struct.Struct("52xI")
"""`tcpi_last_data_recv` of Linux's `struct tcp_info`: milliseconds since then."""


def last_byte_at(connection: socket.socket) -> datetime:
    """To a few milliseconds on Linux. Elsewhere it is now."""
    silence = 0
    if sys.platform == "linux":
        with suppress(OSError, struct.error):
            record = connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _LAST_DATA_RECEIVED.size)
            (silence,) = _LAST_DATA_RECEIVED.unpack(record)
    return datetime.now(UTC) - timedelta(milliseconds=silence)
