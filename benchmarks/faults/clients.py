"""A browser and an API client, and what each answer tells its user."""

import re
import socket
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from html.parser import HTMLParser
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlsplit

import requests
from django.urls import reverse

from mvportal.demo.accounts import PASSWORD

_TIMEOUT_SECONDS = 120
_DENIAL = re.compile(r"nothing was (saved|changed|signed)|(was|has) not (been )?saved", re.IGNORECASE)
_OUTAGE = re.compile("out of disk space|cannot use its database")


class Told(StrEnum):
    DONE = "done"
    NOT_DONE = "not done"
    OUTAGE = "a 503 that names the outage"
    NOTHING = "no answer"
    BARE_ERROR = "a bare server error"


@dataclass
class Answer:
    told: Told
    gist: str = ""


class Client:
    def __init__(self, url: str) -> None:
        self.url, self.session = url, requests.Session()
        self.session.trust_env, self.session.headers["Connection"] = False, "close"

    def get(self, path: str) -> requests.Response:
        response = self.session.get(self.url + path, timeout=_TIMEOUT_SECONDS)
        response.raise_for_status()
        return response


@dataclass
class Sending:
    """A request that can be sent again as it is, as a reloaded form or a repeated call would be."""

    client: Client
    request: requests.Request
    succeeded: Callable[[requests.Response], bool] = lambda response: response.ok

    def send(self) -> Answer:
        session = self.client.session
        try:
            response = session.send(session.prepare_request(self.request), timeout=_TIMEOUT_SECONDS)
        except requests.RequestException as fault:
            return Answer(Told.NOTHING, type(fault).__name__)
        words = re.sub(r"<[^>]*>", " ", response.text.rpartition("<main")[2]).split()
        gist = f"{response.status_code} {' '.join(words)[:400]}"
        if response.status_code < 500:
            return Answer(Told.DONE if self.succeeded(response) else Told.NOT_DONE, gist)
        if _DENIAL.search(response.text):
            return Answer(Told.NOT_DONE, gist)
        clear = response.status_code == 503 and "Retry-After" in response.headers and _OUTAGE.search(response.text)
        return Answer(Told.OUTAGE if clear else Told.BARE_ERROR, gist)

    def send_part(self, share: float) -> Answer:
        """Ends the connection before the last byte of the body."""
        prepared = self.client.session.prepare_request(self.request)
        connection = HTTPConnection(urlsplit(self.client.url).netloc, timeout=_TIMEOUT_SECONDS)
        part = prepared.body[: min(round(len(prepared.body) * share), len(prepared.body) - 1)]
        connection.request(prepared.method, prepared.path_url, part, dict(prepared.headers))
        with connection.sock as wire:
            wire.shutdown(socket.SHUT_WR)
            answer = wire.recv(200).decode()
        return Answer(Told.BARE_ERROR if answer else Told.NOTHING, answer)


class Api(Client):
    def __init__(self, url: str, token: str) -> None:
        super().__init__(url)
        self.session.headers["Authorization"] = f"Bearer {token}"

    def read(self, operation: str, *arguments: object) -> Any:
        return self.get(reverse(f"api:{operation}", args=arguments)).json()

    def call(self, method: str, operation: str, *arguments: object, **body: Any) -> Sending:
        address = self.url + reverse(f"api:{operation}", args=arguments)
        return Sending(self, requests.Request(method, address, {"Idempotency-Key": str(uuid.uuid4())}, **body))


class Browser(Client):
    def form(
        self, path: str, succeeded: Callable[[requests.Response], bool], files: Any = None, **typed: object
    ) -> Sending:
        """Opens the page, and fills in its form."""
        hidden = _HiddenInputs()
        hidden.feed(self.get(path).text)
        return Sending(
            self, requests.Request("POST", self.url + path, data=hidden.values | typed, files=files), succeeded
        )

    def sign_in(self, email: str) -> Answer:
        path = reverse("account_login")
        return self.form(path, lambda page: path not in page.url, login=email, password=PASSWORD).send()

    def look(self) -> Answer:
        return Sending(self, requests.Request("GET", self.url)).send()


class _HiddenInputs(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.values: dict[str, object] = {}

    def handle_starttag(self, tag: str, attributes: list[tuple[str, str | None]]) -> None:
        given = dict(attributes)
        if tag == "input" and given.get("type") == "hidden":
            self.values[str(given["name"])] = given.get("value") or ""
