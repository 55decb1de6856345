"""Having an upload read, saying how it is to be read, and putting a corrected file in its place."""

from collections.abc import Mapping
from typing import Any

from django.core.files import File
from django.db import transaction

from calculations import ENGINE_VERSION
from calculations.records.canonical import canonical, digest
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.models import StoredFile
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import record
from mvportal.jobs.services import enqueue, retry
from mvportal.refusals import Refusal, Stale
from submissions.drafts.attachments import OF_THE_BYTES, set_options
from submissions.drafts.editing import editing, require_editable
from submissions.models import Analysis, Attachment, Submission
from submissions.reading.file_types import type_of
from submissions.reading.models import AnnotatedCopy, ColumnMapping, Reading
from submissions.workflow.transitions import locked

CHANGED = "Somebody has changed this file, or how it is read, in the meantime. Your change is not saved."
_OF_ONE_FILE = (*OF_THE_BYTES, "meter_id")


def version_of(attachment: Attachment) -> str:
    """Another engine may read the same file otherwise."""
    return digest(canonical([attachment.file_id, attachment.name, attachment.options, ENGINE_VERSION]))


def order_readings(analysis: Analysis) -> None:
    """Have each of its files read, unless it has been as it is now."""
    with transaction.atomic():
        if locked(analysis.submission).is_draft:
            for attachment in Attachment.objects.filter(analysis=analysis):
                _ordered(attachment)


def _ordered(attachment: Attachment) -> Reading:
    """Under the submission's lock."""
    reading, new = Reading.objects.get_or_create(attachment=attachment, version=version_of(attachment))
    if new:
        reading.job = enqueue("reading.read", reading=reading.pk)
        reading.save(update_fields=["job"])
    return reading


def order_reading(attachment: Attachment) -> Reading:
    """The reading of the upload as it is now. A worker is asked for it the first time that it is wanted."""
    version = version_of(attachment)
    if found := Reading.objects.select_related("job").filter(attachment=attachment, version=version).first():
        return found
    with transaction.atomic():
        return _ordered(_current(locked(attachment.submission), attachment, version))


def order_copy(reading: Reading, faults: StoredFile) -> AnnotatedCopy:
    if found := reading.copies.select_related("job").filter(faults=faults).first():
        return found
    with transaction.atomic():
        _current(locked(reading.attachment.submission), reading.attachment, reading.version)
        copy, new = AnnotatedCopy.objects.get_or_create(reading=reading, faults=faults)
        if new:
            copy.job = enqueue("reading.annotate", copy=copy.pk)
            copy.save(update_fields=["job"])
    return copy


def try_again(attachment: Attachment, *, by: User) -> None:
    require_editable(attachment.submission, by)
    reading = order_reading(attachment)
    for job in filter(None, [reading.job, *(copy.job for copy in reading.copies.all())]):
        retry(job)


def correct_reading(
    attachment: Attachment, options: Mapping[str, Any], *, by: User, version: str, for_all: bool = False
) -> None:
    """`options` take the place of those that it had, provided that the user saw this `version` of the upload.

    With `for_all`, they are laid over those of the input's other files too, except those that only fit this one.
    """
    with editing(attachment.submission, by) as draft:
        current = _current(draft, attachment, version)
        if for_all:
            _pass_on(current, options)
        set_options(current, options, by=by)
        current.refresh_from_db(fields=["options"])
        _ordered(current)
        if columns := {name: heading for name, heading in options.get("columns", {}).items() if heading}:
            _remember(current, columns)


def _pass_on(attachment: Attachment, options: Mapping[str, Any]) -> None:
    """An answer that this file takes back is taken back for the others too."""
    shared = {name: value for name, value in options.items() if name not in _OF_ONE_FILE and value != {}}
    withdrawn = attachment.options.keys() - shared.keys() - set(_OF_ONE_FILE)
    for other in siblings_of(attachment):
        other.options = {name: value for name, value in other.options.items() if name not in withdrawn} | shared
        other.save(update_fields=["options"])
        _ordered(other)


def siblings_of(attachment: Attachment) -> list[Attachment]:
    """The other files of the same input."""
    same_input = Attachment.objects.filter(analysis=attachment.analysis_id, slot=attachment.slot)
    return list(same_input.exclude(pk=attachment.pk))


def replace_file(attachment: Attachment, upload: File, *, by: User, version: str) -> None:
    """The corrected file takes this one's place among the input's files, and is read as it was."""
    require_editable(attachment.submission, by)
    stored = store_upload(upload, field="file")
    with editing(attachment.submission, by) as draft:
        current = _current(draft, attachment, version)
        if twin := draft.attachments.filter(analysis=current.analysis, slot=current.slot, file=stored).first():
            message = f"This is the same file as {twin.name}, which is here already."
            raise Refusal(message, code="same_file", field="file")
        current.file, current.name, current.uploaded_by = stored, safe_name(upload.name or ""), by
        current.options = {name: value for name, value in current.options.items() if name not in OF_THE_BYTES}
        current.uploaded_at = clock.now()
        current.save()
        Reading.objects.filter(attachment=current).delete()
        _ordered(current)
        record(draft.chain, "upload", "File uploaded", by=by, sha256=stored.pk)


def last_mapping(attachment: Attachment) -> dict[str, str]:
    """That of the upload's own organization, for its type of file."""
    mappings = ColumnMapping.objects.filter(organisation=attachment.submission.organisation_id)
    found = mappings.filter(file_type=type_of(attachment).key).first()
    return dict(found.columns) if found else {}


def _remember(attachment: Attachment, columns: dict[str, str]) -> None:
    kept = {name: heading for name, heading in last_mapping(attachment).items() if heading not in columns.values()}
    ColumnMapping.objects.update_or_create(
        organisation=attachment.submission.organisation,
        file_type=type_of(attachment).key,
        defaults={"columns": kept | columns},
    )


def _current(submission: Submission, attachment: Attachment, version: str) -> Attachment:
    current = submission.attachments.exclude(analysis=None).filter(pk=attachment.pk).first()
    if current is None or version_of(current) != version:
        raise Stale(CHANGED)
    return current
