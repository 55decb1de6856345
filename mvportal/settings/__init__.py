"""Settings, from the environment. With none set, the portal keeps all that it has in one folder."""

from calculations.added import added_programmes
from mvportal.environment import shipped_folder
from mvportal.settings.api import *  # noqa: F403
from mvportal.settings.guards import *  # noqa: F403
from mvportal.settings.operations import *  # noqa: F403
from mvportal.settings.people import *  # noqa: F403
from mvportal.settings.services import *  # noqa: F403
from mvportal.settings.site import *  # noqa: F403

PROGRAMMES = [
    *added_programmes(),
    "programmes.pjm_ee",
    "programmes.pjm_dr",
    "programmes.isone",
    "programmes.coned_nws",
]
_LAYERS = (
    "api",
    "reviews",
    "reviews.coverage",
    "reviews.privacy",
    "reviews.rehearsals",
    "reviews.years",
    "submissions",
    "mvportal",
    "released",
)
MANIFESTS = [f"{package}.manifest.MANIFEST" for package in (*PROGRAMMES, *_LAYERS)]

INSTALLED_APPS = [
    *PROGRAMMES,
    "api",
    "reviews",
    "reviews.audits",
    "reviews.coverage",
    "reviews.brought_in",
    "reviews.double_claims",
    "reviews.packages",
    "reviews.privacy",
    "reviews.impact",
    "reviews.rehearsals",
    "reviews.reports",
    "reviews.risk",
    "reviews.second_review",
    "reviews.years",
    "reviews.verifying",
    "reviews.values",
    "submissions",
    "submissions.draft_copies",
    "submissions.evidence",
    "submissions.libraries",
    "submissions.mappings",
    "submissions.own_plans",
    "submissions.reading",
    "submissions.standing",
    "submissions.register",
    "submissions.traits",
    "submissions.table_loads",
    "submissions.scenarios",
    "mvportal.accounts",
    "mvportal.demo",
    "mvportal.files",
    "mvportal.history",
    "mvportal.jobs",
    "mvportal.mail",
    "mvportal.market",
    "mvportal.notices",
    "mvportal.once",
    "mvportal.operations",
    "mvportal.previews",
    "mvportal.web",
    "mvportal.setup.apps.SetUpConfig",
    "released",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "django_htmx",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
]

MIDDLEWARE = [
    "mvportal.web.middleware.arrival",
    "mvportal.web.middleware.own_address",
    "mvportal.web.middleware.usual_charset",
    "mvportal.operations.logs.log_requests",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "mvportal.web.reads.read_only",
    "mvportal.once.middleware.SendOnce",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "mvportal.accounts.middleware.IdleSignIn",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "mvportal.accounts.middleware.RequiredCodes",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "mvportal.web.middleware.NoNulls",
    "mvportal.web.middleware.UploadLimit",
    "mvportal.web.confirming.AskFirst",
    "mvportal.web.middleware.PurgedFiles",
    "reviews.privacy.middleware.log_downloads",
]

STRICT_READS = False
"""Whether a GET that writes fails. Otherwise it is logged."""

ROOT_URLCONF = "mvportal.urls"
WSGI_APPLICATION = "mvportal.wsgi.application"
FORM_RENDERER = "mvportal.web.forms.Renderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [shipped_folder("templates")],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["mvportal.web.templatetags.portal", "released.tags"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "mvportal.web.navigation.context",
            ],
        },
    }
]

# Time and language

TIME_ZONE = "America/New_York"
USE_TZ = True
USE_I18N = False
LANGUAGE_CODE = "en"
FORMAT_MODULE_PATH = "mvportal.web.formats"
