from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_renamed, fields_under
from api.core.operations import Call, Routes
from api.core.shapes import Id, In, Keyed, Out, Query, stored_format
from api.v1.common import AnsweredOut, AnswersIn, JobOut
from api.v1.lookups import SUBMISSION, first, own
from calculations.results import Result
from mvportal.files.responses import download, download_csv
from mvportal.jobs.services import retry
from mvportal.refusals import Refusal
from submissions import access
from submissions.calculating.requests import missing_inputs
from submissions.drafts import analyses
from submissions.models import Analysis, Calculation, Submission
from submissions.workbooks import workbook_for
from submissions.workflow import permissions

routes = Routes("Analyses and calculations")
_ANALYSIS = f"{SUBMISSION}/analyses/<int:analysis>/"
_CALCULATION = f"{SUBMISSION}/calculations/<int:calculation>"


class CalculationSummaryOut(Out):
    id = s.IntegerField()
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField(help_text="The worker gave up. Refused input is not this: it is a result with errors.")
    job = JobOut(allow_null=True)
    requested_at = s.DateTimeField()
    finished_at = s.DateTimeField(allow_null=True)


class TableOut(Out):
    name = s.CharField()
    rows = s.IntegerField()


class CalculationOut(CalculationSummaryOut):
    """Its request never changes, and its result is written once."""

    request = Keyed()
    result = stored_format(Result, allow_null=True)
    tables = TableOut(many=True)


class AnalysisOut(AnsweredOut):
    """A method with its inputs. Each change of them gives it a new calculation."""

    id = s.IntegerField()
    method = s.CharField(source="offer_key")
    resource = s.IntegerField(source="claim.resource_id", allow_null=True, help_text="Null where it covers them all.")
    missing = s.SerializerMethodField(help_text="The labels of the inputs without which it cannot be calculated.")
    calculation = CalculationSummaryOut(allow_null=True)

    def get_missing(self, analysis: Analysis) -> list[str]:
        return missing_inputs(analysis, analysis.attachments.all())


class NewAnalysisIn(In):
    method = s.CharField(max_length=60, help_text="The key of one of the kind's methods.")
    resource = Id(required=False, allow_null=True, help_text="For a method whose scope is a resource.")


class AnalysisQuery(Query):
    method = s.CharField(source="offer_key")
    resource = Id(source="claim__resource")


def _analyses(submission: Submission) -> QuerySet[Analysis]:
    joined = submission.analyses.select_related("claim", "changed_by", "calculation__job")
    return joined.defer("calculation__result_json", "calculation__request_json").prefetch_related("attachments")


@routes.listing(f"{SUBMISSION}/analyses/", AnalysisOut, query=AnalysisQuery)
def list_analyses(call: Call, reference: str) -> Any:
    """List a submission's analyses, with the progress of their calculations."""
    return _analyses(own(call, reference)).filter(**call.query)


@routes.create(f"{SUBMISSION}/analyses/", AnalysisOut, takes=NewAnalysisIn)
def create_analysis(call: Call, reference: str) -> Any:
    """Pick a method.

    A method whose scope is the submission has one analysis, which is given again if you pick it twice.
    """
    submission, resource = own(call, reference), call.data.get("resource")
    claim = submission.claims.filter(resource=resource).first() if resource else None
    if resource and not claim:
        raise Refusal("That resource is not in this submission.", code="unknown_id", field="resource")
    with fields_renamed(offer="method", claim="resource"):
        added = analyses.add_analysis(submission, call.data["method"], claim, by=call.user)
    return get_analysis(call, reference, added.pk)


@routes.get(_ANALYSIS, AnalysisOut)
def get_analysis(call: Call, reference: str, analysis: int) -> Any:
    """Read an analysis."""
    return get_object_or_404(_analyses(own(call, reference)), pk=analysis)


@routes.patch(_ANALYSIS, AnalysisOut, takes=AnswersIn)
def change_analysis(call: Call, reference: str, analysis: int) -> Any:
    """Give an analysis the inputs that are not files."""
    current = get_analysis(call, reference, analysis)
    with fields_under("answers"):
        return analyses.save_inputs(current, by=call.user, **call.data)


@routes.delete(_ANALYSIS)
def delete_analysis(call: Call, reference: str, analysis: int) -> None:
    """Remove an analysis, with its files."""
    analyses.remove_analysis(get_analysis(call, reference, analysis), by=call.user)


@routes.download(f"{SUBMISSION}/workbooks/<slug:name>/")
def download_workbook(call: Call, reference: str, name: str) -> Any:
    """Download a method's workbook to fill in, as xlsx."""
    return download(workbook_for(own(call, reference), name), f"{reference}-{name}.xlsx")


@routes.get(f"{_CALCULATION}/", CalculationOut)
def get_calculation(call: Call, reference: str, calculation: int) -> Any:
    """Read a calculation's request, progress and result.

    Reviewers and auditors read those of the revisions that they may read.
    """
    if not access.own_submissions(call.user).filter(reference=reference).exists():
        revisions = access.readable_revisions(call.user).filter(submission__reference=reference)
        holding = (each for each in revisions if any(record.id == calculation for record in each.content.calculations))
        access.require_files(call.user, first(holding))
    return get_object_or_404(Calculation, submission__reference=reference, pk=calculation)


@routes.post(f"{_CALCULATION}/retry/", CalculationSummaryOut)
def retry_calculation(call: Call, reference: str, calculation: int) -> Any:
    """Run a failed calculation again, as its provider or its reviewer."""
    failed = get_calculation(call, reference, calculation)
    if not any(may(failed.submission, call.user) for may in (permissions.provider, permissions.reviewer)):
        raise PermissionDenied
    if failed.job:
        retry(failed.job)
    return get_calculation(call, reference, calculation)


@routes.download(f"{_CALCULATION}/tables/<slug:name>/")
def download_table(call: Call, reference: str, calculation: int, name: str) -> Any:
    """Download one of a result's tables, as CSV."""
    table = get_object_or_404(get_calculation(call, reference, calculation).tables, name=name)
    return download_csv(table.file, f"{reference}-{name}.csv")
