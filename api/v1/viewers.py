from datetime import UTC, datetime
from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Flag, In, Moment, Out, Query
from api.models import Scope
from api.v1.common import JobOut
from api.v1.lookups import SUBMISSION
from calculations.viewing.periods import Period
from calculations.viewing.terms import TESTS, BadQuery, Condition, Selection
from mvportal.files.models import StoredFile
from mvportal.files.responses import download
from mvportal.previews.models import Page, Preview
from mvportal.previews.services import order_preview
from mvportal.refusals import Refusal
from submissions import access
from submissions.dossiers import Dossier
from submissions.evidence.access import readable_document, readable_exhibit, require_evidence
from submissions.evidence.charting import marks_on
from submissions.evidence.copies import copy_of, opened, order_copy
from submissions.evidence.documents import documents_for
from submissions.evidence.exhibits import Exhibit, Form, exhibits_for
from submissions.evidence.forms import period_within
from submissions.evidence.searching import KINDS, SEARCHING_ROLES, Search
from submissions.views.lookups import readable_dossier

routes = Routes("Looking into files")
TABLE = f"{SUBMISSION}/viewed-tables/<slug:name>"
DOCUMENT = f"{SUBMISSION}/supporting-documents/<slug:sha256>"
_FORMS = ["rows", "readings"]


def _revision() -> s.IntegerField:
    return s.IntegerField(min_value=1, max_value=10**9, required=False, help_text="Leave it out for your draft.")


def _position(about: str) -> s.IntegerField:
    return s.IntegerField(min_value=0, max_value=10**6, help_text=about)


class VersionQuery(Query):
    revision = _revision()


class VersionIn(In):
    revision = _revision()


class ViewedTableOut(Out):
    name = s.CharField()
    label = s.CharField()  # type: ignore[assignment]
    analysis = s.IntegerField(source="working.record.analysis", allow_null=True, help_text="Null for a document.")
    is_result = s.BooleanField()
    has_readings = s.BooleanField(help_text="Whether it is a meter's, and can be charted.")


class ViewingCopyIn(VersionIn):
    form = s.ChoiceField(_FORMS, default="rows")


class ViewingCopyOut(Out):
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField()
    problem = s.CharField(help_text="Why the file cannot be shown.")
    job = JobOut(allow_null=True)


class RowsQuery(VersionQuery):
    where = s.ListField(
        child=s.RegexField(f"^[0-9]{{1,4}}:({'|'.join(TESTS)}):", max_length=600, trim_whitespace=False),
        max_length=20,
        help_text=f"`COLUMN:TEST:VALUE`, with the column's position from 0. The tests are {', '.join(TESTS)}.",
    )
    q = s.CharField(max_length=200, help_text="Text in any column.")
    rows = s.ListField(
        child=s.RegexField("^[0-9]{1,9}(-[0-9]{1,9})?$"),
        max_length=500,
        help_text="A row's number, or a run like 12-15.",
    )
    file = s.CharField(max_length=500)
    sort = _position("A column's position.")
    descending = Flag()
    of = _position("For `contributors`: the column to add up.")
    by = _position("For `contributors`: the column whose values are ranked.")
    offset = s.IntegerField(min_value=0, max_value=10**9)
    limit = s.IntegerField(min_value=1, max_value=500, help_text="100 when it is left out.")


class ViewedRowOut(Out):
    file = s.CharField()
    number = s.IntegerField(help_text="As a spreadsheet shows it.")
    cells = s.ListField(child=s.CharField())


class ContributorOut(Out):
    name = s.CharField()
    rows = s.IntegerField()
    sum = s.FloatField()
    share = s.FloatField(allow_null=True)


class ColumnTotalsOut(Out):
    column = s.IntegerField()
    count = s.IntegerField(help_text="Of the cells that hold a number.")
    sum = s.FloatField(allow_null=True)
    mean = s.FloatField(allow_null=True)
    least = s.FloatField(allow_null=True)
    most = s.FloatField(allow_null=True)


class ViewedColumnOut(Out):
    heading = s.CharField()
    kind = s.ChoiceField(["text", "number", "time"])
    unread = s.IntegerField(help_text="The cells that hold something other than its kind.")


class ViewedRowsOut(Out):
    columns = ViewedColumnOut(many=True)
    count = s.IntegerField(help_text="Of the rows that fit.")
    rows = ViewedRowOut(many=True)
    totals = ColumnTotalsOut(many=True, help_text="Over the rows that fit, for each column that adds up.")
    contributors = ContributorOut(many=True, help_text="The ten largest.")


class ChartQuery(VersionQuery):
    meter = _position("Its position in `meters`.")
    start = Moment()
    end = Moment()


class StretchOut(Out):
    start = s.DateTimeField()
    end = s.DateTimeField()


class ChartedMeterOut(StretchOut):
    name = s.CharField()
    direction = s.ChoiceField(["delivered", "received"])
    is_sum = s.BooleanField(help_text="True for all the meters together, hour by hour.")


class ChartPointOut(StretchOut):
    mean_kw = s.FloatField()
    least_kw = s.FloatField()
    most_kw = s.FloatField()


class ChartMarkOut(StretchOut):
    kind = s.ChoiceField(["performance", "event", "gap", "set_aside"])
    label = s.CharField()  # type: ignore[assignment]


class MeterChartOut(StretchOut):
    meters = ChartedMeterOut(many=True)
    kwh = s.FloatField()
    points = ChartPointOut(many=True, help_text="The readings, or where there are over 800, even steps of them.")
    marks = ChartMarkOut(many=True)


class DocumentPreviewOut(Out):
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField()
    problem = s.ChoiceField(["", *Preview.Problem.values], help_text="Why it cannot be shown.")
    page_count = s.IntegerField()


class SupportingDocumentOut(Out):
    name = s.CharField(source="file.name")
    sha256 = s.CharField(source="file.sha256")
    size = s.IntegerField(source="file.size")
    section = s.CharField(source="section.key", allow_null=True)
    comment = s.IntegerField(source="comment.pk", allow_null=True)
    preview = DocumentPreviewOut(allow_null=True)


class DocumentPageOut(Out):
    number = s.IntegerField()
    text = s.CharField()
    width = s.IntegerField(help_text="Of its image, in pixels; 0 if it has none.")
    height = s.IntegerField()


class SearchQuery(Query):
    q = s.CharField(
        required=True, max_length=200, help_text="Words, and phrases in quotation marks. Each must be there."
    )
    reference = s.SlugField(max_length=24)
    kind = s.ChoiceField(list(KINDS))


class SearchHitOut(Out):
    kind = s.ChoiceField(list(KINDS))
    reference = s.CharField()
    revision = s.IntegerField(allow_null=True)
    title = s.CharField()
    excerpt = s.CharField()
    sha256 = s.CharField(allow_null=True, help_text="Of a document.")
    page = s.IntegerField(allow_null=True)
    path = s.CharField(help_text="Of the portal's page that shows it.")


def _dossier(call: Call, reference: str) -> Dossier:
    get_object_or_404(access.readable_submissions(call.user), reference=reference)
    given = call.query if call.operation.method == "GET" else call.data
    dossier = readable_dossier(call.user, reference, given.get("revision"))
    require_evidence(dossier, call.user)
    return dossier


def _exhibit(call: Call, reference: str, name: str, form: Form) -> Exhibit:
    return readable_exhibit(_dossier(call, reference), name, form, call.user)


def _times(period: Period) -> dict[str, datetime]:
    return {name: datetime.fromtimestamp(moment, UTC) for name, moment in period._asdict().items()}


@routes.listing(f"{SUBMISSION}/viewed-tables/", ViewedTableOut, query=VersionQuery)
def list_viewed_tables(call: Call, reference: str) -> Any:
    """List the tables that can be looked into: uploads, results, and documents that are tables."""
    return exhibits_for(_dossier(call, reference), call.user)


@routes.post(f"{TABLE}/copies/", ViewingCopyOut, takes=ViewingCopyIn, scope=Scope.READ)
def prepare_viewed_table(call: Call, reference: str, name: str) -> Any:
    """Have a table's rows or readings prepared, unless they are. Repeat the call to see how far that has come."""
    dossier, form = _dossier(call, reference), call.data["form"]
    return order_copy(readable_exhibit(dossier, name, form, call.user), form)


@routes.get(f"{TABLE}/rows/", ViewedRowsOut, query=RowsQuery)
def get_viewed_rows(call: Call, reference: str, name: str) -> Any:
    """Filter, sort, add up and rank a table's rows. Until it is prepared, the answer has the code not_prepared."""
    from calculations.viewing.rows import Rows

    exhibit, asked = _exhibit(call, reference, name, "rows"), call.query
    conditions = [Condition(int(at), *rest) for at, *rest in (each.split(":", 2) for each in asked.get("where", []))]
    spans = [(int(run[0]), int(run[-1])) for run in (each.split("-") for each in asked.get("rows", []))]
    start, order = asked.get("offset", 0), {"sort": asked.get("sort"), "descending": asked.get("descending", False)}
    with opened(copy_of(exhibit, "rows")) as stream:
        table = Rows(stream, Selection(conditions, asked.get("q", ""), spans, asked.get("file", "")))
        try:
            return {
                "columns": table.layout.columns,
                "count": len(table),
                "rows": table.page(start, start + asked.get("limit", 100), **order),
                "totals": [{"column": at, **dict(each)} for at, each in enumerate(table.totals()) if each],
                "contributors": table.contributors(asked["of"], asked["by"]) if {"of", "by"} <= set(asked) else [],
            }
        except BadQuery as fault:
            raise Refusal(str(fault), code="invalid") from None


@routes.get(f"{TABLE}/chart/", MeterChartOut, query=ChartQuery)
def get_meter_chart(call: Call, reference: str, name: str) -> Any:
    """Read a meter's load over a period, with its gaps, events and performance hours. Prepare its readings first."""
    from calculations.viewing.readings import Readings, meters_in

    exhibit, asked = _exhibit(call, reference, name, "readings"), call.query
    with opened(copy_of(exhibit, "readings")) as stream:
        meters, position = meters_in(stream), asked.get("meter", 0)
        if position >= len(meters):
            raise Refusal(f"The last meter is number {len(meters) - 1}.", code="invalid", field="meter")
        start, end = (int(asked[name].timestamp()) if name in asked else None for name in ("start", "end"))
        if start is not None and end is not None and end <= start:
            raise Refusal("The end must come after the start.", code="invalid", field="end")
        shown = Readings.of(stream, position, meters[position], period_within(meters[position].period, start, end))
    return _times(shown.period) | {
        "meters": [dict(meter) | _times(meter.period) for meter in meters],
        "kwh": shown.kwh,
        "points": [point._asdict() | _times(Period(point.start, point.end)) for point in shown.points()],
        "marks": [mark._asdict() | _times(mark.period) for mark in marks_on(shown, exhibit).marks],
    }


@routes.listing(f"{SUBMISSION}/supporting-documents/", SupportingDocumentOut, query=VersionQuery)
def list_supporting_documents(call: Call, reference: str) -> Any:
    """List the documents on its sections and on the comments that you may read."""
    documents = documents_for(_dossier(call, reference), call.user)
    previews = Preview.objects.select_related("job").in_bulk([each.file.sha256 for each in documents])
    return [each._asdict() | {"preview": previews.get(each.file.sha256)} for each in documents]


def _stored(call: Call, reference: str, sha256: str) -> tuple[StoredFile, str]:
    file = readable_document(_dossier(call, reference), sha256, call.user).file
    return StoredFile.objects.get(pk=file.sha256), file.name


@routes.post(f"{DOCUMENT}/preview/", DocumentPreviewOut, takes=VersionIn, scope=Scope.READ)
def prepare_supporting_document(call: Call, reference: str, sha256: str) -> Any:
    """Have a document's pages read, if that has not been done or has failed."""
    return order_preview(_stored(call, reference, sha256)[0])


@routes.download(f"{DOCUMENT}/download/", query=VersionQuery)
def download_supporting_document(call: Call, reference: str, sha256: str) -> Any:
    """Download a document, or a comment's attachment, as it was uploaded."""
    return download(*_stored(call, reference, sha256))


@routes.listing(f"{DOCUMENT}/pages/", DocumentPageOut, query=VersionQuery)
def list_document_pages(call: Call, reference: str, sha256: str) -> Any:
    """List a document's pages, with their text."""
    return Page.objects.filter(preview=_stored(call, reference, sha256)[0].pk)


@routes.download(f"{DOCUMENT}/pages/<int:number>/image/", query=VersionQuery)
def download_page_image(call: Call, reference: str, sha256: str, number: int) -> Any:
    """Download the image of a page, as WebP."""
    page = get_object_or_404(list_document_pages(call, reference, sha256), number=number, image__isnull=False)
    return download(page.image, f"page-{number}.webp")


@routes.listing("search/", SearchHitOut, query=SearchQuery, roles=SEARCHING_ROLES)
def search(call: Call) -> Any:
    """Search the answers, comments and documents that you may see."""
    asked = call.query
    return Search(call.user, asked["q"], reference=asked.get("reference", ""), kind=asked.get("kind", ""))
