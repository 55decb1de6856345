"""The program's API operations."""

from api.core.endpoint import patterns_of
from programmes.pjm_dr.api import commitments, confirmations, dispatches, plans, registrations

urlpatterns = patterns_of(
    plans.routes, registrations.routes, dispatches.routes, commitments.routes, confirmations.routes
)
