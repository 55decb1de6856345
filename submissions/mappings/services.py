"""Trying a mapping on an upload, using it, and keeping it for the organization's next file."""

from collections.abc import Sequence
from contextlib import suppress

from django.core.exceptions import PermissionDenied
from django.db import transaction
from pydantic import ValidationError

from calculations.records.canonical import canonical, digest
from calculations.records.mappings import KEPT, MAPPED, SavedMappingFile
from calculations.results import Values
from calculations.storable import storable
from calculations.wording import reason_in
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.jobs.services import enqueue, retry
from mvportal.refusals import Refusal, Stale
from submissions.calculating.tables import read_table
from submissions.drafts.attachments import checked_options, set_options
from submissions.drafts.editing import require_editable
from submissions.mappings.models import Preview, SavedMapping
from submissions.mappings.selectors import best_fit, is_measures, preview_of, preview_request
from submissions.models import Attachment, Calculation
from submissions.reading.services import CHANGED, correct_reading
from submissions.workflow.transitions import locked

PREVIEW_JOB = "mappings.preview"
_PREVIEWS_KEPT = 20


@transaction.atomic
def order_preview(attachment: Attachment, options: Values, *, by: User) -> Preview:
    """Nothing about the upload changes. Asking again for a preview that failed tries it again."""
    submission = locked(attachment.submission)
    require_editable(submission, by)
    if not submission.attachments.filter(pk=attachment.pk).exists():
        raise Stale(CHANGED)
    request, files = preview_request(attachment, checked_options(options))
    text, records = canonical(request), [file.model_dump() for file in files]
    preview, new = attachment.previews.get_or_create(
        request_sha256=digest(text), defaults={"request_json": text, "file_records": records}
    )
    if new:
        preview.job = enqueue(PREVIEW_JOB, preview=preview.pk)
        preview.save(update_fields=["job"])
        _forget_old_previews(attachment)
    elif preview.failed and preview.job:
        retry(preview.job)
        preview.job.refresh_from_db()
    return preview


def _forget_old_previews(attachment: Attachment) -> None:
    """All but the latest, and the one of the file as it is read now, from which the form is made."""
    current = preview_of(attachment, attachment.options)
    old = attachment.previews.exclude(pk=current.pk if current else 0).order_by("-pk")[_PREVIEWS_KEPT:]
    Preview.objects.filter(pk__in=[*old.values_list("pk", flat=True)]).delete()


@transaction.atomic
def map_file(
    attachment: Attachment, options: Values, *, by: User, version: str, name: str = "", headings: Sequence[str] = ()
) -> None:
    """Read the upload with these options. With a `name`, the organization keeps them for tables with these headings."""
    if name:
        kept = {key: value for key, value in options.items() if key in KEPT}
        saved = save_mapping(attachment.submission.organisation, name, headings, kept, by=by)
        options = options | {"mapping_name": saved.name}
    correct_reading(attachment, options, by=by, version=version)


def use_mapping(attachment: Attachment, mapping: SavedMapping, *, by: User, version: str) -> None:
    if mapping.organisation_id != attachment.submission.organisation_id:
        raise Refusal("That mapping belongs to another organization.", code="invalid", field="mapping")
    correct_reading(attachment, mapping.file.applied_to(attachment.options), by=by, version=version)


def save_mapping(
    organisation: Organisation, name: str, headings: Sequence[str], options: Values, *, by: User
) -> SavedMapping:
    """It takes the place of the organization's mapping of that name, if there is one."""
    _require_member(organisation.pk, by)
    try:
        file = SavedMappingFile(name=name.strip(), headings=storable(list(headings)), options=checked_options(options))
    except ValidationError as faults:
        message = reason_in(faults.errors()[0])
        raise Refusal(f"This cannot be saved: {message}.", code="invalid", field="options") from None
    details = {"headings": file.headings, "options": file.options, "saved_by": by, "saved_at": clock.now()}
    return SavedMapping.objects.update_or_create(organisation=organisation, name=file.name, defaults=details)[0]


def delete_mapping(mapping: SavedMapping, *, by: User) -> None:
    _require_member(mapping.organisation_id, by)
    SavedMapping.objects.filter(pk=mapping.pk).delete()


def _require_member(organisation: int, user: User) -> None:
    if not user.is_a(*FILING_ROLES, at=organisation):
        raise PermissionDenied


def use_fitting_mappings(calculation: Calculation) -> None:
    """A worker has now seen a new upload's headings. If they are those of a saved mapping, it is read with that."""
    if "measures" not in calculation.request or not (table := calculation.tables.filter(name="mapping").first()):
        return
    for attachment in Attachment.objects.filter(analysis__calculation=calculation):
        if not is_measures(attachment) or attachment.options.keys() & set(MAPPED):
            continue
        owned = SavedMapping.objects.filter(organisation=attachment.submission.organisation_id)
        if mappings := list(owned.filter(saved_at__lte=attachment.uploaded_at)):
            lines = read_table(table.file)
            own = lines["file"].str.replace(r"^'(?= *[-=+@])", "", regex=True).str.partition("/")[0] == attachment.name
            if mapping := best_fit(mappings, lines["heading"][own].tolist()):
                # By now the draft may have been sent on, or the uploader may have left.
                with suppress(Refusal, PermissionDenied):
                    set_options(attachment, mapping.file.applied_to(attachment.options), by=attachment.uploaded_by)
