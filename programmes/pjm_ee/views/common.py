"""What this package's views share."""

from decimal import Decimal
from typing import Any

from django.http import Http404, HttpRequest

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.market.models import Auction
from programmes.pjm_ee.programme import MW, PROGRAMME


def year_of(request: HttpRequest) -> DeliveryYear:
    """The one in the address, or else the one that is running."""
    try:
        return DeliveryYear.parse(request.GET.get("year") or DeliveryYear.holding(clock.today()))
    except ValueError:
        raise Http404 from None


def year_choice(year: DeliveryYear) -> dict[str, Any]:
    """The context of `pjm_ee/parts/years.html`."""
    held = Auction.objects.filter(programme=PROGRAMME).values_list("year", flat=True)
    return {"year": year, "years": sorted({year, DeliveryYear.holding(clock.today()), *held})}


def rounded(mw: float | Decimal | None) -> Decimal | None:
    return None if mw is None else MW.rounded(mw)
