"""The Celery application: `celery -A mvportal.jobs.celery worker`."""

import os
import warnings
from typing import Any

from celery import Celery
from celery.exceptions import SecurityWarning
from celery.signals import import_modules
from kombu.transport import TRANSPORT_ALIASES

from mvportal.garbage import collect_less_often
from mvportal.jobs.types import Queue

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mvportal.settings")
# Celery warns at length when run as root, for fear of pickled messages. These are JSON, and hold only an id.
warnings.filterwarnings("ignore", category=SecurityWarning)
TRANSPORT_ALIASES["folder"] = "mvportal.jobs.transport:Transport"

import_modules.connect(lambda **signal: collect_less_often(), weak=False)

app = Celery("mvportal", include=["mvportal.jobs.tasks"])


def _every(seconds: float, task: str, queue: Queue) -> dict[str, Any]:
    return {"task": task, "schedule": seconds, "options": {"expires": seconds, "queue": str(queue)}}


@app.add_defaults
def _configuration() -> dict[str, Any]:
    from django.conf import settings

    folder = {"folder": str(settings.BROKER_DIR), "polling_interval": 0.05}
    redis = {"socket_connect_timeout": 2, "socket_timeout": 5, "max_retries": 0}
    return {
        "broker_url": settings.BROKER_URL,
        "broker_transport_options": redis if settings.REDIS_URL else folder,
        "broker_connection_retry_on_startup": True,
        "broker_connection_max_retries": None,
        "task_default_queue": str(Queue.QUICK),
        "task_ignore_result": True,
        "worker_prefetch_multiplier": 1,
        "worker_enable_remote_control": False,
        "worker_hijack_root_logger": False,
        "worker_redirect_stdouts": False,
        "beat_schedule": {
            "sweep": _every(settings.JOB_SILENCE_SECONDS / 3, "mvportal.sweep", Queue.QUICK),
            "routines": _every(60, "mvportal.routines", Queue.BACKGROUND),
        },
    }
