"""The parameters' pages. A change that could move what is filed is reported on first, and saved from the report."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from mvportal.market.admin import ParameterAdmin
from mvportal.market.models import ParameterValue
from mvportal.web.requests import signed_in
from reviews.impact.changes import ParameterChange
from reviews.impact.services import report_on


class _ReportFirst(Exception):
    """Leaves the admin's transaction with nothing saved or logged."""

    def __init__(self, change: ParameterChange) -> None:
        self.change = change


def _stop_if_it_could_move(change: ParameterChange) -> None:
    if change.by_year():
        raise _ReportFirst(change)


@admin.register(ParameterValue)
class ReportingParameterAdmin(ParameterAdmin):
    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        _stop_if_it_could_move(ParameterChange.of(obj))
        super().save_model(request, obj, form, change)

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        _stop_if_it_could_move(ParameterChange.of(obj, removes=True))
        super().delete_model(request, obj)

    def changeform_view(self, request: HttpRequest, *arguments: Any, **options: Any) -> HttpResponse:
        try:
            return super().changeform_view(request, *arguments, **options)
        except _ReportFirst as held:
            return redirect(report_on(held.change, by=signed_in(request)))

    def delete_view(self, request: HttpRequest, *arguments: Any, **options: Any) -> HttpResponse:
        try:
            return super().delete_view(request, *arguments, **options)
        except _ReportFirst as held:
            return redirect(report_on(held.change, by=signed_in(request)))
