from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Day, In, Out
from api.v1.lookups import REVISION, SUBMISSION, found, own
from api.v1.submissions import SubmissionOut
from mvportal.files.responses import download
from reviews.rehearsals import services
from reviews.rehearsals.models import Bundle

routes = Routes("Rehearsals")


class OwnDeadlineIn(In):
    day = Day(allow_null=True, help_text="Null for the rulebook's.")


class RehearsalBundleOut(Out):
    pending = s.BooleanField(help_text="Send the same again while this is true.")
    sha256 = s.CharField(source="file_id", allow_null=True)


@routes.put(f"{SUBMISSION}/own-deadline/", SubmissionOut, takes=OwnDeadlineIn)
def set_own_deadline(call: Call, reference: str) -> Any:
    """Set a rehearsal's deadline, for your due dates and reminders. It stops nothing."""
    return services.set_own_deadline(own(call, reference), call.data["day"], by=call.user)


@routes.post(f"{REVISION}/bundle/", RehearsalBundleOut)
def order_bundle(call: Call, reference: str, number: int) -> Any:
    """Have a certified rehearsal's bundle made, to send to the operator: PDFs, workbook, uploads and package."""
    return services.order_bundle(get_object_or_404(own(call, reference).revisions, number=number), by=call.user)


@routes.download(f"{REVISION}/bundle/download/")
def download_bundle(call: Call, reference: str, number: int) -> Any:
    """Download a rehearsal's bundle, which is marked as not filed."""
    bundle = get_object_or_404(Bundle, revision__submission=own(call, reference), revision__number=number)
    return download(found(bundle.file), str(bundle))
