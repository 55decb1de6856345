"""The programme's API operations."""

from api.core.endpoint import patterns_of
from programmes.coned_nws.api import operations

urlpatterns = patterns_of(operations.routes)
