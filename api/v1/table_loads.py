from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_named
from api.core.operations import Call, Routes
from api.core.shapes import In, Keyed, Out
from api.v1.common import findings_field
from api.v1.lookups import found
from mvportal.files.responses import download_csv
from submissions.table_loads import selectors, services
from submissions.table_loads.kinds import Action, table_kinds
from submissions.table_loads.models import TableLoad

routes = Routes("Loading records from a table")
_KIND = "tables/<slug:kind>"
_LOAD = "table-loads/<int:load>"


class TableColumnOut(Out):
    name = s.CharField()
    label = s.CharField()  # type: ignore[assignment]
    kind = s.CharField()
    required = s.BooleanField()  # type: ignore[assignment]
    help = s.CharField()


class TableKindOut(Out):
    key = s.CharField()
    about = s.CharField(source="kind.about")
    columns = TableColumnOut(source="kind.fields", many=True)


class TablePreviewOut(Out):
    sha256 = s.CharField(help_text="Of the changes. Give it to apply them.")
    refused = s.BooleanField(help_text="True if a finding is an error.")
    counts = Keyed(help_text="By action.")
    findings = findings_field()


class TableLoadOut(Out):
    id = s.IntegerField(source="load.pk")
    kind = s.CharField(source="load.kind_key")
    file_name = s.CharField(source="load.file_name")
    options = Keyed(source="load.options")
    pending = s.BooleanField(source="load.pending", help_text="Ask again while this is true.")
    failed = s.BooleanField(source="load.failed")
    applied_at = s.DateTimeField(source="load.applied_at", allow_null=True)
    preview = TablePreviewOut(allow_null=True, help_text="Against what is on record now. Null until it is read.")


class TableChangeOut(Out):
    row = s.IntegerField()
    action = s.ChoiceField(Action.values)
    subject = s.CharField()
    detail = s.CharField()


class TableIn(In):
    file = s.FileField()


class TableOptionsIn(In):
    options = Keyed(help_text="The keys of a source, such as `sheet` and `columns`.")


class TableAppliedIn(In):
    sha256 = s.CharField(max_length=64, help_text="Of the preview. If the changes are now others, the answer is 409.")


def _load(call: Call, load: int) -> TableLoad:
    return get_object_or_404(selectors.own_loads(call.user), pk=load)


def _shown(load: TableLoad) -> dict[str, Any]:
    return {"load": load, "preview": selectors.preview_of(load)}


@routes.listing("tables/", TableKindOut)
def list_table_kinds(call: Call) -> Any:
    """List the kinds of table that you can load, with their columns."""
    return [{"key": key, "kind": kind} for key, kind in table_kinds().items() if kind.organisations(call.user)]


@routes.download(f"{_KIND}/")
def download_table_to_edit(call: Call, kind: str) -> Any:
    """Download what is on record as CSV, which can be edited and loaded again."""
    return download_csv(selectors.on_record(*selectors.loadable(call.user, kind, call.organisation.pk)), f"{kind}.csv")


@routes.create(f"{_KIND}/loads/", TableLoadOut, takes=TableIn)
def load_table(call: Call, kind: str) -> Any:
    """Have a table read. Nothing changes until it is applied."""
    _, owner = selectors.loadable(call.user, kind, call.organisation.pk)
    return _shown(services.load_table(kind, owner, call.data["file"], by=call.user))


@routes.get(f"{_LOAD}/", TableLoadOut)
def get_table_load(call: Call, load: int) -> Any:
    """See how much a table would change, or its faults."""
    return _shown(_load(call, load))


@routes.listing(f"{_LOAD}/changes/", TableChangeOut)
def list_table_changes(call: Call, load: int) -> Any:
    """List what a table would add, change or remove."""
    preview = selectors.preview_of(_load(call, load))
    return preview.effective if preview else []


@routes.download(f"{_LOAD}/faults/")
def download_table_faults(call: Call, load: int) -> Any:
    """Download the faults in a table's cells by row and column, as CSV."""
    return download_csv(found(_load(call, load).faults), "faults.csv")


@routes.create(f"{_LOAD}/again/", TableLoadOut, takes=TableOptionsIn)
def reload_table(call: Call, load: int) -> Any:
    """Have the same file read with other options, which gives another load."""
    earlier = _load(call, load)
    with fields_named(lambda name: name if name in call.data else f"options.{name}"):
        return _shown(services.read_again(earlier, call.data["options"], by=call.user))


@routes.post(f"{_LOAD}/apply/", TableLoadOut, takes=TableAppliedIn)
def apply_table_load(call: Call, load: int) -> Any:
    """Make all of a table's changes, or none."""
    return _shown(services.apply_load(_load(call, load), by=call.user, **call.data))
