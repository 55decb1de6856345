"""What the API adds, for every program."""

from api.core.idempotency import forget_old_keys
from api.tokens.panels import tokens
from api.v1.urls import urlpatterns
from mvportal.manifests import Manifest
from mvportal.web.places import ACCOUNT

MANIFEST = Manifest(panels=[ACCOUNT.show(tokens)], periodic_tasks=[forget_old_keys], api=urlpatterns)
