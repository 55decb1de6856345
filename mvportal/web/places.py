"""The places on the account and set-up pages."""

from typing import Protocol

from django.http import HttpRequest

from mvportal.web.panels import PagePanel, Panel, Place


class WayInPanel(Protocol):
    def __call__(self, *, request: HttpRequest, then: str | None) -> Panel | None: ...


SIGN_IN: Place[PagePanel] = Place()
WAYS_IN: Place[WayInPanel] = Place()
"""Under the sign-in form. `then` is the page that was asked for."""
SIGNING: Place[PagePanel] = Place()
"""Beside the password that an officer gives to certify."""
ACCOUNT: Place[PagePanel] = Place()
SET_UP: Place[PagePanel] = Place()
