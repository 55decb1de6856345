"""What the API adds, for every program."""

from api.core.idempotency import forget_old_keys
from api.tokens.panels import tokens
from api.tokens.services import NOTE_USE, note_use
from api.v1.urls import urlpatterns
from mvportal.jobs.types import JobType
from mvportal.manifests import Manifest
from mvportal.web.places import ACCOUNT

MANIFEST = Manifest(
    panels=[ACCOUNT.show(tokens)],
    jobs=[JobType(NOTE_USE, note_use)],
    periodic_tasks=[forget_old_keys],
    api=urlpatterns,
)
