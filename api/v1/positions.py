from typing import Any

from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Id, Out, Programme, Query, Year
from api.v1.common import NamedOut
from mvportal.files.responses import download
from reviews.positions import exports
from reviews.positions.hooks import Position
from reviews.positions.selectors import positions_for

routes = Routes("What is owed and earned")


class PortfolioPositionOut(Out):
    """One resource over some days that are alike. The dollars are estimates."""

    resource = NamedOut()
    provider = NamedOut(source="resource.organisation")
    programme = s.CharField(source="resource.programme")
    year = Year()
    period = s.CharField()
    spans = s.ListField(child=s.ListField(child=s.DateField()), help_text="The first and last day of each stretch.")
    obligation_mw = Amount()
    approved_mw = Amount(allow_null=True)
    basis = s.CharField(help_text="What the approved value rests on, or why there is none.")
    drafted_mw = Amount(
        allow_null=True, help_text="If an undecided submission were approved. Drafts are your own only."
    )
    shortfall_mw = Amount(allow_null=True)
    revenue = Amount(allow_null=True, help_text="Null, like the charge, where it cannot be estimated.")
    charge = Amount(allow_null=True)


class PortfolioQuery(Query):
    provider = Id()
    programme = Programme()
    year = Year()


def _positions(call: Call) -> list[Position]:
    wanted = call.query
    return [
        each
        for each in positions_for(call.user, provider=wanted.get("provider"))
        if wanted.get("year", each.year) == each.year and wanted.get("programme") in (None, each.resource.programme)
    ]


@routes.listing("portfolio/", PortfolioPositionOut, query=PortfolioQuery)
def list_portfolio_positions(call: Call) -> Any:
    """List each obligation beside its value, shortfall and dollars: your own or, as the operator, every provider's."""
    return _positions(call)


@routes.download("portfolio/workbook/", query=PortfolioQuery)
def download_portfolio(call: Call) -> Any:
    """Download the same as a workbook, with sums by year and by provider."""
    return download(exports.workbook(_positions(call)), "portfolio.xlsx")
