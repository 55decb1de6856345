from typing import Any

from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Id, In, Out, among
from api.v1.common import JobOut, NamedOut, findings_field
from programmes.pjm_ee import access
from programmes.pjm_ee.commitments.imports import start_import
from programmes.pjm_ee.commitments.selectors import offers_in
from programmes.pjm_ee.commitments.services import Entry, enter_commitments
from programmes.pjm_ee.models import Commitment, CommitmentImport
from programmes.pjm_ee.programme import ROLES, submitted_resources

routes = Routes("PJM efficiency: commitments")
_AUCTION = "pjm-ee/auctions/<int:auction>"


class EeCommitmentOut(Out):
    auction = s.IntegerField(source="auction_id")
    product = s.ChoiceField(Commitment.Product.values)
    ucap_mw = Amount()
    price = Amount(allow_null=True, help_text="In $/MW-day.")
    frr_entity = s.CharField()
    terms = s.CharField(help_text="All of it, in words.")


class EeOfferOut(Out):
    resource = NamedOut(source="standing.resource")
    provider = NamedOut(source="standing.resource.organisation")
    plan = s.CharField(source="plan.submission.reference", allow_null=True)
    offerable_mw = Amount(allow_null=True, help_text="In UCAP. Null until the year's factors are entered.")
    commitments = EeCommitmentOut(many=True)


class EeCommitmentIn(In):
    resource = Id()
    product = s.ChoiceField(Commitment.Product.values)
    ucap_mw = Amount(help_text="It takes the place of an earlier entry, and 0 takes that back.")
    price = Amount(required=False, allow_null=True)
    frr_entity = s.CharField(max_length=200, required=False, allow_blank=True)
    replaces = s.CharField(
        default="", allow_blank=True, help_text="The `terms` of the earlier entry. If they differ, the answer is 409."
    )


class EeCommitmentsIn(In):
    commitments = EeCommitmentIn(many=True, allow_empty=False, max_length=2000)  # type: ignore[call-arg]


class EeEnteredOut(Out):
    changed = s.IntegerField()
    warnings = findings_field()


class EeImportOut(Out):
    id = s.IntegerField()
    name = s.CharField()
    job = JobOut(allow_null=True)
    finished_at = s.DateTimeField(allow_null=True)
    changed = s.IntegerField(allow_null=True, help_text="Null while nothing has been entered.")
    findings = findings_field()


class EeImportIn(In):
    file = s.FileField()


@routes.listing(f"{_AUCTION}/offers/", EeOfferOut)
def list_ee_offers(call: Call, auction: int) -> Any:
    """List what each resource may offer in an auction, and what cleared: your own or, as the operator, everybody's."""
    held = ROLES.auction(call.user, auction, or_provider=True)
    return offers_in(held, access.ledgers(call.user, held.year)[0])


@routes.post(f"{_AUCTION}/commitments/", EeEnteredOut, takes=EeCommitmentsIn)
def enter_ee_commitments(call: Call, auction: int) -> Any:
    """Enter what cleared, as the operator: all of the entries, or none."""
    held, given = ROLES.auction(call.user, auction), call.data["commitments"]
    named = among(submitted_resources(), [each["resource"] for each in given], "commitments")
    resources = {each.pk: each for each in named}
    entries = [Entry(**each | {"resource": resources[each["resource"]]}) for each in given]
    return enter_commitments(held, entries, by=call.user)


@routes.create(f"{_AUCTION}/imports/", EeImportOut, takes=EeImportIn)
def upload_ee_commitments(call: Call, auction: int) -> Any:
    """Import an auction's results from a file, as the operator."""
    return start_import(ROLES.auction(call.user, auction), call.data["file"], by=call.user)


@routes.listing(f"{_AUCTION}/imports/", EeImportOut)
def list_ee_imports(call: Call, auction: int) -> Any:
    """List an auction's imports, newest first."""
    imports = CommitmentImport.objects.filter(auction=ROLES.auction(call.user, auction))
    return imports.select_related("job").order_by("-pk")
