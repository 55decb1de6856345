"""Just enough of an SMTP server to take the portal's mail, or to fail as real ones do."""

import email
import email.policy
import threading
import time
from socketserver import StreamRequestHandler, ThreadingTCPServer

from benchmarks.servers import free_port

WAYS_TO_FAIL = ("closed", "busy", "hanging up")


class MailServer:
    def __init__(self) -> None:
        self.port = free_port()
        self.failing = ""
        self.received: list[tuple[str, str]] = []
        """The address and the subject of each."""

    def start(self) -> None:
        self._listener = _Listener(("127.0.0.1", self.port), _Session)
        self._listener.mail = self
        threading.Thread(target=self._listener.serve_forever, daemon=True).start()

    def stop(self) -> None:
        self._listener.shutdown()
        self._listener.server_close()

    def fail(self, way: str) -> None:
        self.failing = way
        if way == "closed":
            self.stop()

    def mend(self) -> None:
        if self.failing == "closed":
            self.start()
        self.failing = ""


class _Listener(ThreadingTCPServer):
    allow_reuse_address = daemon_threads = True
    mail: MailServer

    def handle_error(self, request: object, client_address: object) -> None:
        """Workers are killed in the middle of a message."""


class _Session(StreamRequestHandler):
    server: _Listener

    def handle(self) -> None:
        mail = self.server.mail
        time.sleep(0.1)  # So that a fault can be aimed at a worker that is sending.
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            verb = line[:4].upper()
            if verb == b"MAIL" and mail.failing == "busy":
                self.wfile.write(b"451 try later\r\n")
                continue
            if verb == b"DATA":
                self.wfile.write(b"354 go on\r\n")
                if mail.failing == "hanging up" or not self._take_message():
                    return
            self.wfile.write(b"221 bye\r\n" if verb == b"QUIT" else b"250 ok\r\n")

    def _take_message(self) -> bool:
        lines = []
        for line in self.rfile:
            if line == b".\r\n":
                message = email.message_from_bytes(b"".join(lines), policy=email.policy.default)
                self.server.mail.received.append((str(message["To"]), " ".join(message["Subject"].split())))
                return True
            lines.append(line)
        return False
