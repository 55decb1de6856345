from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.paging import Mapped
from api.core.shapes import In, Keyed, Out, Year
from api.v1.common import ReasonIn
from api.v1.lookups import found, own
from programmes.isone.certifications import inviting, signing, subjects
from programmes.isone.certifications.reading import ToCertify
from programmes.isone.models import Certifier

routes = Routes("ISO New England: the independent certifier")
_INVITATION = "isone/certifications/<slug:reference>/certifier/"
_ASKED = "isone/to-certify/<slug:reference>"


class IsoneCertifierOut(Out):
    reference = s.CharField(source="certifier.submission.reference")
    provider = s.CharField(source="content.provider")
    year = Year(source="content.year")
    email = s.CharField(source="certifier.email")
    invited_at = s.DateTimeField(source="certifier.invited_at")
    signed_at = s.DateTimeField(source="certificate.signed_at", allow_null=True)
    declined_because = s.CharField(source="certifier.declined_because")
    subject = s.SerializerMethodField(help_text="The projects and findings that are to be certified.")
    sha256 = s.CharField(help_text="Of the subject.")
    statements = s.ListField(child=s.CharField())

    @extend_schema_field(Keyed())
    def get_subject(self, asked: ToCertify) -> Any:
        return subjects.subject_of(asked.content)


class IsoneCertificateIn(In):
    title = s.CharField(max_length=200, help_text="Your job title and firm.")
    sha256 = s.CharField(max_length=64, help_text="Of the subject that you read. If it has changed, the answer is 409.")


@routes.create(_INVITATION, IsoneCertifierOut)
def invite_isone_certifier(call: Call, reference: str) -> Any:
    """Invite the independent party whom the draft names."""
    return ToCertify(inviting.invite_certifier(own(call, reference), by=call.user))


@routes.get(_INVITATION, IsoneCertifierOut)
def get_isone_certifier(call: Call, reference: str) -> Any:
    """Read how your invitation stands."""
    return ToCertify(found(Certifier.objects.filter(submission=own(call, reference)).first()))


@routes.delete(_INVITATION)
def withdraw_isone_certifier(call: Call, reference: str) -> None:
    """Withdraw the invitation."""
    inviting.withdraw_invitation(own(call, reference), by=call.user)


@routes.listing("isone/to-certify/", IsoneCertifierOut)
def list_isone_to_certify(call: Call) -> Any:
    """List the certifications that you are invited to sign."""
    return Mapped(inviting.invitations_of(call.user), lambda page: [*map(ToCertify, page)])


@routes.get(f"{_ASKED}/", IsoneCertifierOut)
def get_isone_to_certify(call: Call, reference: str) -> Any:
    """Read what you are asked to certify."""
    return ToCertify(get_object_or_404(inviting.invitations_of(call.user), submission__reference=reference))


@routes.post(f"{_ASKED}/sign/", IsoneCertifierOut, takes=IsoneCertificateIn)
def sign_isone_certificate(call: Call, reference: str) -> Any:
    """Make the statements and sign, as the invited certifier."""
    signing.sign(get_isone_to_certify(call, reference).certifier, by=call.user, **call.data)
    return get_isone_to_certify(call, reference)


@routes.post(f"{_ASKED}/decline/", IsoneCertifierOut, takes=ReasonIn)
def decline_isone_certificate(call: Call, reference: str) -> Any:
    """Decline, or take your signature back."""
    signing.decline(get_isone_to_certify(call, reference).certifier, by=call.user, **call.data)
    return get_isone_to_certify(call, reference)
