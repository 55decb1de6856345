from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.errors import fields_renamed, fields_under
from api.core.operations import Call, Routes
from api.core.paging import Mapped
from api.core.shapes import Id, In, Keyed, Out, Text, stored_format
from api.models import Scope
from api.v1.common import AnsweredOut, AnswersIn, DeadlineOut, NamedOut
from api.v1.lookups import found, own, own_or_reviewed
from api.v1.questions import QuestionOut
from calculations.results import Result
from mvportal.accounts.models import Organisation
from mvportal.accounts.selectors import organisations_in
from mvportal.files.responses import download
from programmes.pjm_dr.access import as_plan, letter_to_assess, letters_for, tracked_provider
from programmes.pjm_dr.models import Letter, TrackRecord
from programmes.pjm_dr.plans import letters, settling, thresholds, track_records, zone_lists
from programmes.pjm_dr.plans.comparing import clock_of
from programmes.pjm_dr.programme import PROGRAMME, ROLES
from submissions.occasions import Occasion

routes = Routes("PJM demand resources: plans")
_PLAN = "pjm-dr/plans/<slug:reference>"
_AUCTION = "pjm-dr/auctions/<int:auction>"


class DrLetterOut(Out):
    id = s.IntegerField()
    name = s.CharField()
    sha256 = s.CharField(source="file_id")
    received_at = s.DateTimeField()
    accepted = s.BooleanField(allow_null=True, help_text="Null until the operator has read it.")
    reason = s.CharField()


class DrSiteOut(Out):
    number = s.IntegerField(source="site.number")
    zone = s.CharField(source="site.zone")
    customer = s.CharField(source="site.customer")
    address = s.CharField(source="site.address")
    account = s.CharField(source="site.account")
    nominated_kw = s.FloatField(source="site.nominated_kw")
    conceded = s.BooleanField(source="site.conceded")
    letters = DrLetterOut(source="site.letters", many=True)
    kept = s.BooleanField(allow_null=True, help_text="Null until it is settled.")


class DrContestedSiteOut(DrSiteOut):
    contest = s.IntegerField(source="site.contest", help_text="Shared by the claims to one site.")
    reference = s.CharField(source="plan.reference")
    provider = NamedOut(source="plan.organisation")
    kept = s.BooleanField(help_text="As the letters stand today.")


class DrSettlementOut(Out):
    reference = s.CharField(source="revision.submission.reference")
    settled_at = s.DateTimeField()
    values = Keyed(help_text="What can be approved in each zone. Empty until it has been calculated.")


class DrAuctionOut(Out):
    deadlines = DeadlineOut(many=True)
    thresholds = stored_format(Result, allow_null=True, help_text="A provider's, in the zones that need site detail.")


class DrConcessionIn(In):
    sites = s.ListField(child=Id(), min_length=1, max_length=5000, help_text="Their numbers.")


class DrLetterIn(DrConcessionIn):
    file = s.FileField()


class DrAssessmentIn(In):
    accepted = s.BooleanField()
    reason = Text(required=False, help_text="For a rejection. The provider reads it.")


class DrTrackRecordOut(AnsweredOut):
    questions = s.SerializerMethodField()

    @extend_schema_field(QuestionOut(many=True))
    def get_questions(self, record: TrackRecord) -> Any:
        return QuestionOut(track_records.questions_for(record.organisation), many=True).data


class DrPostedZonesOut(Out):
    zones = s.ListField(child=s.CharField())
    posted_at = s.DateTimeField()


class DrZoneListOut(Out):
    result = stored_format(Result, help_text="The list that today's figures give.")
    fingerprint = s.CharField(help_text="Of those figures.")
    posted = DrPostedZonesOut(allow_null=True)


class DrPostingIn(In):
    fingerprint = s.CharField(max_length=100, help_text="As you read it. If it has changed, the answer is 409.")


def require_party(call: Call) -> None:
    ROLES.in_view(call.user)


@routes.get(f"{_AUCTION}/", DrAuctionOut)
def get_dr_auction(call: Call, auction: int) -> Any:
    """Read an auction's deadlines and, as a provider, your thresholds for site detail."""
    if not ROLES.providers_of(call.user):
        return {"deadlines": clock_of(Occasion.of_auction(ROLES.auction(call.user, auction))), "thresholds": None}
    held = ROLES.auction(call.user, auction, or_provider=True)
    deadlines = clock_of(Occasion.of_auction(held), call.organisation.pk)
    return {"deadlines": deadlines, "thresholds": thresholds.thresholds_of(call.organisation, held)}


@routes.listing(f"{_PLAN}/contested-sites/", DrSiteOut)
def list_dr_plan_sites(call: Call, reference: str) -> Any:
    """List the sites of your plan that another provider has also named."""
    plan = as_plan(own(call, reference))
    kept = settlement.kept if (settlement := letters.last_settlement(plan)) else {}
    sites = letters.contested_sites(plan).prefetch_related("letters")
    return Mapped(sites, lambda page: ({"site": site, "kept": kept.get(site.number)} for site in page))


@routes.post(f"{_PLAN}/letters/", takes=DrLetterIn)
def upload_dr_letter(call: Call, reference: str) -> None:
    """File a customer's letter of support, for one or more contested sites."""
    plan = as_plan(own(call, reference))
    with fields_renamed(letter="file"):
        letters.file_letter(plan, call.data["sites"], call.data["file"], by=call.user, at=call.arrived_at)


@routes.post(f"{_PLAN}/concede/", takes=DrConcessionIn)
def concede_dr_sites(call: Call, reference: str) -> None:
    """Give up contested sites. This cannot be undone."""
    letters.concede(as_plan(own(call, reference)), call.data["sites"], by=call.user, at=call.arrived_at)


@routes.get(f"{_PLAN}/settlement/", DrSettlementOut)
def get_dr_settlement(call: Call, reference: str) -> Any:
    """Read what a plan is left with, once its contested sites are settled."""
    return found(letters.last_settlement(as_plan(own_or_reviewed(call, reference))))


@routes.download("pjm-dr/letters/<int:letter>/download/")
def download_dr_letter(call: Call, letter: int) -> Any:
    """Download a letter of support."""
    filed = get_object_or_404(letters_for(call.user), pk=letter)
    return download(filed.file, filed.name)


@routes.put("pjm-dr/letters/<int:letter>/assessment/", DrLetterOut, takes=DrAssessmentIn, scope=Scope.DECIDE)
def assess_dr_letter(call: Call, letter: int) -> Any:
    """Accept or reject a letter, as the operator."""
    letters.assess(letter_to_assess(call.user, letter), by=call.user, **call.data)
    return Letter.objects.get(pk=letter)


@routes.listing(f"{_AUCTION}/contested-sites/", DrContestedSiteOut)
def list_dr_auction_sites(call: Call, auction: int) -> Any:
    """List every claim to a site that is contested in an auction, as the operator."""
    held = ROLES.auction(call.user, auction)
    contests = settling.Contests(held.year)
    numbers = dict.fromkeys(site.contest for plan in contests.plans_for(held) for site in contests.sites_of(plan))
    sites = (site for number in numbers for site in contests.claims[number])
    return [{"site": site, "plan": contests.plans[site.revision_id], "kept": contests.keeps(site)} for site in sites]


@routes.post(f"{_AUCTION}/settle/", DrSettlementOut, many=True, scope=Scope.DECIDE)
def settle_dr_auction(call: Call, auction: int) -> Any:
    """Settle the contested sites of an auction's plans, as the operator."""
    return settling.settle(ROLES.auction(call.user, auction), by=call.user)


@routes.get(f"{_AUCTION}/zone-list/", DrZoneListOut)
def get_dr_zone_list(call: Call, auction: int) -> Any:
    """Work out the zones that need site detail in an auction's delivery year, as the operator."""
    year = ROLES.auction(call.user, auction).year
    request = zone_lists.list_request(year)
    worked_out = {"result": zone_lists.work_out_list(request), "fingerprint": zone_lists.fingerprint(request)}
    return worked_out | {"posted": zone_lists.posted_list(year)}


@routes.post(f"{_AUCTION}/zone-list/", DrPostedZonesOut, takes=DrPostingIn)
def post_dr_zone_list(call: Call, auction: int) -> Any:
    """Post that list, and tell the providers."""
    return zone_lists.post_list(ROLES.auction(call.user, auction).year, by=call.user, seen=call.data["fingerprint"])


@routes.listing("pjm-dr/providers/", NamedOut)
def list_dr_providers(call: Call) -> Any:
    """List the program's providers, as the operator."""
    ROLES.require_operator(call.user)
    return organisations_in(PROGRAMME, Organisation.Kind.PROVIDER)


def _save_track_record(call: Call, whose: Organisation | None) -> TrackRecord:
    with fields_under("answers"):
        track_records.save_track_record(whose, by=call.user, **call.data)
    return track_records.track_record(whose)


@routes.get("pjm-dr/track-record/", DrTrackRecordOut)
def get_dr_market_record(call: Call) -> Any:
    """Read the whole market's past MW, as the operator."""
    ROLES.require_operator(call.user)
    return track_records.track_record(None)


@routes.patch("pjm-dr/track-record/", DrTrackRecordOut, takes=AnswersIn)
def change_dr_market_record(call: Call) -> Any:
    """Enter the whole market's past MW."""
    ROLES.require_operator(call.user)
    return _save_track_record(call, None)


@routes.get("pjm-dr/providers/<int:provider>/track-record/", DrTrackRecordOut)
def get_dr_provider_record(call: Call, provider: int) -> Any:
    """Read a provider's past MW, as the operator."""
    return track_records.track_record(tracked_provider(call.user, provider))


@routes.patch("pjm-dr/providers/<int:provider>/track-record/", DrTrackRecordOut, takes=AnswersIn)
def change_dr_provider_record(call: Call, provider: int) -> Any:
    """Enter a provider's past MW."""
    return _save_track_record(call, tracked_provider(call.user, provider))
