"""Uploads: supporting documents, and the files that calculations read."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core.files import File
from pydantic import ValidationError

from calculations.readers.sources import Source
from calculations.wording import reason_in
from mvportal.accounts.models import User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import record
from mvportal.previews.services import order_preview
from mvportal.refusals import Refusal, Stale
from submissions.drafts.analyses import current_analysis
from submissions.drafts.editing import editing, require_editable
from submissions.drafts.sections import section_of
from submissions.models import Analysis, Attachment, Submission

OF_THE_BYTES = ("member", "encoding", "zeros_confirmed")
"""Options that do not pass to a new file, which may be unpacked or saved anew, and has zeros of its own."""


def attach(
    submission: Submission,
    slot: str,
    uploads: Sequence[File],
    *,
    by: User,
    analysis: Analysis | None = None,
    options: Mapping[str, Any] | None = None,
    replacing: Sequence[Attachment] | None = None,
) -> list[Attachment]:
    """Attach to the section `slot`, or to that input of `analysis`.

    The uploads join the files that are there; one that is there already is not added twice. With `replacing`, which
    must be all that are there, they take their place and are read as those were, unless `options` say otherwise.
    """
    require_editable(submission, by)
    _require_slot(submission, slot, analysis)
    checked = checked_options(options or {})
    stored = [(safe_name(upload.name or ""), store_upload(upload, field=slot)) for upload in uploads]
    with editing(submission, by) as draft:
        place = {"analysis": analysis and current_analysis(draft, analysis), "slot": slot}
        there = draft.attachments.filter(**place)
        if replacing is not None:
            if set(there) != set(replacing):
                raise Stale(
                    "Somebody has changed these files in the meantime. Look at them, then upload again.", field=slot
                )
            before: dict[str, Any] = next((each.options for each in there), {})
            checked = {name: value for name, value in before.items() if name not in OF_THE_BYTES} | checked
            there.delete()
        attachments = []
        for name, file in stored:
            details = {"name": name, "options": checked, "uploaded_by": by}
            attachment, new = draft.attachments.get_or_create(file=file, defaults=details, **place)
            attachments.append(attachment)
            if analysis is None:
                order_preview(file)
            if new:
                record(draft.chain, "upload", "File uploaded", by=by, sha256=file.pk)
    return attachments


def set_options(attachment: Attachment, options: Mapping[str, Any], *, by: User) -> None:
    """Say how the file is to be read. `options` takes the place of those that it had."""
    with editing(attachment.submission, by) as draft:
        if not draft.attachments.filter(pk=attachment.pk).update(options=checked_options(options)):
            raise Stale("Somebody has replaced or removed this file.")


def detach(attachment: Attachment, *, by: User) -> None:
    """The bytes stay in storage, where an earlier revision may need them."""
    with editing(attachment.submission, by) as draft:
        draft.attachments.filter(pk=attachment.pk).delete()


def _require_slot(submission: Submission, slot: str, analysis: Analysis | None) -> None:
    if analysis:
        takes_files = any(question.key == slot and question.is_file for question in analysis.offer.inputs)
    else:
        takes_files = section_of(submission, slot) is not None
    if not takes_files:
        raise Refusal(f"There is no place {slot!r} for a file.", code="unknown_slot", field="slot")


def checked_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """The path is the portal's to give."""
    try:
        source = Source.model_validate({**options, "path": "file"})
    except ValidationError as faults:
        fault = faults.errors()[0]
        name = str(fault["loc"][0]) if fault["loc"] else "options"
        raise Refusal(f"{name}: {reason_in(fault)}.", code="invalid", field=name) from None
    return source.model_dump(mode="json", exclude={"path"}, exclude_defaults=True)
