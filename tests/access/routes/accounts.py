from tests.access.matrix import EVERYONE, SIGNED_IN, Route

_OPEN = [
    "login",
    "logout",
    "signup",
    "inactive",
    "reset_password",
    "reset_password_done",
    "reset_password_from_key_done",
]
_OWN = [
    "reauthenticate",
    "confirm_reauthentication_code",
    "request_reauthentication_code",
    "email",
    "change_password",
    "set_password",
]

ROUTES = {
    **{f"account_{name}": Route(EVERYONE) for name in [*_OPEN, "email_verification_sent", "confirm_login_code"]},
    **{f"account_{name}": Route(SIGNED_IN) for name in _OWN},
    "account_confirm_email": Route(EVERYONE, lambda stage: {"key": "unknown"}),
    "account_reset_password_from_key": Route(EVERYONE, lambda stage: {"uidb36": "1", "key": "unknown"}),
}
