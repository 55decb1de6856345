"""What tells one sending of a form from another, and the answer that is kept for it.

Django masks the CSRF token afresh each time that it draws a page, so the token names that drawing. The portal never
stores it. All that is kept here is hashed or sealed with it, and so says nothing without the browser's copy.
"""

import base64
import json
import zlib
from dataclasses import asdict, dataclass

from cryptography.fernet import Fernet, InvalidToken
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import salted_hmac

from mvportal.files.services import sha256_of

TOKEN = "csrfmiddlewaretoken"


@dataclass(frozen=True)
class Answer:
    status: int
    headers: dict[str, str]
    cookies: list[str]
    body: str
    sessions: list[str]
    """The browser's session before it and after it. Nobody else is given the answer."""

    @classmethod
    def of(cls, request: HttpRequest, response: HttpResponse) -> "Answer":
        started = response.cookies.get(settings.SESSION_COOKIE_NAME)
        return cls(
            status=response.status_code,
            headers=dict(response.headers),
            cookies=[cookie.OutputString() for cookie in response.cookies.values()],
            body=response.content.decode("latin-1"),
            sessions=[session_of(request), *([started.coded_value.strip('"')] if started else [])],
        )

    def as_response(self) -> HttpResponse:
        response = HttpResponse(self.body.encode("latin-1"), status=self.status, headers=self.headers)
        for cookie in self.cookies:
            response.cookies.load(cookie)
        return response


def session_of(request: HttpRequest) -> str:
    return request.COOKIES.get(settings.SESSION_COOKIE_NAME, "")


class Sending:
    def __init__(self, request: HttpRequest) -> None:
        self._token = request.POST[TOKEN]
        self.key = self._hashed("key", request.get_full_path()).hex()
        files = {
            name: [(upload.name, sha256_of(upload)) for upload in uploads] for name, uploads in request.FILES.lists()
        }
        self.fingerprint = self._hashed("fingerprint", dict(request.POST.lists()), files).hex()

    def seal(self, answer: Answer) -> bytes:
        return self._cipher().encrypt(zlib.compress(json.dumps(asdict(answer)).encode(), 1))

    def unseal(self, sealed: bytes) -> Answer | None:
        try:
            return Answer(**json.loads(zlib.decompress(self._cipher().decrypt(sealed))))
        except InvalidToken:
            return None

    def _cipher(self) -> Fernet:
        return Fernet(base64.urlsafe_b64encode(self._hashed("answer")))

    def _hashed(self, purpose: str, *parts: object) -> bytes:
        told = json.dumps([self._token, *parts], sort_keys=True)
        return salted_hmac(f"mvportal.once.{purpose}", told, algorithm="sha256").digest()
