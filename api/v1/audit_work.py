from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_renamed
from api.core.operations import Call, Routes
from api.core.shapes import Amount, Day, Files, Id, In, Out, Text
from api.v1.analyses import CalculationOut
from api.v1.audits import AUDIT, AuditFigureOut, as_party, get_audit
from api.v1.submissions import HistoryEntryOut
from mvportal.files.responses import download
from mvportal.history.models import Event
from reviews.audits import access, downloads, drafts, fieldwork, records, sites
from reviews.audits.annexes import figures_of
from reviews.audits.models import AuditFile

routes = Routes("Audits: records and fieldwork")


class AuditFileOut(Out):
    id = s.IntegerField()
    purpose = s.ChoiceField(AuditFile.Purpose.values)
    unit = s.CharField(help_text="The sampled measure that a photograph shows.")
    name = s.CharField()
    sha256 = s.CharField(source="file_id")
    size = s.IntegerField(source="file.size")
    uploaded_at = s.DateTimeField(source="added_at")


class ReplyOut(Out):
    id = s.IntegerField()
    text = s.CharField()
    author_name = s.CharField(source="author")
    sent_at = s.DateTimeField()
    late = s.BooleanField(source="is_late")
    files = AuditFileOut(many=True)


class RecordsAskedOut(Out):
    id = s.IntegerField()
    text = s.CharField()
    due = s.DateField()
    findings = s.IntegerField(source="findings_id", allow_null=True, help_text="If it asks for an answer to a draft.")
    asked_at = s.DateTimeField()
    replies = ReplyOut(many=True)


class RecordsWantedIn(In):
    text = Text()
    due = Day()


class DraftFindingsIn(RecordsWantedIn):
    findings = Id(help_text="The id of the findings that you read.")


class PhotographsIn(In):
    files = Files(source="uploads")
    unit = s.CharField(max_length=20, required=False, help_text="Left out: each file's name starts with its own.")


class ReplyIn(In):
    text = Text(required=False)
    files = Files(source="uploads", required=False)


class FieldworkOut(Out):
    sample = CalculationOut(allow_null=True)
    findings = CalculationOut(allow_null=True)
    figures = AuditFigureOut(many=True, help_text="Empty until the findings have been calculated.")


class DrawIn(In):
    size = s.IntegerField(min_value=1, max_value=10**9, required=False, help_text="Left out: as the precision needs.")
    seed = s.CharField(max_length=200, required=False, help_text="Left out: at random. It cannot be changed.")


class FieldSheetIn(In):
    file = s.FileField()


class StatedFindingsIn(In):
    summer_kw = Amount()
    winter_kw = Amount()
    summer_precision_percent = Amount(required=False, min_value=0, source="summer_precision", help_text="8 for ±8%.")
    winter_precision_percent = Amount(required=False, min_value=0, source="winter_precision")
    unit_confirmed = s.BooleanField(required=False, help_text="Needed after the refusal unit_in_doubt.")
    files = Files(source="uploads", help_text="The report that gives these figures.")

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        return given | {name: value / 100 for name, value in given.items() if name.endswith("_precision")}


@routes.listing(f"{AUDIT}/record-requests/", RecordsAskedOut)
def list_record_requests(call: Call, audit: int) -> Any:
    """List the records that were asked for, with the provider's replies."""
    return get_audit(call, audit).requests.prefetch_related("replies__files__file")


@routes.create(f"{AUDIT}/record-requests/", RecordsAskedOut, takes=RecordsWantedIn)
def create_record_request(call: Call, audit: int) -> Any:
    """Ask the provider for records. This announces an audit that was unannounced."""
    return records.ask_for_records(as_party(call, audit, access.is_auditor), by=call.user, **call.data)


@routes.create(f"{AUDIT}/record-requests/<int:record_request>/replies/", ReplyOut, takes=ReplyIn)
def send_records(call: Call, audit: int, record_request: int) -> Any:
    """Send the records, as the provider."""
    asked = get_object_or_404(as_party(call, audit, access.is_provider).requests, pk=record_request)
    with fields_renamed(uploads="files"):
        return records.send_records(asked, by=call.user, **call.data)


@routes.listing(f"{AUDIT}/files/", AuditFileOut)
def list_audit_files(call: Call, audit: int) -> Any:
    """List an audit's files."""
    return access.files_for(get_audit(call, audit), call.user)


@routes.download(f"{AUDIT}/files/<int:file>/download/")
def download_audit_file(call: Call, audit: int, file: int) -> Any:
    """Download one of an audit's files."""
    chosen = get_object_or_404(list_audit_files(call, audit), pk=file)
    return download(chosen.file, chosen.name)


@routes.get(f"{AUDIT}/fieldwork/", FieldworkOut)
def get_fieldwork(call: Call, audit: int) -> Any:
    """Read the sample and the findings. The provider sees them once they are shared or finalized."""
    seen = access.with_fieldwork(call.user, audit)
    return {"sample": seen.sample, "findings": seen.findings, "figures": figures_of(seen)}


@routes.post(f"{AUDIT}/fieldwork/draw/", FieldworkOut, takes=DrawIn)
def draw_sample(call: Call, audit: int) -> Any:
    """Draw the sample. A second draw can only enlarge it."""
    fieldwork.draw_sample(as_party(call, audit, access.is_auditor), by=call.user, **call.data)
    return get_fieldwork(call, audit)


@routes.download(f"{AUDIT}/fieldwork/field-sheet/")
def download_field_sheet(call: Call, audit: int) -> Any:
    """Download the field sheet to fill in, as xlsx."""
    return downloads.field_sheet(access.with_fieldwork(call.user, audit))


@routes.post(f"{AUDIT}/fieldwork/field-sheet/", FieldworkOut, takes=FieldSheetIn)
def upload_field_sheet(call: Call, audit: int) -> Any:
    """Upload the filled-in field sheet. It takes the place of earlier findings."""
    with fields_renamed(upload="file"):
        fieldwork.upload_field_sheet(as_party(call, audit, access.is_auditor), call.data["file"], by=call.user)
    return get_fieldwork(call, audit)


@routes.post(f"{AUDIT}/fieldwork/photographs/", takes=PhotographsIn)
def add_audit_photographs(call: Call, audit: int) -> None:
    """Add photographs of sampled sites."""
    with fields_renamed(uploads="files"):
        sites.add_photographs(as_party(call, audit, access.is_auditor), by=call.user, **call.data)


@routes.create(f"{AUDIT}/fieldwork/draft-findings/", RecordsAskedOut, takes=DraftFindingsIn)
def share_draft_findings(call: Call, audit: int) -> Any:
    """Show the provider the findings as a draft. It answers as it replies to a request for records."""
    return drafts.share_findings(as_party(call, audit, access.is_auditor), by=call.user, **call.data)


@routes.post(f"{AUDIT}/fieldwork/stated-findings/", FieldworkOut, takes=StatedFindingsIn)
def state_findings(call: Call, audit: int) -> Any:
    """Enter the whole resource's reductions from a report. They take the place of earlier findings."""
    with fields_renamed(uploads="files"):
        fieldwork.state_findings(as_party(call, audit, access.is_auditor), by=call.user, **call.data)
    return get_fieldwork(call, audit)


@routes.post(f"{AUDIT}/fieldwork/retry/", FieldworkOut)
def retry_fieldwork(call: Call, audit: int) -> Any:
    """Run a failed draw, or failed findings, again."""
    fieldwork.run_again(get_audit(call, audit), by=call.user)
    return get_fieldwork(call, audit)


@routes.download(f"{AUDIT}/fieldwork/tables/<slug:name>/")
def download_audit_table(call: Call, audit: int, name: str) -> Any:
    """Download a table of the sample or of the findings, as CSV."""
    return downloads.table(access.with_fieldwork(call.user, audit), name)


@routes.listing(f"{AUDIT}/history/", HistoryEntryOut)
def list_audit_history(call: Call, audit: int) -> Any:
    """List an audit's history, newest first. The provider sees it once the audit is finalized."""
    return Event.objects.filter(chain=access.with_fieldwork(call.user, audit).chain).order_by("-sequence")
