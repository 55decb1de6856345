"""Links to the viewers. A PDF and a package's index are rendered with no request, and get none."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from django import template
from django.urls import reverse

from calculations.calendars.windows import on_the_clock
from calculations.findings import Finding
from calculations.records.revision import CalculationRecord, FileRecord
from calculations.viewing.periods import Period
from mvportal.previews.models import Page
from submissions.access import sees_files
from submissions.dossiers import Dossier, once_per_dossier
from submissions.evidence.copies import copy_of, opened
from submissions.evidence.documents import documents_in
from submissions.evidence.exhibits import Exhibit, exhibits_in, is_table, of_document
from submissions.evidence.findings import Link, links_from
from submissions.models import Analysis
from submissions.readouts import fixed, plainly

register = template.Library()
_MOST_THUMBNAILS = 4


class Shown(NamedTuple):
    file: FileRecord
    path: str
    pages: list[Page]


def _dossier(context: template.Context) -> Dossier | None:
    """The page of one calculation has none of its own."""
    if not (request := getattr(context, "request", None)) or context.get("paper"):
        return None
    if isinstance(dossier := context.get("dossier"), Dossier):
        return dossier if not dossier.revision or sees_files(request.user, dossier.revision) else None
    if isinstance(analysis := context.get("analysis"), Analysis):
        if not hasattr(request, "draft_dossier"):
            request.draft_dossier = Dossier.of_draft(analysis.submission)
        return request.draft_dossier
    return None


@register.simple_tag(takes_context=True)
def links_to_rows(context: template.Context, finding: Finding) -> list[Link]:
    dossier = _dossier(context) if isinstance(finding, Finding) and finding.where else None
    analysis = context.get("analysis")
    task = f"analysis:{analysis.pk}" if isinstance(analysis, Analysis) else getattr(finding, "task", "")
    return links_from(finding, dossier, task) if dossier else []


@register.simple_tag(takes_context=True)
def exhibits_of(context: template.Context, owner: Analysis | CalculationRecord) -> list[Exhibit]:
    dossier, analysis = _dossier(context), owner.pk if isinstance(owner, Analysis) else owner.analysis
    every = exhibits_in(dossier) if dossier else []
    return [each for each in every if each.working and each.working.record.analysis == analysis]


@register.simple_tag
def headings_of(exhibit: Exhibit) -> list[str]:
    """Those that are known without opening the upload. A table of measures also answers to the portal's own names."""
    from calculations.readers.measures import COLUMNS
    from calculations.viewing.rows import Rows

    headings = list(COLUMNS) if exhibit.type == "measures_file" else []
    if (copy := copy_of(exhibit, "rows")) and copy.file:
        with opened(copy) as stream:
            headings = [*(column.heading for column in Rows(stream).layout.columns), *headings]
    return list(dict.fromkeys(headings))


@once_per_dossier
def _first_pages(dossier: Dossier) -> dict[str, list[Page]]:
    pages: dict[str, list[Page]] = {each.file.sha256: [] for each in documents_in(dossier.content)}
    first = Page.objects.filter(preview__in=pages, number__lte=_MOST_THUMBNAILS, image__isnull=False)
    for page in first.defer("text").select_related("preview"):
        pages[page.preview_id].append(page)
    return pages


@register.simple_tag(takes_context=True)
def shown_in_place(context: template.Context, file: FileRecord) -> Shown | None:
    """For a supporting document."""
    if not (dossier := _dossier(context)) or file.sha256 not in _first_pages(dossier):
        return None
    if is_table(file):
        return Shown(file, of_document(dossier, file).rows_url, [])
    path = reverse("evidence:document", args=[dossier.submission, dossier.version, file.sha256])
    return Shown(file, path, _first_pages(dossier)[file.sha256])


@register.simple_tag(takes_context=True)
def period_query(context: template.Context, period: Period) -> str:
    query = context.request.GET.copy()  # type: ignore[attr-defined]
    query["start"], query["end"] = (on_the_clock(each).isoformat(timespec="minutes") for each in period)
    return f"?{query.urlencode()}"


@register.simple_tag(takes_context=True)
def narrowed_query(context: template.Context, number: int, column: int, value: str) -> str:
    """The page's query, with one more condition."""
    query = context.request.GET.copy()  # type: ignore[attr-defined]
    query.pop("page", None)
    for name, given in (("column", str(column)), ("test", "is" if value else "blank"), ("value", value)):
        query[f"{name}{number}"] = given
    return f"?{query.urlencode()}"


@register.filter
def on_clock(moment: int) -> datetime:
    return on_the_clock(moment)


@register.filter
def period_of(point: Sequence[Any]) -> Period:
    return Period(point[0], point[1])


@register.filter
def plain_number(value: float | None) -> str:
    return "—" if value is None else plainly(float(f"{value:.12g}"))


@register.filter
def percent(share: float | None) -> str:
    return "—" if share is None else f"{fixed(100 * share, 1)}%"


@register.filter
def shortened(cell: str) -> str:
    """A result's figure, without the last digits of binary arithmetic."""
    try:
        return f"{Decimal(f'{float(cell):.8g}'):f}" if "." in cell else cell
    except ValueError:
        return cell
