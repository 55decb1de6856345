from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Out
from api.v1.common import JobOut
from api.v1.lookups import SUBMISSION, own
from calculations.personal import PERSONAL
from submissions.unused.selectors import unused_in
from submissions.unused.services import order_copy

routes = Routes("Unused columns")


class UnusedColumnOut(Out):
    sheet = s.CharField()
    heading = s.CharField()
    looks_like = s.ChoiceField(["", *PERSONAL], allow_blank=True, help_text="The kind of personal data, if any.")


class UnusedColumnsOut(Out):
    file = s.IntegerField(source="attachment.pk")
    name = s.CharField(source="attachment.name")
    columns = UnusedColumnOut(many=True)
    job = JobOut(allow_null=True, help_text="The last that was to make a copy without them.")


@routes.listing(f"{SUBMISSION}/unused-columns/", UnusedColumnsOut)
def list_unused_columns(call: Call, reference: str) -> Any:
    """List the columns of your uploads that would be filed without being used."""
    return unused_in(own(call, reference))


@routes.post(f"{SUBMISSION}/unused-columns/<int:file>/copy/", JobOut)
def copy_without_unused_columns(call: Call, reference: str, file: int) -> Any:
    """Have a copy without those columns take the file's place, if it gives the same figures."""
    return order_copy(get_object_or_404(own(call, reference).attachments, pk=file), by=call.user)
