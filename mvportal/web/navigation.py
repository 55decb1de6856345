"""The links in the header, which apps add as they load: a role's own pages, then one for each programme."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.functional import SimpleLazyObject

from mvportal.accounts.models import Organisation, Role, User


@dataclass(frozen=True)
class Link:
    order: int
    label: str
    route: str
    of_programme: bool
    shown_to: Callable[[User], bool]


_links: list[Link] = []


def add_link(
    label: str, route: str, *, order: int, roles: tuple[Role, ...], programme: str = "", operator: bool = False
) -> None:
    """Show the link to those who hold one of the roles: in this `programme`, and at an `operator`, if so asked."""

    def shown_to(user: User) -> bool:
        return any(
            (not programme or programme in each.programmes)
            and (not operator or each.kind == Organisation.Kind.OPERATOR)
            for each in user.organisations_as(*roles)
        )

    _links.append(Link(order, label, route, bool(programme), shown_to))


def links_for(user: User) -> list[Link]:
    return sorted((link for link in _links if link.shown_to(user)), key=lambda link: link.order)


def _menu(request: HttpRequest, user: User) -> list[dict[str, Any]]:
    items: list[dict[str, Any]] = [
        {"label": link.label, "path": reverse(link.route), "of_programme": link.of_programme}
        for link in links_for(user)
    ]
    holding = [item["path"] for item in items if request.path.startswith(item["path"])]
    return [item | {"current": item["path"] == max(holding, key=len, default=None)} for item in items]


def context(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    if not isinstance(user, User):
        return {"demo": settings.DEMO}
    return {
        "demo": settings.DEMO,
        "menu": SimpleLazyObject(lambda: _menu(request, user)),
        "unread_notices": user.notices.filter(read_at=None).count,
    }


add_link("Set-up", "admin:index", order=90, roles=(Role.ADMINISTRATOR,))
