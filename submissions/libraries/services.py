"""Keeping a library: starting it, loading a table, and publishing that as its next version."""

from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction

from mvportal.accounts.models import Organisation, User
from mvportal.files.models import StoredFile
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import record
from mvportal.jobs.services import enqueue, retry
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from submissions.drafts.attachments import checked_options
from submissions.libraries.jobs import READ
from submissions.libraries.models import Choice, Library, Load, Version
from submissions.libraries.selectors import Keeper, keepers_for, may_keep
from submissions.states import State
from submissions.workflow.hand_offs import providers_of


@transaction.atomic
def create_library(keeper: Keeper, name: str, *, by: User) -> Library:
    """One of that name that has no version yet is taken up again, so that a form can be sent twice."""
    if keeper not in keepers_for(by):
        raise PermissionDenied
    if not (name := " ".join(name.split())):
        raise Refusal("Enter a name.", field="name")
    Organisation.objects.select_for_update().get(pk=keeper.organisation.pk)
    if same := keeper.organisation.libraries.filter(name__iexact=name).first():
        if same.programme == keeper.programme and not same.versions.exists():
            return same
        message = "You have a library of this name. Load the table there, as its next version, or choose another name."
        raise Refusal(message, code="name_taken", field="name")
    library = Library.objects.create(organisation=keeper.organisation, programme=keeper.programme, name=name)
    record(library.chain, "library.start", f"Library started: {name}", by=by)
    return library


def load_table(library: Library, upload: File, *, by: User, options: Mapping[str, Any] | None = None) -> Load:
    """A worker reads it. Nothing uses it until it is published."""
    _require_keeper(library, by)
    checked = checked_options(options or {})
    return _load(library, store_upload(upload, field="file"), safe_name(upload.name or ""), checked, by)


def read_again(load: Load, options: Mapping[str, Any], *, by: User) -> Load:
    _require_keeper(load.library, by)
    return _load(load.library, load.file, load.file_name, checked_options(options), by)


@transaction.atomic
def _load(library: Library, file: StoredFile, name: str, options: dict[str, Any], user: User) -> Load:
    Library.objects.select_for_update().get(pk=library.pk)
    last = library.loads.select_related("job").first()
    if last and last.job and (last.file_id, last.options) == (file.pk, options):
        retry(last.job)
        return last
    load = Load.objects.create(library=library, file=file, file_name=name, options=options, loaded_by=user)
    load.job = enqueue(READ, load=load.pk)
    load.save(update_fields=["job"])
    return load


@transaction.atomic
def publish(load: Load, *, by: User, number: int, note: str = "") -> Version:
    """`number` is the one that the user was told it would have."""
    _require_keeper(load.library, by)
    library = Library.objects.select_for_update().get(pk=load.library_id)
    if published := library.versions.filter(load=load).first():
        return published
    load, last = library.loads.get(pk=load.pk), library.versions.select_related("load").first()
    if load.entries_id is None:
        raise Refusal("Only a table that has been read without an error can be published.", code="not_read")
    if last and last.load.entries_id == load.entries_id:
        raise Refusal(f"These are the very entries of version {last.number}.", code="unchanged")
    if number != (last.number if last else 0) + 1:
        raise Stale("Somebody has published another version in the meantime. See what this one changes, then publish.")
    ending = "".join(PurePosixPath(load.file_name).suffixes[-1:])
    name = safe_name(
        f"{library.organisation.name[:40]} - {library.name[:60]} - version {number}{ending}".replace("/", "-")
    )
    version = Version.objects.create(
        library=library, number=number, load=load, file_name=name, note=note.strip(), published_by=by
    )
    record(
        library.chain, "library.publish", f"Version {number} published", by=by, sha256=load.file_id, note=version.note
    )
    _offer_to_drafts(version)
    return version


def _offer_to_drafts(version: Version) -> None:
    choices = Choice.objects.filter(version__library=version.library_id, analysis__submission__state=State.DRAFT)
    for choice in choices.select_related("version", "analysis__submission"):
        draft = choice.analysis.submission
        notify(
            providers_of(draft),
            key=f"library:{version.pk}:{choice.analysis_id}",
            subject=f"{draft}: its measure library has a newer version",
            body=f"“{draft.title}” uses version {choice.version.number} of “{version.library}”, "
            f"and keeps it unless you change to version {version.number}.",
            path=choice.analysis.get_absolute_url(),
        )


def _require_keeper(library: Library, user: User) -> None:
    if not may_keep(user, library):
        raise PermissionDenied
