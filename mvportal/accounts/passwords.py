"""Asking for the password again, before an act that binds the organization."""

from django.contrib.auth.hashers import check_password

from mvportal.accounts.models import User
from mvportal.limits import spend_if_it_fails
from mvportal.refusals import Refusal


def confirm_password(user: User, password: str) -> None:
    if not user.has_usable_password():
        message = "Your account has no password. Do this in the browser, where single sign-on confirms who you are."
        raise Refusal(message, code="no_password", field="password")
    with spend_if_it_fails("password", user.pk, things="wrong passwords", field="password"):
        # `user.check_password` would renew an older kind of hash, which signs the person out. Signing in renews it.
        if not check_password(password, user.password):
            raise Refusal("That is not your password.", code="wrong_password", field="password")
