from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_named
from api.core.operations import Call, Routes
from api.core.shapes import Flag, Id, In, Keyed, Out, Query, Year, one_of
from api.v1.common import JobOut, NamedOut, findings_field
from api.v1.lookups import SUBMISSION, found, own
from mvportal.accounts.models import FILING_ROLES
from mvportal.files.responses import download_csv
from submissions.mappings.selectors import own_mappings
from submissions.models import Analysis
from submissions.register import selectors, services
from submissions.register.downloads import rows_download
from submissions.register.drawing import order_draw
from submissions.register.models import Draw, Import, Register, Version
from submissions.register.outlook import Outlook
from submissions.register.selectors import Holding, Placement

routes = Routes("The measure register")
_REGISTER = "registers/<slug:programme>"
_IMPORT = "register-imports/<int:export>"
_DRAW = f"{SUBMISSION}/analyses/<int:analysis>/draw/"


class RegisterAmountOut(Out):
    rows = s.IntegerField()
    summer_kw = s.FloatField()
    winter_kw = s.FloatField()


class RegisterYearOut(Out):
    year = Year()
    summer_kw = s.FloatField(help_text="Of the measures that are in service all through the season.")
    winter_kw = s.FloatField()
    summer_committed_kw = s.FloatField(allow_null=True)
    winter_committed_kw = s.FloatField(allow_null=True)


class RegisterResourceOut(Out):
    resource = NamedOut()
    holding = RegisterAmountOut()
    years = RegisterYearOut(many=True)


class RegisterUnplacedOut(Out):
    reason = s.CharField()
    holding = RegisterAmountOut()


class RegisterVersionOut(Out):
    number = s.IntegerField()
    export = s.IntegerField(source="source_id", help_text="The `id` of the import that it came from.")
    rows = s.IntegerField(source="source.values.rows")
    applied_at = s.DateTimeField()
    applied_by = NamedOut()


class RegisterOut(Out):
    programme = s.CharField()
    version = RegisterVersionOut(allow_null=True, help_text="Null before the first import.")
    resources = RegisterResourceOut(many=True)
    unplaced = RegisterUnplacedOut(many=True, help_text="The rows that belong to no resource.")


class RegisterMoveOut(Out):
    resource = NamedOut()
    before = RegisterAmountOut()
    after = RegisterAmountOut()


class RegisterPreviewOut(Out):
    added = RegisterAmountOut(help_text="The rows, and the kW by which they move the register.")
    changed = RegisterAmountOut()
    retired = RegisterAmountOut()
    unchanged = s.IntegerField()
    id_columns = s.ListField(child=s.CharField())
    resources = RegisterMoveOut(many=True)
    unplaced = RegisterUnplacedOut(many=True)


class RegisterImportOut(Out):
    id = s.IntegerField(source="export.pk")
    file_name = s.CharField(source="export.file_name")
    whole = s.BooleanField(source="export.whole")
    options = Keyed(source="export.options", help_text="Once it is read, with the mapping that was found for it.")
    pending = s.BooleanField(source="export.pending", help_text="Ask again while this is true.")
    failed = s.BooleanField(source="export.failed")
    job = JobOut(source="export.job", allow_null=True)
    findings = findings_field()
    changes_anything = s.BooleanField(source="export.changes_anything")
    preview = RegisterPreviewOut(allow_null=True, help_text="Null while it is pending, or if the file has errors.")


class RegisterRowOut(Out):
    row_id = s.CharField()
    summer_kw = s.FloatField()
    winter_kw = s.FloatField()
    last_day = s.DateField(allow_null=True, help_text="Of its life.")
    values = Keyed(help_text="Those that the tracker gave, by the names of a measures table's columns.")


class RegisterDrawOut(Out):
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField()
    refusal = s.CharField(help_text="Why nothing was drawn, if nothing was.")
    version = s.IntegerField(allow_null=True, help_text="The one that the calculation's measures come from.")


class RegisterChoicesIn(In):
    """What is left out stays as it was in the import before."""

    whole = Flag(required=False, help_text="False for only new and changed rows. Else a row that is absent is retired.")
    id_columns = s.ListField(
        child=s.CharField(max_length=200), max_length=2, required=False, help_text="The headings of the row ID."
    )
    mapping = Id(required=False, help_text="A saved mapping. Without one, the one that fits the headings is used.")
    library = Id(required=False, allow_null=True, help_text="The `id` of a library's version.")


class RegisterExportIn(RegisterChoicesIn):
    file = s.FileField()
    shapes = s.FileField(required=False, help_text="Load shapes, for rows that give annual kWh.")
    shape_year = s.IntegerField(min_value=1971, max_value=2200, required=False)


class RegisterOptionsIn(RegisterChoicesIn):
    options = Keyed(required=False, help_text="The keys of a source, such as `sheet`, `columns` and `saved_per`.")


class RegisterRowQuery(Query):
    q = s.CharField(help_text="Words of the row ID, the measure, the site, the address, the account or the zone.")


def _register(call: Call, programme: str) -> Register:
    return selectors.own_register(call.user, call.organisation.pk, programme)


def _current(call: Call, programme: str) -> Version:
    return found(selectors.current_version(_register(call, programme)))


def _import(call: Call, export: int) -> Import:
    return get_object_or_404(selectors.own_imports(call.user), pk=export)


def _choices(call: Call, register: Register) -> Any:
    choices = {name: value for name, value in call.data.items() if name != "file"}
    for name, among in (("mapping", own_mappings(call.user)), ("library", selectors.libraries_for(register))):
        if name in choices:
            choices[name] = one_of(among, choices[name], name)
    return choices


def _unplaced(placement: Placement) -> list[dict[str, str | Holding]]:
    return [{"reason": reason, "holding": holding} for reason, holding in placement.unplaced.items()]


def _shown(export: Import) -> dict[str, Any]:
    before, after = selectors.placements_around(export)
    placed = {"resources": selectors.moves_between(before, after), "unplaced": _unplaced(after)}
    findings = export.result.findings if export.result else []
    return {"export": export, "findings": findings, "preview": export.values | placed if export.values else None}


def _drawn(analysis: Analysis) -> dict[str, Any]:
    draw, version = Draw.objects.filter(analysis=analysis).first(), selectors.drawn_version(analysis)
    state = {name: bool(draw and getattr(draw, name)) for name in ("pending", "failed")}
    return state | {"refusal": draw.refusal if draw else "", "version": version and version.number}


@routes.get(f"{_REGISTER}/", RegisterOut, roles=FILING_ROLES)
def get_register(call: Call, programme: str) -> Any:
    """Read your measure register in a program: each resource's kW by year, and the rows that have no resource."""
    register = _register(call, programme)
    version = selectors.current_version(register)
    placement = Placement(register, version.source.cohorts if version else [])
    outlook = Outlook(register, placement)
    resources = [
        {"resource": resource, "holding": holding, "years": outlook.of([resource])}
        for resource, holding in placement.placed.items()
    ]
    return {"programme": programme, "version": version, "resources": resources, "unplaced": _unplaced(placement)}


@routes.listing(f"{_REGISTER}/versions/", RegisterVersionOut, roles=FILING_ROLES)
def list_register_versions(call: Call, programme: str) -> Any:
    """List the register's versions, the newest first."""
    return selectors.versions_of(_register(call, programme))


@routes.listing(f"{_REGISTER}/rows/", RegisterRowOut, query=RegisterRowQuery, roles=FILING_ROLES)
def list_register_rows(call: Call, programme: str) -> Any:
    """List or search the register's rows."""
    return selectors.FoundRows(_current(call, programme), call.query.get("q", ""))


@routes.download(f"{_REGISTER}/table/", roles=FILING_ROLES)
def download_register(call: Call, programme: str) -> Any:
    """Download every row with its kW, as CSV."""
    return rows_download(_current(call, programme))


@routes.create(f"{_REGISTER}/imports/", RegisterImportOut, takes=RegisterExportIn, roles=FILING_ROLES)
def import_tracker_export(call: Call, programme: str) -> Any:
    """Have an export of your tracker compared with the register. Nothing changes until it is applied."""
    register = _register(call, programme)
    return _shown(services.start_import(register, call.data["file"], by=call.user, **_choices(call, register)))


@routes.get(f"{_IMPORT}/", RegisterImportOut)
def get_register_import(call: Call, export: int) -> Any:
    """See an import's progress, and then what it would add, change and retire."""
    return _shown(_import(call, export))


@routes.create(f"{_IMPORT}/again/", RegisterImportOut, takes=RegisterOptionsIn)
def reread_register_import(call: Call, export: int) -> Any:
    """Have the same file compared again, perhaps read in another way, which gives another import."""
    earlier = _import(call, export)
    with fields_named(lambda name: name if name in RegisterOptionsIn._declared_fields else f"options.{name}"):
        return _shown(services.read_again(earlier, by=call.user, **_choices(call, earlier.register)))


@routes.download(f"{_IMPORT}/changes/")
def download_register_changes(call: Call, export: int) -> Any:
    """Download every row that an import adds, changes or retires, as CSV."""
    return download_csv(found(_import(call, export).changes), "changes.csv")


@routes.download(f"{_IMPORT}/faults/")
def download_register_faults(call: Call, export: int) -> Any:
    """Download an export's findings by row and column, as CSV."""
    return download_csv(found(_import(call, export).faults), "faults.csv")


@routes.create(f"{_IMPORT}/apply/", RegisterVersionOut)
def apply_register_import(call: Call, export: int) -> Any:
    """Make the import the register's next version. If another was applied since it was compared, the answer is 409."""
    return services.apply_import(_import(call, export), by=call.user)


@routes.post(_DRAW, RegisterDrawOut)
def draw_from_register(call: Call, reference: str, analysis: int) -> Any:
    """Have the register's rows for the draft's resources put in place of a calculation's tables of measures."""
    chosen = get_object_or_404(own(call, reference).analyses, pk=analysis)
    order_draw(chosen, by=call.user)
    return _drawn(chosen)


@routes.get(_DRAW, RegisterDrawOut)
def get_register_draw(call: Call, reference: str, analysis: int) -> Any:
    """See whether a calculation's rows have been drawn, and from which version."""
    return _drawn(get_object_or_404(own(call, reference).analyses, pk=analysis))
