from typing import Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Id, In, Keyed, Out, Query, Text, Year, one_of
from api.v1.common import NamedOut
from api.v1.lookups import REVISION, readable
from api.v1.submissions import HistoryEntryOut
from mvportal.files.responses import download_csv
from reviews.coverage.selectors import KINDS
from reviews.years import access, evidence, exports, granting
from reviews.years.record import AuditedRecord, reads_as_auditor

routes = Routes("Whole years")
YEAR = "years/<slug:programme>/<int:first>"


class WholeYearOut(Out):
    programme = s.CharField()
    year = Year()
    first = s.IntegerField(source="year.first", help_text="Names the year in an address.")


class MeasureOut(Out):
    """A set of values that can be added up: those of one kind, for one auction, year or month."""

    key = s.CharField()
    label = s.CharField(source="__str__")  # type: ignore[assignment]


class MeasureQuery(Query):
    measure = s.CharField(max_length=100, help_text="A measure's key. Left out: the year's first.")


class YearEvidenceQuery(MeasureQuery):
    provider = s.CharField()
    zone = s.CharField()
    q = s.CharField(help_text="Words of a resource, its provider or its zone.")
    lacking = s.ChoiceField(list(KINDS))


class EvidenceAmountsOut(Out):
    in_force_mw = s.FloatField(source="amounts.in_force")
    without_rows_mw = s.FloatField(source="amounts.unlisted")
    not_yet_counted_mw = s.FloatField(source="amounts.uncounted")
    lacking_mw = s.DictField(source="amounts.lacking", child=s.FloatField(), help_text="By kind of evidence.")


class EvidenceTotalOut(EvidenceAmountsOut):
    name = s.CharField()
    resources = s.IntegerField()


class EvidenceLineOut(EvidenceAmountsOut):
    resource = s.IntegerField()
    resource_name = s.CharField(source="name")
    provider = s.CharField()
    zone = s.CharField()
    reference = s.CharField()
    revision = s.IntegerField(source="number", allow_null=True)


class YearEvidenceOut(Out):
    measure = MeasureOut()
    total = EvidenceTotalOut()
    by_provider = EvidenceTotalOut(many=True)
    by_zone = EvidenceTotalOut(many=True)


class StandingGrantOut(Out):
    organisation = NamedOut()
    reason = s.CharField()
    granted_at = s.DateTimeField()


class StandingGrantIn(In):
    organisation = Id()
    reason = Text()


class AuditedValueOut(Out):
    resource = NamedOut()
    figures = s.DictField(child=Amount(allow_null=True), help_text="Empty where nothing is in force.")
    cause = s.CharField(source="basis.cause", allow_null=True)


class AuditedRecordOut(Out):
    values = AuditedValueOut(many=True)
    findings = s.ListField(child=Keyed())
    history = HistoryEntryOut(many=True)


def measure_of(call: Call, year: access.ProgrammeYear) -> evidence.Measure:
    return evidence.measure_named(year, call.query.get("measure", ""))


def _lines(call: Call, programme: str, first: int) -> tuple[evidence.Measure, list[evidence.Line]]:
    measure = measure_of(call, access.year_for(call.user, programme, first))
    filters = {name: value for name, value in call.query.items() if name != "measure"}
    return measure, evidence.YearsEvidence(measure, call.user).matching(**filters)


@routes.listing("years/", WholeYearOut)
def list_years(call: Call) -> Any:
    """List the years that you may read whole: as the operator, or under a standing grant."""
    return access.years_for(access.overseer(call.user))


@routes.listing(f"{YEAR}/measures/", MeasureOut)
def list_year_measures(call: Call, programme: str, first: int) -> Any:
    """List the sets of values that a year has."""
    return evidence.measures_of(access.year_for(call.user, programme, first))


@routes.get(f"{YEAR}/evidence/", YearEvidenceOut, query=YearEvidenceQuery)
def get_year_evidence(call: Call, programme: str, first: int) -> Any:
    """See how much of a year's MW in force lacks each kind of evidence, by provider and by zone."""
    measure, lines = _lines(call, programme, first)
    groups = {f"by_{by}": evidence.totals_by(by, lines) for by in evidence.GROUPINGS}
    return {"measure": measure, "total": evidence.total_of("Total", lines), **groups}


@routes.listing(f"{YEAR}/evidence/resources/", EvidenceLineOut, query=YearEvidenceQuery)
def list_year_resources(call: Call, programme: str, first: int) -> Any:
    """List the same by resource."""
    return _lines(call, programme, first)[1]


@routes.download(f"{YEAR}/evidence/download/", query=YearEvidenceQuery)
def download_year_evidence(call: Call, programme: str, first: int) -> Any:
    """Download both, as CSV."""
    measure, lines = _lines(call, programme, first)
    return download_csv(exports.evidence_csv(measure, lines), f"evidence-{programme}-{measure.key}.csv")


@routes.listing(f"{YEAR}/grants/", StandingGrantOut)
def list_standing_grants(call: Call, programme: str, first: int) -> Any:
    """List the organizations whose auditors may read the whole year."""
    return granting.grants_of(access.operated_year(call.user, programme, first))


@routes.create(f"{YEAR}/grants/", StandingGrantOut, takes=StandingGrantIn)
def create_standing_grant(call: Call, programme: str, first: int) -> Any:
    """Open every submission that is decided for the year, now or later, to an organization's auditors."""
    year = access.operated_year(call.user, programme, first)
    auditors = one_of(granting.possible_grantees(programme), call.data["organisation"], "organisation")
    return granting.grant_year(year, auditors, by=call.user, reason=call.data["reason"])


@routes.delete(f"{YEAR}/grants/<int:organisation>/")
def delete_standing_grant(call: Call, programme: str, first: int, organisation: int) -> None:
    """Close the year to them."""
    year = access.operated_year(call.user, programme, first)
    grant = get_object_or_404(granting.grants_of(year), organisation=organisation)
    granting.revoke_year(year, grant.organisation, by=call.user)


@routes.get(f"{REVISION}/audited-record/", AuditedRecordOut)
def get_audited_record(call: Call, reference: str, number: int) -> Any:
    """Read a decided revision's values in force, findings and history, as an auditor."""
    if not reads_as_auditor(call.user, revision := readable(call, reference, number)):
        raise PermissionDenied
    return AuditedRecord(revision)
