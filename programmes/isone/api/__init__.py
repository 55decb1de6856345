"""The program's API operations."""

from api.core.endpoint import patterns_of
from programmes.isone.api import assets, audits, certifiers, month_filing, months, obligations

urlpatterns = patterns_of(
    assets.routes, months.routes, month_filing.routes, obligations.routes, audits.routes, certifiers.routes
)
