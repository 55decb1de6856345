"""The links in the header: a role's own pages, then one for each program."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.functional import SimpleLazyObject

from mvportal.accounts.models import User
from mvportal.demo.selectors import still_loading
from mvportal.mail.server import is_set_up
from mvportal.manifests import installed
from mvportal.notices.selectors import notices_of
from mvportal.web.links import Link


def links_for(user: User) -> list[Link]:
    links = (link for manifest in installed() for link in manifest.links)
    return sorted((link for link in links if link.shown_to(user)), key=lambda link: link.order)


def _menu(request: HttpRequest, user: User) -> list[dict[str, Any]]:
    items: list[dict[str, Any]] = [
        {"label": link.label, "path": reverse(link.route), "of_programme": link.of_programme}
        for link in links_for(user)
    ]
    holding = [item["path"] for item in items if request.path.startswith(item["path"])]
    return [item | {"current": item["path"] == max(holding, key=len, default=None)} for item in items]


def context(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    demo: dict[str, Any] = {"demo": settings.DEMO, "demo_loading": SimpleLazyObject(still_loading)}
    demo["mail_is_set_up"] = is_set_up()
    if not isinstance(user, User):
        return demo
    return demo | {
        "menu": SimpleLazyObject(lambda: _menu(request, user)),
        "unread_notices": lambda: notices_of(user).filter(read_at=None).count(),
    }
