from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Id, In, Keyed, Out, Query, Year, among
from api.v1.common import NamedOut, findings_field
from programmes.pjm_dr.commitments import entering, results_files
from programmes.pjm_dr.commitments.standings import standings
from programmes.pjm_dr.models import Commitment, ResultsFile
from programmes.pjm_dr.plans.track_records import current_year
from programmes.pjm_dr.programme import ROLES

routes = Routes("PJM demand resources: commitments and charges")
_AUCTION = "pjm-dr/auctions/<int:auction>"
_RESULTS = "pjm-dr/results/<int:upload>"


class DrCommitmentOut(Out):
    auction = s.IntegerField(source="auction_id")
    product = s.ChoiceField(Commitment.Product.values)
    ucap_mw = Amount()
    price = Amount(allow_null=True, help_text="In $/MW-day.")
    terms = s.CharField(help_text="All of it, in words.")


class DrStandingOut(Out):
    resource = NamedOut()
    provider = NamedOut(source="resource.organisation")
    year = Year()
    commitments = DrCommitmentOut(many=True)
    values = Keyed(source="result.values", help_text="Those of `pjm.dr.charges`. The charges are estimates.")
    findings = findings_field(source="result.findings")


class DrStandingQuery(Query):
    year = Year(help_text="The current delivery year when absent.")


class DrCommitmentIn(In):
    resource = Id()
    product = s.ChoiceField(Commitment.Product.values)
    ucap_mw = Amount(help_text="It takes the place of an earlier entry, and 0 takes that back.")
    price = Amount(required=False, allow_null=True)
    replaces = s.CharField(
        default="", allow_blank=True, help_text="The `terms` of the earlier entry. If they differ, the answer is 409."
    )


class DrCommitmentsIn(In):
    commitments = DrCommitmentIn(many=True, allow_empty=False, max_length=2000)  # type: ignore[call-arg]


class DrEnteredOut(Out):
    changed = s.IntegerField()
    warnings = findings_field()


class DrChangeOut(Out):
    resource = NamedOut()
    replaces = s.CharField(help_text="Empty where nothing is on record.")
    terms = s.CharField(help_text="Empty where a commitment is taken back.")


class DrResultsOut(Out):
    id = s.IntegerField(source="upload.pk")
    pending = s.BooleanField(source="upload.calculation.pending", help_text="True until a worker has read the file.")
    entered_at = s.DateTimeField(source="upload.entered_at", allow_null=True)
    changes = DrChangeOut(source="preview.changes", many=True)
    findings = findings_field(source="preview.findings")


class DrResultsIn(In):
    file = s.FileField()


def _previewed(upload: ResultsFile) -> dict[str, Any]:
    return {"upload": upload, "preview": results_files.preview(upload)}


def _results(call: Call, upload: int) -> ResultsFile:
    ROLES.as_operator(call.user)
    return get_object_or_404(ResultsFile, pk=upload)


@routes.listing("pjm-dr/standings/", DrStandingOut, query=DrStandingQuery)
def list_dr_standings(call: Call) -> Any:
    """List registered against committed, with the charges: your own or, as the operator, everybody's."""
    return standings(call.query.get("year") or current_year(), ROLES.in_view(call.user))


@routes.post(f"{_AUCTION}/commitments/", DrEnteredOut, takes=DrCommitmentsIn)
def enter_dr_commitments(call: Call, auction: int) -> Any:
    """Enter what cleared, as the operator: all of the entries, or none."""
    held, given = ROLES.auction(call.user, auction), call.data["commitments"]
    named = among(entering.known_resources(), [each["resource"] for each in given], "commitments")
    resources = {each.pk: each for each in named}
    entries = [entering.Entry(**each | {"resource": resources[each["resource"]]}) for each in given]
    return entering.enter_commitments(held, entries, by=call.user)


@routes.create(f"{_AUCTION}/results/", DrResultsOut, takes=DrResultsIn)
def upload_dr_results(call: Call, auction: int) -> Any:
    """Upload an auction's results, as the operator. Nothing is entered yet."""
    return _previewed(results_files.upload_results(ROLES.auction(call.user, auction), call.data["file"], by=call.user))


@routes.get(f"{_RESULTS}/", DrResultsOut)
def get_dr_results(call: Call, upload: int) -> Any:
    """Read what a file of results would change."""
    return _previewed(_results(call, upload))


@routes.post(f"{_RESULTS}/enter/", DrEnteredOut)
def enter_dr_results(call: Call, upload: int) -> Any:
    """Enter all of its rows, or none."""
    return results_files.enter_results(_results(call, upload), by=call.user)
