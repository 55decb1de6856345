"""The web server: `python -m mvportal.serving.web HOST PORT`."""

import socket
import sys
from typing import Any

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import create_server
from waitress.task import WSGITask

from mvportal.serving.arrival import last_byte_at
from mvportal.serving.forking import fork_into, listening_sockets
from mvportal.serving.spooling import Spool


class _Parser(HTTPRequestParser):
    """Notes when a request's last byte came in, which is before it waits for a free thread."""

    def __init__(self, adjustments: Any, connection: socket.socket) -> None:
        super().__init__(adjustments)
        self.connection = connection

    def received(self, data: bytes) -> int:
        self.arrived = last_byte_at(self.connection)
        return int(super().received(data))

    def parse_header(self, header: bytes) -> None:
        super().parse_header(header)
        if self.body_rcv is not None:
            self.body_rcv.buf = Spool(self.adj.inbuf_overflow)


class _Task(WSGITask):
    def get_environment(self) -> dict[str, Any]:
        from mvportal.web.requests import ARRIVED

        environment: dict[str, Any] = super().get_environment()
        environment[ARRIVED] = self.request.arrived
        return environment


class _Channel(HTTPChannel):
    task_class = _Task

    def parser_class(self, adjustments: Any) -> _Parser:
        return _Parser(adjustments, self.socket)


def serve(host: str, port: int) -> None:
    from django.conf import settings
    from django.db import connections

    from mvportal.wsgi import application

    sockets = listening_sockets(host, port)
    connections.close_all()
    fork_into(settings.WEB_PROCESSES)
    server_of(application, sockets).run()


def server_of(application: Any, sockets: list[socket.socket]) -> Any:
    from django.conf import settings

    listeners: dict[int, Any] = {}
    server = create_server(
        application,
        map=listeners,
        sockets=sockets,
        threads=8,
        connection_limit=1000,
        asyncore_use_poll=True,
        max_request_body_size=settings.UPLOAD_LIMIT_BYTES * 2,
        outbuf_overflow=64 * 1024**2,  # A page is in memory already, and should not need room on the disk.
        ident="",
        clear_untrusted_proxy_headers=not settings.PROXIES,
    )
    for listener in listeners.values():  # A name such as localhost has one for each of its addresses.
        listener.channel_class = _Channel
    return server


if __name__ == "__main__":
    serve(sys.argv[1], int(sys.argv[2]))
