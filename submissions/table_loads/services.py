from collections.abc import Mapping
from typing import Any

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction

from calculations.findings import errors_among
from mvportal import clock
from mvportal.accounts.models import Organisation, User
from mvportal.files.models import StoredFile
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.jobs.services import enqueue, retry
from mvportal.refusals import Refusal, Stale
from submissions.drafts.attachments import checked_options
from submissions.table_loads.jobs import READ
from submissions.table_loads.kinds import table_kinds
from submissions.table_loads.models import TableLoad
from submissions.table_loads.selectors import preview_of


def load_table(
    key: str, organisation: Organisation, upload: File, *, by: User, options: Mapping[str, Any] | None = None
) -> TableLoad:
    """A worker reads it. Nothing changes until it is applied."""
    _require_loader(key, organisation, by)
    file = store_upload(upload, field="file")
    return _load(key, organisation, file, safe_name(upload.name or ""), checked_options(options or {}), by)


def read_again(load: TableLoad, options: Mapping[str, Any], *, by: User) -> TableLoad:
    _require_loader(load.kind_key, load.organisation, by)
    return _load(load.kind_key, load.organisation, load.file, load.file_name, checked_options(options), by)


@transaction.atomic
def _load(
    key: str, organisation: Organisation, file: StoredFile, name: str, options: dict[str, Any], user: User
) -> TableLoad:
    Organisation.objects.select_for_update(no_key=True).get(pk=organisation.pk)
    place = {"kind_key": key, "organisation": organisation}
    last = TableLoad.objects.filter(**place).select_related("job").first()
    if last and last.job and not last.applied_at and (last.file_id, last.options) == (file.pk, options):
        retry(last.job)
        return last
    load = TableLoad.objects.create(**place, file=file, file_name=name, options=options, loaded_by=user)
    load.job = enqueue(READ, load=load.pk)
    load.save(update_fields=["job"])
    return load


@transaction.atomic
def apply_load(load: TableLoad, *, by: User, sha256: str) -> TableLoad:
    """All of its rows, or none. `sha256` is that of the preview which the user saw."""
    _require_loader(load.kind_key, load.organisation, by)
    current = TableLoad.objects.select_for_update(no_key=True).get(pk=load.pk)
    if current.applied_at:
        return current
    current.kind.lock(current.organisation)
    if (preview := preview_of(current)) is None:
        raise Refusal("The table has not been read yet.", code="not_read")
    if preview.refused:
        message = "Nothing was changed, because the table has faults."
        raise Refusal(message, code="faulty_table", findings=errors_among(preview.findings))
    if preview.sha256 != sha256:
        raise Stale("The records have changed in the meantime. See what the table would do now, then apply it.")
    origin = {"file": current.file_name, "sha256": current.file_id}
    current.kind.apply(current.organisation, preview.effective, by, origin)
    current.applied_by, current.applied_at, current.applied_counts = by, clock.now(), preview.counts
    current.save(update_fields=["applied_by", "applied_at", "applied_counts"])
    return current


def _require_loader(key: str, organisation: Organisation, user: User) -> None:
    if organisation not in table_kinds()[key].organisations(user):
        raise PermissionDenied
