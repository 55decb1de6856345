"""Who is what in one program."""

from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from mvportal.accounts.models import FILING_ROLES, Organisation, Role, User
from mvportal.market.models import Auction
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
        return self.as_operator(signed_in(request))

    def as_operator(self, user: User) -> User:
        if not self.is_operator(user):
            raise Http404
        return user

    def require_role(self, user: User, *roles: Role) -> User:
        if not self.takes_part(user, *roles):
            raise PermissionDenied
        return user

    def own_providers(self, request: HttpRequest) -> list[Organisation]:
        """For a page that only providers have."""
        return self.require_providers(signed_in(request))

    def require_providers(self, user: User) -> list[Organisation]:
        if not (providers := self.providers_of(user)):
            raise PermissionDenied
        return providers

    def in_view(self, user: User) -> QuerySet[Organisation]:
        """Whose records the user may list: every provider's for the operator, and otherwise their own."""
        if self.is_operator(user):
            return Organisation.objects.all()
        return Organisation.objects.filter(pk__in=[each.pk for each in self.require_providers(user)])

    def auction(self, user: User, auction: int, *, or_provider: bool = False) -> Auction:
        """One of the program's auctions, for its operator."""
        if not (or_provider and self.providers_of(user)):
            self.as_operator(user)
        return get_object_or_404(Auction, pk=auction, programme=self.programme)
