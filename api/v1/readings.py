from pathlib import PurePath
from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_named
from api.core.operations import Call, Routes
from api.core.shapes import In, Keyed, Out
from api.v1.common import findings_field
from api.v1.files import FILE, FileOut
from api.v1.lookups import found, own
from mvportal.files.responses import download_csv
from mvportal.web.reads import writes_on_get
from submissions.drafts.editing import require_editable
from submissions.models import Attachment
from submissions.reading import services
from submissions.reading.models import AnnotatedCopy
from submissions.reading.selectors import Upload
from submissions.reading.understood import understood_in

routes = Routes("How files are read")


class ReadingQuestionOut(Out):
    option = s.CharField(help_text="The option that answers it.")
    findings = findings_field()
    choices = s.ListField(child=s.CharField(), help_text="What the file offers, if anything.")


class ReadingOut(Out):
    version = s.CharField()
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField()
    understood = Keyed(help_text="What the reader made of the file: its columns, unit, clock, span and so on.")
    series = s.ListField(child=Keyed(), help_text="Each meter or station found, with its span and total.")
    assumptions = Keyed(help_text="What was taken for granted, by the option that changes it.")
    questions = ReadingQuestionOut(many=True)
    faults = findings_field(help_text="What no option answers, and must be fixed in the file.")
    has_messages = s.BooleanField(help_text="Whether there is a copy with a column of messages to download.")


class _Seen(In):
    version = s.CharField(max_length=64, help_text="The file's, as you read it. If it has changed, the answer is 409.")


class ReadingOptionsIn(_Seen):
    options = Keyed(help_text="They take the place of those that it had.")
    for_all = s.BooleanField(required=False, help_text="Lay them over those of the input's other files too.")


class ReplacementIn(_Seen):
    file = s.FileField()


def _input(call: Call, reference: str, file: int) -> Attachment:
    """A section's document is never read."""
    inputs = own(call, reference).attachments.exclude(analysis=None)
    return get_object_or_404(inputs.select_related("file", "analysis__calculation__job"), pk=file)


@routes.get(f"{FILE}/reading/", ReadingOut)
def get_reading(call: Call, reference: str, file: int) -> Any:
    """See what is understood of a draft's input file, what the reader asks about it, and its faults."""
    attachment = _input(call, reference, file)
    require_editable(attachment.submission, call.user)
    with writes_on_get():  # No other operation starts the reading. Asking again while it is pending writes nothing.
        upload = Upload(attachment, services.order_reading(attachment))
        faults = None if upload.waiting_for else upload.faults_table
        copy = services.order_copy(upload.reading, faults) if faults else None
    values = upload.reading.result.values if upload.reading.result else {}
    awaited = upload.waiting_for or copy
    return {
        "version": upload.reading.version,
        "pending": bool(awaited and awaited.pending),
        "failed": bool(awaited and awaited.failed),
        "understood": understood_in(upload.reading.result),
        "series": values.get("series") or values.get("stations") or [],
        "assumptions": upload.assumed,
        "questions": [
            {"option": option, "findings": findings, "choices": upload.choices.get(option, [])}
            for option, findings in upload.questions.items()
        ],
        "faults": upload.faults,
        "has_messages": bool(copy and copy.file_id),
    }


@routes.post(f"{FILE}/reading/retry/")
def retry_reading(call: Call, reference: str, file: int) -> None:
    """Read a file again, after a worker gave up."""
    services.try_again(_input(call, reference, file), by=call.user)


@routes.download(f"{FILE}/reading/messages/")
def download_messages(call: Call, reference: str, file: int) -> Any:
    """Download the file's table with a column of messages, as CSV."""
    attachment = _input(call, reference, file)
    copies = AnnotatedCopy.objects.filter(
        reading__attachment=attachment, reading__version=services.version_of(attachment)
    )
    made = found(found(copies.order_by("pk").last()).file)
    return download_csv(made, f"{PurePath(attachment.name).stem.removesuffix('-messages')}-messages.csv")


@routes.put(f"{FILE}/options/", FileOut, takes=ReadingOptionsIn)
def set_file_options(call: Call, reference: str, file: int) -> Any:
    """Say how an input file is read."""
    attachment = _input(call, reference, file)
    with fields_named(lambda name: name if name in call.data else f"options.{name}"):
        services.correct_reading(attachment, by=call.user, **call.data)
    return _input(call, reference, file)


@routes.post(f"{FILE}/replace/", FileOut, takes=ReplacementIn)
def replace_file(call: Call, reference: str, file: int) -> Any:
    """Put a corrected file in an input file's place. It is read as that one was."""
    services.replace_file(_input(call, reference, file), call.data["file"], by=call.user, version=call.data["version"])
    return _input(call, reference, file)
