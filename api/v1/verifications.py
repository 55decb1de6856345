from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import In, Out
from api.v1.common import JobOut
from reviews.verifying.models import Verification
from reviews.verifying.services import VERIFYING_ROLES, order_verification

routes = Routes("Audit packages")


class VerificationOut(Out):
    id = s.IntegerField()
    name = s.CharField()
    sha256 = s.CharField(help_text="Of the upload.")
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField(help_text="The portal could not finish. A package that fails the check has a report.")
    job = JobOut(allow_null=True)
    report = s.SerializerMethodField(help_text="What `mvportal verify --json` prints.")
    asked_at = s.DateTimeField()
    kept_until = s.DateTimeField()

    @extend_schema_field({"type": ["object", "null"], "additionalProperties": True})
    def get_report(self, verification: Verification) -> Any:
        return verification.report and verification.report.model_dump(mode="json")


class VerificationIn(In):
    package = s.FileField()
    key = s.CharField(max_length=200, required=False, help_text="The fingerprint of the key that should have signed.")
    receipts = s.ListField(
        child=s.CharField(max_length=200), required=False, max_length=100, help_text="Heads of the history."
    )


@routes.create("verifications/", VerificationOut, takes=VerificationIn, roles=VERIFYING_ROLES)
def create_verification(call: Call) -> Any:
    """Have the portal verify a package. Only `mvportal verify`, on your own computer, is independent of the portal."""
    return order_verification(by=call.user, **call.data)


@routes.listing("verifications/", VerificationOut, roles=VERIFYING_ROLES)
def list_verifications(call: Call) -> Any:
    """List the checks that you have asked for, newest first."""
    return call.user.verifications.select_related("job")


@routes.get("verifications/<int:verification>/", VerificationOut)
def get_verification(call: Call, verification: int) -> Any:
    """Read how far a check has come, and its report."""
    return get_object_or_404(call.user.verifications, pk=verification)
