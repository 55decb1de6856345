"""The program's API operations."""

from api.core.endpoint import patterns_of
from programmes.isone.api import assets, audits, certifiers, month_filing, months

urlpatterns = patterns_of(assets.routes, months.routes, month_filing.routes, audits.routes, certifiers.routes)
