from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest

from mvportal.accounts.models import Organisation, User
from mvportal.web.requests import signed_in
from programmes.pjm_dr.programme import is_operator, providers_of_user


def operator(request: HttpRequest) -> User:
    """For a page about one of the operator's objects, which to anybody else does not exist."""
    if not is_operator(user := signed_in(request)):
        raise Http404
    return user


def own_providers(request: HttpRequest) -> list[Organisation]:
    if not (providers := providers_of_user(signed_in(request))):
        raise PermissionDenied
    return providers
