from collections import Counter
from typing import Any

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe

from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebooks
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.responses import download, download_csv
from mvportal.web.kept_parts import Choices, KeptPart
from mvportal.web.requests import signed_in
from reviews.reports import charts, exports
from reviews.reports.claims import Claim, claims_in, overviewed, totals
from reviews.reports.review_times import reviews_of, times_by_kind


def _pick(given: Choices, name: str, choices: dict[str, Any], default: str) -> str:
    """What was asked for, unless another choice has changed and it no longer applies."""
    return asked if (asked := given.get(name, "")) in choices else default


def _market(user: User, given: Choices) -> str:
    submissions = overviewed(user)
    reviews = reviews_of(submissions)
    filed = Counter(f"{review.programme}:{review.kind}" for review in reviews)
    kinds = {
        f"{book.key}:{kind.key}": (book, kind)
        for book in rulebooks().values()
        for kind in book.kinds.values()
        if f"{book.key}:{kind.key}" in filed
    }
    if not kinds:
        return render_to_string("reports/market.html")
    book, kind = kinds[chosen := _pick(given, "kind", kinds, filed.most_common(1)[0][0])]
    of_kind = submissions.filter(programme=book.key, kind_key=kind.key)
    timed = [each for each in reviews if (each.programme, each.kind) == (book.key, kind.key)]
    context = {
        "kinds": kinds,
        "chosen": chosen,
        "kind": kind,
        "times": times_by_kind(reviews),
        "times_charts": list(filter(None, [charts.times_chart(timed)])),
        "tables": exports.TABLES,
    }
    return render_to_string("reports/market.html", context | _amounts(given, kind, claims_in(of_kind)))


MARKET = KeptPart("reports.overview", _market, ("kind", "value", "for"))


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    return render(request, "reports/overview.html", {"market": MARKET.shown(request, overviewed(signed_in(request)))})


def _amounts(given: Choices, kind: Kind, claims: list[Claim]) -> dict[str, Any]:
    if not claims:
        return {}
    values = {f"{claim.spec.key}:{claim.spec.unit}": claim for claim in claims}
    value = _pick(given, "value", values, next(iter(values)))
    claims = [claim for claim in claims if claim.series == values[value].series]
    occasions = {claim.occasion.key: claim.occasion for claim in claims}
    occasion = occasions[_pick(given, "for", occasions, claims[-1].occasion.key)]
    within = [claim for claim in claims if claim.occasion == occasion]
    parts = []
    for axis, by, among in (
        (kind.filed_for, "occasion", claims),
        ("zone", "zone", within),
        ("provider", "provider", within),
    ):
        lines, title = totals(among, by), f"By {axis}" + ("" if among is claims else f", {occasion}")
        chart = charts.amounts_chart(title, lines, in_order=among is claims)
        parts.append({"axis": axis, "title": title, "lines": lines, "chart": chart})
    return {
        "values": {key: claim.spec for key, claim in values.items()},
        "value": value,
        "spec": values[value].spec,
        "occasions": occasions,
        "occasion": occasion,
        "parts": parts,
        "any_raised": any(claim.amounts.raised for claim in claims),
    }


@require_safe
def table_csv(request: HttpRequest) -> FileResponse:
    source, table = exports.Source(overviewed(signed_in(request))), request.GET.get("table", "claims")
    if table not in exports.TABLES:
        raise Http404
    content = exports.as_csv(exports.TABLES[table], source)
    return download_csv(content, f"overview-{table}-{clock.today()}.csv")


@require_safe
def workbook(request: HttpRequest) -> FileResponse:
    return download(
        exports.as_workbook(exports.Source(overviewed(signed_in(request)))), f"overview-{clock.today()}.xlsx"
    )
