from allauth.mfa.models import Authenticator

from mvportal.accounts.codes import has_codes
from mvportal.accounts.models import User
from mvportal.limits import spend_if_it_fails
from mvportal.refusals import Refusal

_TYPED = (Authenticator.Type.TOTP, Authenticator.Type.RECOVERY_CODES)


def confirm_code(user: User, code: str) -> None:
    """In the browser, the officer gave a code when they signed in. A token may be months old, so they give one now."""
    if not has_codes(user):
        return
    if not code:
        raise Refusal("Give a code from your authenticator.", code="code_missing", field="code")
    with spend_if_it_fails("password", user.pk, things="wrong codes", field="code"):
        authenticators = Authenticator.objects.filter(user=user, type__in=_TYPED)
        if not code.isascii() or not any(each.wrap().validate_code(code) for each in authenticators):
            raise Refusal("That code is wrong, or has been used.", code="wrong_code", field="code")
