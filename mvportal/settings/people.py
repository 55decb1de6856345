"""Signing in."""

from typing import Any

from mvportal.settings.site import env

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["mvportal.accounts.backends.Backend"]
PASSWORD_HASHERS = [
    "mvportal.accounts.hashers.Argon2id",
    "django.contrib.auth.hashers.ScryptPasswordHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
ACCOUNT_ADAPTER = "mvportal.accounts.adapter.Adapter"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*", "password2*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_SESSION_REMEMBER = False
ACCOUNT_FORMS = {
    "login": "mvportal.accounts.forms.SignInForm",
    "reauthenticate": "mvportal.accounts.forms.ConfirmPasswordForm",
    "change_password": "mvportal.accounts.forms.ChangePasswordForm",
    "reset_password": "mvportal.accounts.forms.ResetPasswordForm",
    "reset_password_from_key": "mvportal.accounts.forms.ChoosePasswordForm",
}
ACCOUNT_EMAIL_NOTIFICATIONS = True
ACCOUNT_EMAIL_SUBJECT_PREFIX = "M&V Portal: "
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
PASSWORD_RESET_TIMEOUT = 2 * 3600

# Everybody in a provider's office may share one address, so the limits by address are wide and those by account tight.
ACCOUNT_RATE_LIMITS = {"login": "600/m/ip", "login_failed": "100/m/ip,10/5m/key", "reset_password": "60/m/ip,5/h/key"}
SIGN_IN_IDLE_MINUTES = env.int("MVPORTAL_IDLE_MINUTES", 60)

MFA_ADAPTER = "mvportal.accounts.codes.Adapter"
MFA_FORMS = {
    "authenticate": "mvportal.accounts.forms.CodeForm",
    "reauthenticate": "mvportal.accounts.forms.ConfirmCodeForm",
    "activate_totp": "mvportal.accounts.forms.FirstCodeForm",
}
MFA_SUPPORTED_TYPES = ["totp", "recovery_codes"]
MFA_TOTP_ISSUER = "M&V Portal"
MFA_TOTP_TOLERANCE = 1
MFA_ALLOW_UNVERIFIED_EMAIL = True  # Nobody chooses their own address: it is the one that was invited.

SOCIALACCOUNT_ADAPTER = "mvportal.accounts.single_sign_on.Adapter"
OIDC: dict[str, Any] = {
    "issuer": env.str("MVPORTAL_OIDC_ISSUER", ""),
    "client_id": env.str("MVPORTAL_OIDC_CLIENT_ID", ""),
    "client_secret": env.str("MVPORTAL_OIDC_CLIENT_SECRET", ""),
    "name": env.str("MVPORTAL_OIDC_NAME", "") or "Single sign-on",
    "domains": [domain.strip().lower() for domain in env.list("MVPORTAL_OIDC_DOMAINS", default=[])],
}
