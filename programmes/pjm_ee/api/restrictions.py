from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Flag, Id, In, Out, Query, Text, Year, one_of
from api.models import Scope
from api.v1.common import NamedOut, OccasionOut
from api.v1.lookups import own_or_reviewed
from mvportal.accounts.models import Role
from programmes.pjm_ee import access
from programmes.pjm_ee.models import Referral, Restriction
from programmes.pjm_ee.restrictions.referrals import answer_referral
from programmes.pjm_ee.restrictions.relief import elect_relief
from programmes.pjm_ee.restrictions.selectors import listed_referrals, referrals_to

routes = Routes("PJM efficiency: restrictions")


class EeRestrictionOut(Out):
    id = s.IntegerField()
    code = s.CharField()
    authority = s.CharField()
    order = s.CharField()
    authorisation = s.CharField()
    effect = s.ChoiceField(Restriction.Effect.values)
    area = s.CharField()
    zones = s.ListField(child=s.CharField())
    distributor = NamedOut()
    from_year = Year()
    until_year = Year(allow_null=True)
    auction_kinds = s.ListField(child=s.CharField())


class EeReferralOut(Out):
    """A resource that a distribution company is asked about (RAA Schedule 6 §L.8)."""

    id = s.IntegerField()
    restriction = s.IntegerField(source="restriction_id")
    resource = NamedOut()
    provider = NamedOut(source="resource.organisation")
    zone = s.CharField(source="resource.zone")
    occasion = OccasionOut(source="revision.submission.occasion")
    nominated_mw = Amount()
    sent_at = s.DateTimeField()
    answer_due = s.DateField()
    answer = s.ChoiceField(Referral.Answer.values, allow_blank=True, help_text="Empty until it is answered.")
    reason = s.CharField()
    answered_at = s.DateTimeField(allow_null=True)


class EeReferralQuery(Query):
    open = Flag(source="answered_at__isnull")


class EeReferralAnswerIn(In):
    answer = s.ChoiceField(Referral.Answer.values)
    reason = Text(required=False, help_text="Needed for a denial. The seller and the operator read it.")


class EeReliefIn(In):
    year = Year()
    restriction = Id(help_text="The prohibition that keeps you from meeting the commitments.")


class EeReliefOut(Out):
    resource = s.IntegerField(source="resource_id")
    year = Year()
    restriction = s.IntegerField(source="restriction_id")
    elected_at = s.DateTimeField()


@routes.listing("pjm-ee/restrictions/", EeRestrictionOut)
def list_ee_restrictions(call: Call) -> Any:
    """List the retail authorities' restrictions."""
    return Restriction.objects.select_related("distributor")


@routes.listing("pjm-ee/referrals/", EeReferralOut, query=EeReferralQuery, roles=(Role.DISTRIBUTOR,))
def list_ee_referrals(call: Call) -> Any:
    """List the resources that you are asked about, as a distribution company."""
    return referrals_to(call.user).filter(**call.query)


@routes.put("pjm-ee/referrals/<int:referral>/answer/", EeReferralOut, takes=EeReferralAnswerIn)
def answer_ee_referral(call: Call, referral: int) -> Any:
    """Say whether it complies."""
    return answer_referral(get_object_or_404(referrals_to(call.user), pk=referral), by=call.user, **call.data)


@routes.listing("pjm-ee/submissions/<slug:reference>/referrals/", EeReferralOut)
def list_ee_submission_referrals(call: Call, reference: str) -> Any:
    """List what distribution companies were asked about a submission, as its provider or its reviewer."""
    return listed_referrals().filter(revision__submission=own_or_reviewed(call, reference))


@routes.create("pjm-ee/resources/<int:resource>/reliefs/", EeReliefOut, takes=EeReliefIn, scope=Scope.CERTIFY)
def elect_ee_relief(call: Call, resource: int) -> Any:
    """Elect relief from a year's commitments, as an officer. It gives up their revenue, and cannot be undone."""
    own = get_object_or_404(access.own_resources(call.user), pk=resource)
    restriction = one_of(Restriction.objects.all(), call.data["restriction"], "restriction")
    return elect_relief(own, call.data["year"], restriction, by=call.user, at=call.arrived_at)
