"""What is owed and earned. The obligations are Provider A's, and one is of a resource that it has never submitted."""

from datetime import date
from decimal import Decimal

from programmes.isone.obligations.entering import enter_obligation
from submissions.models import Resource
from tests.access.matrix import PROVIDER, RIVAL, Call, Route
from tests.access.routes.isone import ISO, TAKING_PART, the
from tests.access.routes.libraries import given

READERS = PROVIDER | RIVAL | {"reviewer", "other_operator"}
TERMS = {"first_month": "2030-06", "mw": "1.5", "price": "2.5"}


def set_stage(stage):
    for each in Resource.objects.filter(pk__in=[stage.isone["resource"], stage.isone["unsent"]]):
        enter_obligation(each, by=stage.a.preparer, first_month=date(2030, 7, 1), mw=Decimal(1), price=Decimal(3))


ROUTES = {
    "positions:portfolio": Route(READERS),
    "positions:export": Route(READERS),
    "isone:obligations": Route(PROVIDER | ISO, the("resource")),
    "isone:obligations never submitted": Route(PROVIDER, the("resource", "unsent")),
    "isone:obligations entered": Route(PROVIDER | ISO, the("resource"), "post", given(source="Trade", **TERMS)),
    "api:list_portfolio_positions": Call(READERS),
    "api:download_portfolio": Call(READERS),
    "api:list_isone_obligations": Call(TAKING_PART),
    "api:set_isone_obligation": Call(PROVIDER | ISO, lambda stage: stage.isone["resource"], **TERMS),
}
