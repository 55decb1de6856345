from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret

from mvportal.accounts.joining import applications, invitations
from programmes.pjm_ee.demo.accounts import PROGRAMME
from tests.access.matrix import EVERYONE, SIGNED_IN, Route

_MANAGERS = {"officer", "administrator"}
_OPEN = ["login", "logout", "inactive", "reset_password", "reset_password_done", "reset_password_from_key_done"]
_OWN = [
    "reauthenticate",
    "confirm_reauthentication_code",
    "request_reauthentication_code",
    "change_password",
    "set_password",
]
_CODES = [
    "index",
    "reauthenticate",
    "activate_totp",
    "deactivate_totp",
    "view_recovery_codes",
    "generate_recovery_codes",
    "download_recovery_codes",
]


def set_stage(stage):
    link = invitations.invite(stage.a.organisation, email="new@example.com", role="preparer", by=stage.a.officer)
    stage.invitation_token = link.split("/")[-2]
    details = {"address": "1 Example Street", "contact_name": "Applicant", "email": "applicant@example.com"}
    stage.application = applications.apply(name="Provider C", kind="provider", programmes=[PROGRAMME], **details)
    for person in filter(None, stage.people.values()):
        TOTP.activate(person, generate_totp_secret())
        RecoveryCodes.activate(person)


def _organisation(stage):
    return {"organisation": stage.a.organisation.pk}


def _membership(stage):
    return _organisation(stage) | {"membership": stage.a.preparer.memberships.get().pk}


def _invitation(stage):
    return _organisation(stage) | {"invitation": stage.a.organisation.invitations.get().pk}


ROUTES = {
    **{f"account_{name}": Route(EVERYONE) for name in _OPEN},
    **{f"account_{name}": Route(SIGNED_IN) for name in _OWN},
    **{f"mfa_{name}": Route(SIGNED_IN) for name in _CODES},
    **{f"accounts:{name}": Route(SIGNED_IN) for name in ("account", "codes_required", "held_forms", "still_here")},
    "account_reset_password_from_key": Route(EVERYONE, lambda stage: {"uidb36": "1", "key": "unknown"}),
    "mfa_authenticate (a step of signing in to an account)": Route(EVERYONE),
    "openid_connect_login (a step of signing in to an account)": Route(EVERYONE, method="post"),
    "openid_connect_callback (a step of signing in to an account)": Route(EVERYONE),
    "accounts:apply": Route(EVERYONE),
    "accounts:application": Route({"administrator"}, lambda stage: {"application": stage.application.pk}),
    "accounts:invitation": Route(EVERYONE, lambda stage: {"token": stage.invitation_token}),
    "accounts:members": Route(_MANAGERS, _organisation),
    "accounts:remove_member": Route(_MANAGERS, _membership, "post"),
    "accounts:set_managing": Route(_MANAGERS, _membership, "post", lambda stage: {"manages": "yes"}),
    "accounts:withdraw_invitation": Route(_MANAGERS, _invitation, "post"),
}
