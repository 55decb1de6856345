"""The database, files, jobs, cache and mail."""

from pathlib import Path
from typing import Any

from mvportal.environment import shipped_folder
from mvportal.service_urls import mail_settings, verifying_redis, with_quoted_password
from mvportal.settings.site import DATA_DIR, env

# Database

_database = with_quoted_password(env.str("DATABASE_URL", "")) or f"sqlite:///{DATA_DIR / 'portal.sqlite3'}"
DATABASES = {"default": env.db_url_config(_database)}
DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # SQLite has no row locks. An immediate transaction takes the one write lock at its start, which does their job.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    DATABASES["default"]["OPTIONS"] = {"connect_timeout": 10, **DATABASES["default"].get("OPTIONS", {})}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Files

STORAGES = {
    "default": {"BACKEND": "mvportal.files.storage.FolderStorage", "OPTIONS": {"location": DATA_DIR / "files"}},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
UPLOAD_LIMIT_BYTES = 1024**3
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
DATA_UPLOAD_MAX_NUMBER_FILES = 400
STATIC_URL = "/static/"
STATICFILES_DIRS = [shipped_folder("static")]
WHITENOISE_USE_FINDERS = True

# Jobs

REDIS_URL = verifying_redis(env.str("REDIS_URL", ""))
BROKER_DIR = DATA_DIR / "broker"
BROKER_URL = REDIS_URL or "folder://localhost"
JOB_SILENCE_SECONDS = max(3, env.int("MVPORTAL_JOB_SILENCE_SECONDS", 45))
"""A job that is silent for this long is taken for lost. The sweep and the pauses between attempts scale with it."""

# Caches. The default one holds the counts of the rate limits.

CACHES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "mvportal.caches.FirstThatWorks", "LOCATION": ["folder", "memory"]},
    "folder": {"BACKEND": "mvportal.caches.FolderCache", "LOCATION": DATA_DIR / "cache", "TIMEOUT": 24 * 3600},
    "memory": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "OPTIONS": {"MAX_ENTRIES": 50_000}},
    # Markup, under a hash of what it shows. In each process's memory, so that none outlives the code that made it.
    "rendered": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "LOCATION": "rendered",
        "TIMEOUT": None,
        "OPTIONS": {"MAX_ENTRIES": 1000},
    },
}
if not env.bool("MVPORTAL_KEEP_RENDERED", True):
    CACHES["rendered"] = {"BACKEND": "django.core.cache.backends.dummy.DummyCache"}
if REDIS_URL:
    CACHES["default"]["LOCATION"].insert(0, "redis")
    CACHES["redis"] = {
        "BACKEND": "django.core.cache.backends.redis.RedisCache",
        "LOCATION": REDIS_URL,
        "KEY_PREFIX": "mvportal",
        "OPTIONS": {"socket_connect_timeout": 0.5, "socket_timeout": 0.5},
    }

# Mail

MAIL_DIR: Path = DATA_DIR / "mail"
EMAIL_BACKEND = "mvportal.notices.kept_mail.Backend"
EMAIL_TIMEOUT = 20
if env.str("EMAIL_URL", ""):
    vars().update(mail_settings(env.str("EMAIL_URL")))
DEFAULT_FROM_EMAIL = env.str("MVPORTAL_FROM_EMAIL", "M&V Portal <portal@localhost>")
