"""The program's API operations."""

from api.core.endpoint import patterns_of
from programmes.pjm_ee.api import commitments, compliance, reports, restrictions

urlpatterns = patterns_of(commitments.routes, compliance.routes, reports.routes, restrictions.routes)
