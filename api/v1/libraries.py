from typing import Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_named
from api.core.operations import Call, Routes
from api.core.shapes import Day, Id, In, Keyed, Out, Programme, Query, Text, one_of
from api.v1.common import NamedOut, findings_field
from api.v1.lookups import REVISION, SUBMISSION, first, found, own, readable
from mvportal.files.responses import download, download_csv
from submissions.dossiers import Dossier
from submissions.libraries import selectors, services
from submissions.libraries.choosing import choose_library
from submissions.libraries.entries import entries_of
from submissions.libraries.models import Library, Load, Version
from submissions.models import Analysis

routes = Routes("Measure libraries")
_LIBRARY = "libraries/<int:library>"
_LOAD = f"{_LIBRARY}/loads/<int:load>"
_VERSION = f"{_LIBRARY}/versions/<int:number>"
_CHOICE = f"{SUBMISSION}/analyses/<int:analysis>/library/"


class LibraryOut(Out):
    id = s.IntegerField()
    name = s.CharField()
    organisation = NamedOut(help_text="Who keeps it.")
    programme = s.CharField(help_text="The one that an operator's library is for. Empty for a provider's own.")


class LibraryLoadOut(Out):
    id = s.IntegerField()
    file_name = s.CharField()
    options = Keyed()
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField()
    values = Keyed(help_text="Those of `read.library`. Empty while it is pending, or if the file has errors.")
    findings = findings_field(source="result.findings", default=list)


class LibraryVersionOut(Out):
    id = s.IntegerField()
    library = LibraryOut()
    number = s.IntegerField()
    note = s.CharField()
    published_at = s.DateTimeField()
    sha256 = s.CharField(source="load.file_id")
    values = Keyed(source="load.values", help_text="Those of `read.library`.")


class LibraryEntryOut(Out):
    measure_code = s.CharField()
    measure = s.CharField()
    effective_from = s.DateField(allow_null=True)
    effective_to = s.DateField(allow_null=True)
    reference_document = s.CharField()
    values = Keyed(help_text="For one unit, by the names of a measures table's columns.")


class LibraryChoiceOut(Out):
    version = LibraryVersionOut(allow_null=True)
    newer = LibraryVersionOut(allow_null=True, help_text="The library's newest version, if that is a later one.")


class LibraryUseOut(Out):
    analysis = s.IntegerField()
    version = LibraryVersionOut()
    departures = findings_field()


class LibraryIn(In):
    name = s.CharField(max_length=100)
    programme = Programme(required=False, help_text="For an operator's library only.")


class LibraryTableIn(In):
    file = s.FileField()


class LibraryOptionsIn(In):
    options = Keyed(help_text="The keys of a source, such as `sheet` and `columns`.")


class LibraryVersionIn(In):
    number = s.IntegerField(
        min_value=1, help_text="The one that it is to have. If that is not the next, the answer is 409."
    )
    note = Text(required=False, max_length=2000)


class LibraryChoiceIn(In):
    version = Id(allow_null=True, help_text="The `id` of a library's version, or null for none.")


class LibraryEntryQuery(Query):
    q = s.CharField(source="words", help_text="Words of the code, the name or the reference.")
    on = Day(help_text="Only the entries in force on this day.")


def _library(call: Call, library: int) -> Library:
    return get_object_or_404(selectors.visible_libraries(call.user), pk=library)


def _load(call: Call, library: int, load: int) -> Load:
    kept = _library(call, library)
    return found(kept.loads.filter(pk=load).first() if selectors.may_keep(call.user, kept) else None)


def _version(call: Call, library: int, number: int) -> Version:
    return get_object_or_404(selectors.versions(), library=_library(call, library), number=number)


def _choice(analysis: Analysis) -> dict[str, Version | None]:
    chosen = selectors.chosen_for(analysis)
    return {"version": chosen, "newer": chosen and selectors.newer_than(chosen)}


@routes.listing("libraries/", LibraryOut, roles=selectors.ROLES)
def list_libraries(call: Call) -> Any:
    """List your measure libraries, and those that the operator has published for your programs."""
    return selectors.visible_libraries(call.user)


@routes.create("libraries/", LibraryOut, takes=LibraryIn, roles=selectors.ROLES)
def create_library(call: Call) -> Any:
    """Start a measure library. Load a table next, then publish that."""
    if not selectors.keepers_for(call.user):
        raise PermissionDenied
    keeper = selectors.Keeper(call.organisation, call.data.get("programme", ""))
    return services.create_library(keeper, call.data["name"], by=call.user)


@routes.create(f"{_LIBRARY}/loads/", LibraryLoadOut, takes=LibraryTableIn)
def load_library_table(call: Call, library: int) -> Any:
    """Have a table of deemed values read. Nothing uses it until it is published."""
    return services.load_table(_library(call, library), call.data["file"], by=call.user)


@routes.get(f"{_LOAD}/", LibraryLoadOut)
def get_library_load(call: Call, library: int, load: int) -> Any:
    """See what was read of a table, or its faults."""
    return _load(call, library, load)


@routes.create(f"{_LOAD}/again/", LibraryLoadOut, takes=LibraryOptionsIn)
def reload_library_table(call: Call, library: int, load: int) -> Any:
    """Have the same file read with other options, which gives another load."""
    earlier = _load(call, library, load)
    with fields_named(lambda name: name if name in call.data else f"options.{name}"):
        return services.read_again(earlier, call.data["options"], by=call.user)


@routes.download(f"{_LOAD}/faults/")
def download_library_faults(call: Call, library: int, load: int) -> Any:
    """Download a table's findings by row and column, as CSV."""
    return download_csv(found(_load(call, library, load).faults), "faults.csv")


@routes.create(f"{_LOAD}/publish/", LibraryVersionOut, takes=LibraryVersionIn)
def publish_library_version(call: Call, library: int, load: int) -> Any:
    """Make what was read the library's next version, which can never be changed."""
    return services.publish(_load(call, library, load), by=call.user, **call.data)


@routes.listing(f"{_LIBRARY}/versions/", LibraryVersionOut)
def list_library_versions(call: Call, library: int) -> Any:
    """List a library's versions, the newest first."""
    return selectors.versions().filter(library=_library(call, library))


@routes.listing(f"{_VERSION}/entries/", LibraryEntryOut, query=LibraryEntryQuery)
def list_library_entries(call: Call, library: int, number: int) -> Any:
    """List or search a version's entries."""
    return entries_of(_version(call, library, number).load, **call.query)


@routes.download(f"{_VERSION}/table/")
def download_library_entries(call: Call, library: int, number: int) -> Any:
    """Download a version's entries as CSV, which can be edited and loaded again."""
    version = _version(call, library, number)
    return download_csv(version.entries, version.entries_name)


@routes.download(f"{_VERSION}/file/")
def download_library_file(call: Call, library: int, number: int) -> Any:
    """Download a version's file as it was loaded."""
    version = _version(call, library, number)
    return download(version.load.file, version.file_name)


@routes.get(_CHOICE, LibraryChoiceOut)
def get_library_choice(call: Call, reference: str, analysis: int) -> Any:
    """See which version a draft's calculation uses, and whether there is a newer one."""
    return _choice(get_object_or_404(own(call, reference).analyses, pk=analysis))


@routes.put(_CHOICE, LibraryChoiceOut, takes=LibraryChoiceIn)
def set_library_choice(call: Call, reference: str, analysis: int) -> Any:
    """Choose the version that a draft's calculation uses."""
    chosen = get_object_or_404(own(call, reference).analyses, pk=analysis)
    choose_library(chosen, one_of(selectors.open_to(chosen.submission), call.data["version"], "version"), by=call.user)
    return _choice(chosen)


@routes.listing(f"{REVISION}/libraries/", LibraryUseOut)
def list_revision_libraries(call: Call, reference: str, number: int) -> Any:
    """List the versions that a revision froze, with its departures from each."""
    return selectors.uses_in(Dossier.of_revision(readable(call, reference, number)))


@routes.listing(f"{REVISION}/libraries/<int:version>/entries/", LibraryEntryOut, query=LibraryEntryQuery)
def list_revision_library_entries(call: Call, reference: str, number: int, version: int) -> Any:
    """List or search the entries of a version that a revision froze."""
    uses = selectors.uses_in(Dossier.of_revision(readable(call, reference, number)))
    return entries_of(first(use.version for use in uses if use.version.pk == version).load, **call.query)
