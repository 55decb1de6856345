"""Several web servers on one address. One Python process uses one processor, however many threads it has."""

import os
import socket
import threading

from mvportal.serving.supervisor import die_with


def listening_sockets(host: str, port: int) -> list[socket.socket]:
    """One for each address of the name."""
    found = socket.getaddrinfo(host, port, socket.AF_UNSPEC, socket.SOCK_STREAM)
    addresses = dict.fromkeys((family, address) for family, *_, address in found)
    return [socket.create_server(address, family=family, backlog=1024) for family, address in addresses]


def fork_into(processes: int) -> None:
    """Returns in each of them. They end together, so that whatever started the first starts them all again."""
    first, others = os.getpid(), []
    for _ in range(processes - 1):
        if not (other := os.fork()):
            die_with(first)
            return
        others.append(other)
    for other in others:
        threading.Thread(target=_end_with, args=[other], daemon=True).start()


def _end_with(other: int) -> None:
    os.waitpid(other, 0)
    os._exit(1)
