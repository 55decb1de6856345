"""Working on several machines, and logs."""

import sys

from calculations.memory import budget_mb
from mvportal.settings.services import STORAGES
from mvportal.settings.site import env

WEB_PROCESSES = env.int("MVPORTAL_WEB_PROCESSES", 1) if sys.platform == "linux" else 1

WORKERS_GIVE_WAY = env.bool("MVPORTAL_WORKERS_GIVE_WAY", True)

METERS_IN_A_GROUP = max(1, env.int("MVPORTAL_METERS_IN_A_GROUP", 250))
"""A portfolio with more is spread over the workers."""
JOB_LIMIT_MINUTES = env.float("MVPORTAL_JOB_LIMIT_MINUTES", 60)
ROWS_ADDED_UP_AT_ONCE = 500
"""Of submissions. A worker adds up a larger market for its overviews."""
JOB_MEMORY_MB = budget_mb()
PERIODIC_TASK_LIMIT_SECONDS = 300

if env.str("MVPORTAL_S3_BUCKET", ""):
    STORAGES["default"] = {
        "BACKEND": "mvportal.files.buckets.BucketStorage",
        "OPTIONS": {
            "bucket_name": env.str("MVPORTAL_S3_BUCKET"),
            "endpoint_url": env.str("MVPORTAL_S3_ENDPOINT", "") or None,
            "max_memory_size": 8 * 1024**2,  # A larger download goes through a temporary file.
        },
    }

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "mvportal.operations.logs.JsonFormatter"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "json"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "mvportal": {"level": env.str("MVPORTAL_LOG_LEVEL", "WARNING")},
        # These quote addresses, text and file names in their warnings.
        **{name: {"handlers": [], "level": "ERROR"} for name in ("django", "waitress", "weasyprint", "fontTools")},
    },
}
