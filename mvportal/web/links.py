"""A link in the header, and who is shown it."""

from collections.abc import Callable
from dataclasses import dataclass

from mvportal.accounts.models import Organisation, Role, User


@dataclass(frozen=True)
class Link:
    order: int
    label: str
    route: str
    of_programme: bool
    shown_to: Callable[[User], bool]


def menu_link(
    label: str, route: str, *, order: int, roles: tuple[Role, ...], programme: str = "", operator: bool = False
) -> Link:
    """Show the link to those who hold one of the roles: in this `programme`, and at an `operator`, if so asked."""

    def shown_to(user: User) -> bool:
        return any(
            (not programme or programme in each.programmes)
            and (not operator or each.kind == Organisation.Kind.OPERATOR)
            for each in user.organisations_as(*roles)
        )

    return Link(order, label, route, bool(programme), shown_to)
