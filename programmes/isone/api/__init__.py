"""The program's API operations."""

from api.core.endpoint import patterns_of
from programmes.isone.api import assets, audits, certifiers, months

urlpatterns = patterns_of(assets.routes, months.routes, audits.routes, certifiers.routes)
