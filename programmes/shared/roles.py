"""Who is what in one programme."""

from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest

from mvportal.accounts.models import FILING_ROLES, Organisation, Role, User
from mvportal.web.requests import signed_in


@dataclass(frozen=True)
class Roles:
    programme: str

    def takes_part(self, user: User, *roles: Role) -> bool:
        return any(self.programme in each.programmes for each in user.organisations_as(*roles))

    def providers_of(self, user: User) -> list[Organisation]:
        return [each for each in user.organisations_as(*FILING_ROLES) if self.programme in each.programmes]

    def is_operator(self, user: User) -> bool:
        """For records that show every provider's work side by side, which nobody who also files may keep."""
        return self.programme in user.operated_programmes() and not self.providers_of(user)

    def require_operator(self, user: User) -> None:
        if not self.is_operator(user):
            raise PermissionDenied

    def operator(self, request: HttpRequest) -> User:
        """For a page about one of the operator's objects, which to anybody else does not exist."""
        if not self.is_operator(user := signed_in(request)):
            raise Http404
        return user

    def own_providers(self, request: HttpRequest) -> list[Organisation]:
        """For a page that only providers have."""
        if not (providers := self.providers_of(signed_in(request))):
            raise PermissionDenied
        return providers
