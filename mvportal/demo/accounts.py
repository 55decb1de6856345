"""The demo's organizations and accounts. Accounts are named by role."""

from functools import cache

from django.contrib.auth.hashers import make_password

from mvportal.accounts.models import Membership, Organisation, Role, User

PASSWORD = "demo-password"


@cache
def _hashed_password() -> str:
    return make_password(PASSWORD)


def organisation(name: str, kind: Organisation.Kind, programme: str) -> Organisation:
    """The organization of that name, now also in this program."""
    address = "1 Example Street\nExample City"
    found, _ = Organisation.objects.get_or_create(name=name, defaults={"kind": kind, "address": address})
    if programme not in found.programmes:
        found.programmes.append(programme)
        found.save()
    return found


def account(handle: str, name: str, role: Role, at: Organisation) -> User:
    """The account `handle@example.com`. An officer or an administrator also manages the organization's members."""
    title = "Vice President" if role == Role.OFFICER else ""
    details = {"name": name, "title": title, "is_demo": True, "password": _hashed_password()}
    user, _ = User.objects.get_or_create(email=f"{handle}@example.com", defaults=details)
    manages = {"manages_members": role in (Role.OFFICER, Role.ADMINISTRATOR)}
    Membership.objects.get_or_create(user=user, organisation=at, role=role, defaults=manages)
    return user


class Provider:
    """A provider with its preparer and its officer. The demo has two, A and B, which compete."""

    def __init__(self, letter: str, programme: str) -> None:
        suffix = "" if letter == "A" else f"-{letter.lower()}"
        self.organisation = organisation(f"Provider {letter}", Organisation.Kind.PROVIDER, programme)
        self.preparer = account(f"preparer{suffix}", f"Preparer {letter}", Role.PREPARER, self.organisation)
        self.officer = account(f"officer{suffix}", f"Officer {letter}", Role.OFFICER, self.organisation)


def auditor(programme: str) -> User:
    return account(
        "auditor", "Auditor", Role.AUDITOR, organisation("Audit firm", Organisation.Kind.INDEPENDENT, programme)
    )
