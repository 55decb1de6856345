"""What a browser sends, with no more work than that takes, since the clients share the machine with the portal."""

import html
import re
import time
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from typing import NamedTuple
from urllib.parse import urlencode

PASSWORD = "demo-password"
_PATIENCE_SECONDS = 300
_HIDDEN = re.compile(r'<input type="hidden" name="(\w+)" value="([^"]*)"')


class Reply(NamedTuple):
    status: int
    location: str
    body: bytes
    sent_at: float
    """When the request's last byte had been written."""
    seconds: float

    @property
    def text(self) -> str:
        return self.body.decode()

    @property
    def hidden_fields(self) -> dict[str, str]:
        return {name: html.unescape(value) for name, value in _HIDDEN.findall(self.text)}


class Client:
    """One person's cookies. Each request has a connection of its own, so several can be under way at once."""

    def __init__(self, port: int) -> None:
        self.port, self.cookies, self.headers = port, SimpleCookie(), {}

    def send(self, path: str, form: dict[str, str] | None = None) -> Reply:
        headers = self.headers | {"Cookie": "; ".join(f"{name}={each.value}" for name, each in self.cookies.items())}
        if form:
            headers["Content-Type"] = "application/x-www-form-urlencoded"
        connection, start = HTTPConnection("127.0.0.1", self.port, timeout=_PATIENCE_SECONDS), time.perf_counter()
        try:
            connection.request("POST" if form else "GET", path, urlencode(form).encode() if form else None, headers)
            sent_at, response = time.time(), connection.getresponse()
            body, seconds = response.read(), time.perf_counter() - start
        finally:
            connection.close()
        for cookie in response.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return Reply(response.status, response.getheader("Location", ""), body, sent_at, seconds)

    def get(self, path: str) -> Reply:
        if (reply := self.send(path)).status != 200:
            raise RuntimeError(f"{path} answered {reply.status} {reply.location}")
        return reply

    def sign_in(self, handle: str) -> "Client":
        path = self.send("/home/").location
        form = self.get(path).hidden_fields | {"login": f"{handle}@example.com", "password": PASSWORD}
        if (reply := self.send(path, form)).status != 302:
            said = re.sub(r"<[^>]*>|\s+", " ", reply.text.rpartition("<main")[2])
            raise RuntimeError(f"{handle} could not sign in: {reply.status} {said[:300]}")
        return self

    def reaches_portal(self) -> bool:
        try:
            return self.send("/healthz").status == 200
        except OSError:
            return False
