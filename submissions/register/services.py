"""Importing a tracker's export, and applying it."""

from collections.abc import Mapping, Sequence
from typing import Any, TypedDict, Unpack

from django.core.files import File
from django.db import transaction

from mvportal.accounts.models import Organisation, User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import record
from mvportal.jobs.services import enqueue, retry
from mvportal.refusals import Refusal, Stale
from submissions.drafts.attachments import checked_options
from submissions.libraries import models as libraries
from submissions.mappings.models import SavedMapping
from submissions.register.jobs import IMPORT
from submissions.register.models import Import, Register, Version
from submissions.register.selectors import current_version, libraries_for
from submissions.resources import require_filer

_CARRIED = ("id_columns", "library_id", "shapes_id", "shapes_name", "shape_year")
"""What an import takes from the one before, unless it is told otherwise."""


class Choices(TypedDict, total=False):
    """How an export is read. What is left out stays as it was."""

    whole: bool
    options: Mapping[str, Any]
    mapping: SavedMapping | None
    id_columns: Sequence[str]
    library: libraries.Version | None
    shapes: File | None
    shape_year: int | None


def start_import(register: Register, upload: File, *, by: User, **choices: Unpack[Choices]) -> Import:
    """A worker reads it and compares it. Nothing changes until it is applied."""
    require_filer(by, register.organisation, register.programme)
    wanted = Import(file=store_upload(upload, field="file"), file_name=safe_name(upload.name or ""), loaded_by=by)
    if last := current_version(register):
        _carry(last.source, wanted, _CARRIED)
        wanted.id_columns = last.source.values["id_columns"]
    return _order(register, _as_chosen(register, wanted, choices))


def read_again(earlier: Import, *, by: User, **choices: Unpack[Choices]) -> Import:
    """The same file, against the register as it is now."""
    register = earlier.register
    require_filer(by, register.organisation, register.programme)
    wanted = Import(loaded_by=by)
    _carry(earlier, wanted, (*_CARRIED, "file_id", "file_name", "options", "whole"))
    return _order(register, _as_chosen(register, wanted, choices))


def _carry(earlier: Import, wanted: Import, names: Sequence[str]) -> None:
    for name in names:
        setattr(wanted, name, getattr(earlier, name))


def _as_chosen(register: Register, wanted: Import, choices: Choices) -> Import:
    wanted.whole = choices.get("whole", wanted.whole)
    wanted.id_columns = list(dict.fromkeys(choices.get("id_columns", wanted.id_columns)))
    wanted.options = checked_options(choices.get("options", wanted.options))
    if mapping := choices.get("mapping"):
        if mapping.organisation_id != register.organisation_id:
            raise Refusal("That mapping belongs to another organization.", code="invalid", field="mapping")
        wanted.options = mapping.file.applied_to(wanted.options)
    if "library" in choices:
        wanted.library = choices["library"]
        if wanted.library and not libraries_for(register).filter(pk=wanted.library.pk).exists():
            raise Refusal("Choose one of the libraries that are offered.", code="unknown_id", field="library")
    if shapes := choices.get("shapes"):
        wanted.shapes, wanted.shapes_name = store_upload(shapes, field="shapes"), safe_name(shapes.name or "")
    wanted.shape_year = choices.get("shape_year", wanted.shape_year) if wanted.shapes_id else None
    if wanted.shapes_id and not wanted.shape_year:
        raise Refusal("Give the calendar year that the load shapes follow.", code="invalid", field="shape_year")
    return wanted


@transaction.atomic
def _order(register: Register, wanted: Import) -> Import:
    Organisation.objects.select_for_update(no_key=True).get(pk=register.organisation_id)
    register, _ = Register.objects.get_or_create(organisation=register.organisation, programme=register.programme)
    wanted.register, wanted.based_on = register, current_version(register)
    if not wanted.whole and wanted.based_on and wanted.looks_up != wanted.based_on.source.looks_up:
        message = "Another library or other load shapes would move every row. Import the whole tracker to change them."
        raise Refusal(message, code="whole_needed", field="whole")
    last = register.imports.select_related("job").first()
    if last and last.job and last.based_on == wanted.based_on and _asks_the_same(last, wanted):
        retry(last.job)
        return last
    wanted.save()
    wanted.job = enqueue(IMPORT, export=wanted.pk)
    wanted.save(update_fields=["job"])
    return wanted


def _asks_the_same(last: Import, wanted: Import) -> bool:
    """Without options a worker finds the mapping, and a new mapping may have been saved since it read the last."""
    same = all(getattr(last, name) == getattr(wanted, name) for name in (*_CARRIED, "file_id", "whole"))
    return same and last.options == wanted.options and (bool(wanted.options) or not last.result_json)


@transaction.atomic
def apply_import(export: Import, *, by: User) -> Version:
    """Filings keep what they drew. A draft is offered the new version."""
    register = export.register
    require_filer(by, register.organisation, register.programme)
    Register.objects.select_for_update(no_key=True).get(pk=register.pk)
    if applied := Version.objects.filter(source=export).first():
        return applied
    export, last = Import.objects.get(pk=export.pk), current_version(register)
    if export.rows_id is None:
        raise Refusal("Only an export that has been read without an error can be applied.", code="not_read")
    if export.based_on != last:
        raise Stale("Another export has been applied in the meantime. Compare this one with the register again.")
    if not export.changes_anything:
        raise Refusal("The register holds these very rows already, so nothing changes.", code="unchanged")
    version = Version.objects.create(
        register=register, number=last.number + 1 if last else 1, source=export, applied_by=by
    )
    counts = {kind: export.values[kind] for kind in ("added", "changed", "retired")}
    record(register.chain, "register.import", f"{version} applied", by=by, sha256=export.file_id, **counts)
    return version
