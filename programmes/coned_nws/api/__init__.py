"""The program's API operations."""

from api.core.endpoint import patterns_of
from programmes.coned_nws.api import calls, seasons, vendors

urlpatterns = patterns_of(calls.routes, seasons.routes, vendors.routes)
