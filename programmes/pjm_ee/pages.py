"""What this package's views share."""

import io
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest

from calculations.spreadsheets import write_csv
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.files.responses import download
from mvportal.market.models import Auction
from mvportal.web.requests import signed_in
from programmes.pjm_ee.programme import MW, PROGRAMME, is_operator


def operator_of(request: HttpRequest, *, otherwise: type[Exception] = PermissionDenied) -> User:
    """A page about one object passes `Http404`, since for anybody else the object does not exist."""
    if not is_operator(user := signed_in(request)):
        raise otherwise
    return user


def providers_of(request: HttpRequest) -> list[Organisation]:
    found = [each for each in signed_in(request).organisations_as(*FILING_ROLES) if PROGRAMME in each.programmes]
    if not found:
        raise PermissionDenied
    return found


def year_of(request: HttpRequest) -> DeliveryYear:
    """The one in the address, or else the one that is running."""
    try:
        return DeliveryYear.parse(request.GET.get("year") or DeliveryYear.holding(clock.today()))
    except ValueError:
        raise Http404 from None


def year_choice(year: DeliveryYear) -> dict[str, Any]:
    """The context of `pjm_ee/years.html`."""
    held = Auction.objects.filter(programme=PROGRAMME).values_list("year", flat=True)
    return {"year": year, "years": sorted({year, DeliveryYear.holding(clock.today()), *held})}


def rounded(mw: float | Decimal | None) -> Decimal | None:
    return None if mw is None else MW.rounded(mw)


def csv_download(name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> FileResponse:
    text = io.StringIO(newline="")
    write_csv(text, header, rows)
    return download(text.getvalue().encode("utf-8-sig"), f"{name.replace('/', '-')}.csv")
