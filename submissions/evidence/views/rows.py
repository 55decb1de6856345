"""The row viewer."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any
from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.vary import vary_on_headers

from calculations.viewing.terms import BadQuery, Layout, Selection
from mvportal.accounts.models import User
from mvportal.web.requests import form_page, signed_in
from submissions.dossiers import Dossier
from submissions.evidence.access import readable_exhibit
from submissions.evidence.copies import copy_of, opened
from submissions.evidence.exhibits import Exhibit, exhibits_in
from submissions.evidence.findings import all_rows_of
from submissions.evidence.forms import RowsForm
from submissions.evidence.views.preparing import not_ready
from submissions.scenarios import selectors as scenarios
from submissions.scenarios.forms import spans_text
from submissions.views.lookups import dossier_page

if TYPE_CHECKING:
    from calculations.viewing.rows import Rows

PAGE_SIZE = 50
_MOST_ROWS_TO_CHANGE = 100_000
_MOST_SPANS_IN_A_LINK = 300
_USUALLY_ADDED = ("summer_kw", "kw", "reduction_kw", "kwh", "quantity")
_USUALLY_BY = ("measure", "site", "meter", "registration", "id", "resource")


@form_page
@vary_on_headers("HX-Request")
@dossier_page
def rows(request: HttpRequest, dossier: Dossier, name: str) -> HttpResponse:
    from calculations.viewing.rows import Rows

    user = signed_in(request)
    exhibit = readable_exhibit(dossier, name, "rows", user)
    if waiting := not_ready(request, exhibit, "rows", copy := copy_of(exhibit, "rows")):
        return waiting
    beside = [each for each in exhibits_in(dossier) if each.working is exhibit.working]
    with opened(copy) as stream:
        table = Rows(stream)
        form = RowsForm(table.layout, request.GET)
        context = {"dossier": dossier, "exhibit": exhibit, "beside": beside, "form": form, "layout": table.layout}
        if form.is_valid():
            try:
                context |= _chosen(request, table, form, exhibit, user)
            except BadQuery as fault:
                form.add_error(None, str(fault))
    return render(request, "evidence/rows.html", context)


def _chosen(request: HttpRequest, table: "Rows", form: RowsForm, exhibit: Exhibit, user: User) -> dict[str, Any]:
    given, selection, columns = form.cleaned_data, form.selection, table.layout.columns
    whole = given["finding"] and all_rows_of(exhibit, given["finding"], selection.file, list(selection.spans))
    table.choose(replace(selection, spans=whole) if whole else selection)
    page = Paginator(range(len(table)), PAGE_SIZE).get_page(request.GET.get("page"))
    start = (page.number - 1) * PAGE_SIZE
    of, by = given["of"], given["by"]
    return {
        "page": page,
        "is_filtered": bool(selection),
        "of_a_finding": given["finding"] and ("whole" if whole else "first"),
        "rows": table.page(start, start + PAGE_SIZE, sort=given["sort"], descending=given["descending"]),
        "totals": [(column, totals) for column, totals in zip(columns, table.totals(), strict=True) if totals],
        "contributors": None if of is None or by is None else table.contributors(of, by),
        "added": _usual(table.layout, _USUALLY_ADDED, adding=True) if of is None else of,
        "grouped": _usual(table.layout, _USUALLY_BY, adding=False) if by is None else by,
        "changes": _links_to_scenarios(table, exhibit, user) if selection and len(table) else [],
    }


def _usual(layout: Layout, names: tuple[str, ...], *, adding: bool) -> int:
    fitting = {each.heading.lower(): at for at, each in enumerate(layout.columns) if bool(each.totals) == adding}
    return next((fitting[name] for name in names if name in fitting), next(iter(fitting.values()), 0))


def _links_to_scenarios(table: "Rows", exhibit: Exhibit, user: User) -> list[tuple[str, str]]:
    """For each file that the chosen rows are in: its name, and the form for a change to them."""
    dossier, working = exhibit.dossier, exhibit.working
    if not working or working not in scenarios.changeable(dossier) or not scenarios.may_try(dossier, user):
        return []
    key, positions = exhibit.key, {column.heading: at for at, column in enumerate(table.layout.columns)}
    if key not in scenarios.tables_of(dossier, working.record):
        return []
    path = reverse("scenarios:add_change", args=[dossier.submission, dossier.version, working.record.analysis, key])
    if not exhibit.is_result and (query := _by_value(table.selection, table.layout)):
        return [("", f"{path}?{urlencode(query)}")]
    if len(table) > _MOST_ROWS_TO_CHANGE or (exhibit.is_result and not {"file", "row"} <= set(positions)):
        return []
    spans = table.spans(file=positions["file"], row=positions["row"]) if exhibit.is_result else table.spans()
    if any(len(each) > _MOST_SPANS_IN_A_LINK for each in spans.values()):
        return []
    return [
        (file if len(spans) > 1 else "", f"{path}?{urlencode({'file': file, 'rows': spans_text(each)})}")
        for file, each in spans.items()
    ]


def _by_value(selection: Selection, layout: Layout) -> dict[str, str] | None:
    """One value of a column of text says more in a letter than a list of rows does."""
    if len(selection.conditions) != 1 or selection != Selection(selection.conditions, spans=[]):
        return None
    at, test, value = selection.conditions[0]
    column = layout.columns[at]
    return {"match": column.heading, "values": value} if value and (test, column.kind) == ("is", "text") else None
