"""The M&V vendor."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_renamed
from api.core.operations import Call, Routes
from api.core.shapes import Amount, Day, Id, In, Out, Text, one_of
from api.models import Scope
from api.v1.common import NamedOut
from api.v1.lookups import found
from mvportal.accounts.models import Organisation
from mvportal.files.responses import download
from programmes.coned_nws import access
from programmes.coned_nws.api.seasons import NwsStatementOut
from programmes.coned_nws.models import Verification
from programmes.coned_nws.seasons.statements import statement_of
from programmes.coned_nws.vendors import selectors, services
from submissions.dossiers import Dossier
from submissions.models import Resource

routes = Routes("Con Edison non-wires: the M&V vendor")
_PROJECT = "coned-nws/projects/<int:resource>"
_SEASON = "coned-nws/evaluations/<slug:reference>"


class NwsVerificationOut(Out):
    id = s.IntegerField()
    activity = s.ChoiceField(Verification.Activity.values)
    day = s.DateField()
    as_planned = s.BooleanField()
    measured_kw = Amount(allow_null=True)
    findings = s.CharField()
    file_name = s.CharField()
    signer = s.CharField()


class NwsVerifiedProjectOut(Out):
    id = s.IntegerField()
    name = s.CharField()
    vendor = NamedOut(source="nws_assignment.vendor", allow_null=True)
    verifications = NwsVerificationOut(source="nws_verifications", many=True)


class NwsAssignmentIn(In):
    vendor = Id(allow_null=True, help_text="An independent firm of the program. Null leaves it to the utility.")


class NwsVerificationIn(In):
    activity = s.ChoiceField(Verification.Activity.values)
    day = Day()
    as_planned = s.BooleanField()
    measured_kw = Amount(required=False, max_digits=12, decimal_places=3)
    findings = Text()
    file = s.FileField(source="upload", required=False)


class NwsVendorWordOut(Out):
    concurs = s.BooleanField()
    findings = s.CharField()
    signer = s.CharField()
    at = s.DateTimeField()


class NwsReadingsFileOut(Out):
    name = s.CharField()
    sha256 = s.CharField()


class NwsEvaluationOut(Out):
    reference = s.CharField()
    revision = s.IntegerField()
    statement = NwsStatementOut(allow_null=True)
    files = NwsReadingsFileOut(many=True)
    evaluation = NwsVendorWordOut(allow_null=True, help_text="The last word of the project's vendor.")


class NwsEvaluationIn(In):
    revision = Id(help_text="The number of the one that you read.")
    concurs = s.BooleanField(help_text="True signs it, and false objects.")
    findings = Text(required=False)


def _project(call: Call, resource: int) -> Resource:
    return get_object_or_404(selectors.projects_with_record(call.user), pk=resource)


@routes.listing("coned-nws/verified-projects/", NwsVerifiedProjectOut)
def list_nws_verified_projects(call: Call) -> Any:
    """List the projects that you own, review or verify, each with its vendor and verifications."""
    seen = selectors.projects_with_record(call.user)
    return seen.select_related("nws_assignment__vendor").prefetch_related("nws_verifications")


@routes.put(f"{_PROJECT}/vendor/", NwsVerifiedProjectOut, takes=NwsAssignmentIn, scope=Scope.DECIDE)
def assign_nws_vendor(call: Call, resource: int) -> Any:
    """Assign the project's M&V vendor, as the utility."""
    project, user = _project(call, resource), access.require_utility(call.user)
    services.assign_vendor(project, one_of(Organisation.objects.all(), call.data["vendor"], "vendor"), by=user)
    return _project(call, resource)


@routes.create(f"{_PROJECT}/verifications/", NwsVerificationOut, takes=NwsVerificationIn)
def create_nws_verification(call: Call, resource: int) -> Any:
    """Record what you verified, as its vendor."""
    with fields_renamed(upload="file"):
        return services.record_verification(_project(call, resource), by=call.user, **call.data)


@routes.download(f"{_PROJECT}/verifications/<int:verification>/download/")
def download_nws_verification(call: Call, resource: int, verification: int) -> Any:
    """Download a verification's report or data."""
    made = get_object_or_404(_project(call, resource).nws_verifications, pk=verification)
    return download(found(made.file), made.file_name)


@routes.get(f"{_SEASON}/", NwsEvaluationOut)
def get_nws_evaluation(call: Call, reference: str) -> Any:
    """Read a submitted season, with its vendor's word on it."""
    sent = selectors.season_to_read(call.user, reference)
    return {
        "reference": reference,
        "revision": sent.number,
        "statement": statement_of(Dossier.of_revision(sent)),
        "files": selectors.readings_of(sent),
        "evaluation": selectors.evaluation_of(sent),
    }


@routes.post(f"{_SEASON}/", NwsEvaluationOut, takes=NwsEvaluationIn, scope=Scope.DECIDE)
def evaluate_nws_season(call: Call, reference: str) -> Any:
    """Sign the evaluation or object to it, as the project's vendor."""
    services.evaluate(selectors.season_to_read(call.user, reference).submission, by=call.user, **call.data)
    return get_nws_evaluation(call, reference)


@routes.download(f"{_SEASON}/files/<slug:sha256>/download/")
def download_nws_readings(call: Call, reference: str, sha256: str) -> Any:
    """Download a file of the season's readings."""
    return download(*selectors.reading_file(call.user, reference, sha256))
