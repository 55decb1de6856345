"""Of allauth's routes, only those named here are served.

Left out are signing up, adding an email address, linking another identity and setting a first password. With any of
the last three, whoever found a signed-in browser could give themselves the means to certify.
"""

from allauth.account import urls as account_urls
from allauth.mfa import urls as mfa_urls
from allauth.mfa.recovery_codes.views import view_recovery_codes
from django.urls import include, path
from django.views.generic import RedirectView

from mvportal.accounts.single_sign_on import PROVIDER
from mvportal.accounts.views import account, joining, members
from mvportal.web.reads import writes_on_get

_SERVED = {
    "account_login",
    "account_logout",
    "account_inactive",
    "account_reauthenticate",
    "account_request_reauthentication_code",
    "account_confirm_reauthentication_code",
    "account_change_password",
    "account_reset_password",
    "account_reset_password_done",
    "account_reset_password_from_key",
    "account_reset_password_from_key_done",
}
_ORGANISATION = "organisations/<int:organisation>"

_ours = [
    path("", account.account, name="account"),
    path("codes-required/", account.codes_required, name="codes_required"),
    path("held-forms/", account.held_forms, name="held_forms"),
    path("still-here/", account.still_here, name="still_here"),
    path("apply/", joining.apply, name="apply"),
    path("applications/<int:application>/", joining.application, name="application"),
    path("invitations/<slug:token>/", joining.invitation, name="invitation"),
    path(f"{_ORGANISATION}/members/", members.member_list, name="members"),
    path(f"{_ORGANISATION}/members/<int:membership>/remove/", members.remove, name="remove_member"),
    path(f"{_ORGANISATION}/members/<int:membership>/managing/", members.set_managing, name="set_managing"),
    path(f"{_ORGANISATION}/invitations/<int:invitation>/withdraw/", members.withdraw, name="withdraw_invitation"),
]

urlpatterns = [
    path("", include((_ours, "accounts"))),
    *(route for route in account_urls.urlpatterns if route.name in _SERVED),
    path("password/set/", RedirectView.as_view(pattern_name="account_reset_password"), name="account_set_password"),
    # allauth notes when the codes are first shown.
    path("codes/recovery-codes/", writes_on_get()(view_recovery_codes), name="mfa_view_recovery_codes"),
    path("codes/", include(mfa_urls)),
    path("sso/", account.to_provider, {"provider_id": PROVIDER}, name="openid_connect_login"),
    path("sso/callback/", account.from_provider, {"provider_id": PROVIDER}, name="openid_connect_callback"),
]
