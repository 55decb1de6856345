from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.errors import fields_named
from api.core.operations import Call, Routes
from api.core.parsing import exact_json
from api.core.shapes import Id, In, Keyed, Out, Query, one_of
from api.v1.common import NamedOut
from api.v1.lookups import SUBMISSION, own
from calculations.readers.sources import Source
from mvportal.files.responses import download
from submissions.drafts import attachments
from submissions.models import Attachment, Submission
from submissions.reading.services import version_of

routes = Routes("Files")
FILE = f"{SUBMISSION}/files/<int:file>"
_OPTIONS = (
    f"How it is read, where the file does not say: {', '.join(name for name in Source.model_fields if name != 'path')}."
)


class FileOut(Out):
    id = s.IntegerField()
    analysis = s.IntegerField(source="analysis_id", allow_null=True, help_text="Null for a section's document.")
    slot = s.CharField(help_text="The key of the section, or of the analysis's input.")
    name = s.CharField()
    sha256 = s.CharField(source="file_id")
    size = s.IntegerField(source="file.size")
    options = Keyed(help_text=_OPTIONS)
    uploaded_by = NamedOut()
    uploaded_at = s.DateTimeField()
    version = s.SerializerMethodField(help_text="Stands for the file and its options.")

    def get_version(self, attachment: Attachment) -> str:
        return version_of(attachment)


@extend_schema_field({"type": "string", "contentMediaType": "application/json", "examples": ['{"unit": "kWh"}']})
class _JSONPart(s.CharField):
    def to_internal_value(self, data: Any) -> Any:
        try:
            value = exact_json(super().to_internal_value(data))
        except ValueError as fault:
            raise s.ValidationError(f"This cannot be read as JSON: {fault}.") from None
        if not isinstance(value, dict):
            raise s.ValidationError("Give a JSON object.")
        return value


class UploadIn(In):
    file = s.FileField()
    slot = s.CharField(max_length=60, help_text="The key of the section, or of the analysis's input.")
    analysis = Id(required=False)
    options = _JSONPart(required=False, help_text="The file's options, as a JSON object.")
    replaces = s.ListField(
        child=Id(),
        required=False,
        max_length=1000,
        help_text="All the files in the slot, if it is to take their place.",
    )


class FileQuery(Query):
    analysis = Id()
    slot = s.CharField()
    sha256 = s.CharField(source="file")


def _files(submission: Submission) -> QuerySet[Attachment]:
    return submission.attachments.select_related("file", "uploaded_by")


@routes.listing(f"{SUBMISSION}/files/", FileOut, query=FileQuery)
def list_files(call: Call, reference: str) -> Any:
    """List a submission's files."""
    return _files(own(call, reference)).filter(**call.query)


@routes.create(f"{SUBMISSION}/files/", FileOut, takes=UploadIn)
def upload_file(call: Call, reference: str) -> Any:
    """Upload a section's document, or an input of an analysis.

    It joins the files in its slot, unless the same bytes are there. If `replaces` leaves one out, the answer is 409.
    """
    submission, given = own(call, reference), call.data
    analysis = one_of(submission.analyses.all(), given.get("analysis"), "analysis")
    # One that has gone in the meantime is left for the service to call stale.
    replacing = [Attachment(pk=each) for each in given["replaces"]] if given.get("replaces") else None
    names = {given["slot"]: "file", "slot": "slot", "options": "options"}
    with fields_named(lambda name: names.get(name, f"options.{name}")):
        (attached,) = attachments.attach(
            submission,
            given["slot"],
            [given["file"]],
            by=call.user,
            analysis=analysis,
            options=given.get("options"),
            replacing=replacing,
        )
    return attached


@routes.get(f"{FILE}/", FileOut)
def get_file(call: Call, reference: str, file: int) -> Any:
    """Read a file's details."""
    return get_object_or_404(_files(own(call, reference)), pk=file)


@routes.delete(f"{FILE}/")
def delete_file(call: Call, reference: str, file: int) -> None:
    """Take a file out of a draft."""
    attachments.detach(get_file(call, reference, file), by=call.user)


@routes.download(f"{FILE}/download/")
def download_file(call: Call, reference: str, file: int) -> Any:
    """Download a file as it was uploaded."""
    attachment = get_file(call, reference, file)
    return download(attachment.file, attachment.name)
