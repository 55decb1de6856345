from typing import Any

from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Query
from mvportal import clock
from mvportal.files.responses import download, download_csv
from reviews.reports import exports
from reviews.reports.claims import overviewed

routes = Routes("The operator's overview")


def _source(call: Call) -> exports.Source:
    return exports.Source(overviewed(call.user))


@routes.download("overview/workbook/")
def download_overview(call: Call) -> Any:
    """Download all the overview's tables, as xlsx."""
    return download(exports.as_workbook(_source(call)), f"overview-{clock.today()}.xlsx")


class OverviewQuery(Query):
    table = s.ChoiceField(list(exports.TABLES), default="claims")


@routes.download("overview/table/", query=OverviewQuery)
def download_overview_table(call: Call) -> Any:
    """Download one of them, as CSV."""
    table = call.query["table"]
    return download_csv(exports.as_csv(exports.TABLES[table], _source(call)), f"overview-{table}-{clock.today()}.csv")
