"""Signing in."""

from mvportal.settings.site import env

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["mvportal.accounts.backends.Backend"]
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

# Everybody in a provider's office may share one address, so the limits by address are wide and those by account tight.
ACCOUNT_RATE_LIMITS = {"login": "600/m/ip", "login_failed": "100/m/ip,10/5m/key", "reset_password": "60/m/ip,5/h/key"}
SIGN_IN_IDLE_MINUTES = env.int("MVPORTAL_IDLE_MINUTES", 60)
