from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_renamed
from api.core.operations import Call, Routes
from api.core.shapes import Id, In, Keyed, Out, Query
from api.v1.common import NamedOut, OccasionOut
from mvportal.accounts.models import Role
from mvportal.files.responses import download
from reviews.brought_in.documents import add_documents
from reviews.brought_in.selectors import readable_approvals

routes = Routes("Brought in from outside")


class OutsideDocumentOut(Out):
    name = s.CharField(help_text="What a table's rows call it.")
    sha256 = s.CharField(source="file_id")


class OutsideDocumentIn(In):
    file = s.FileField()


class OutsideApprovalOut(Out):
    id = s.IntegerField()
    programme = s.CharField()
    resource = NamedOut()
    provider = NamedOut(source="resource.organisation")
    occasion = OccasionOut()
    terms = Keyed(help_text="Its figures, and whatever else its program asks, by the table's column.")
    approved_on = s.DateField()
    document = OutsideDocumentOut()
    brought_by = NamedOut()
    brought_at = s.DateTimeField()


class OutsideApprovalQuery(Query):
    resource = Id()


@routes.create("brought-in/documents/", OutsideDocumentOut, takes=OutsideDocumentIn, roles=(Role.REVIEWER,))
def upload_outside_document(call: Call) -> Any:
    """Upload an approval letter, as the operator. Then name it in a table whose kind ends in `-brought-in`."""
    with fields_renamed(letters="file"):
        return add_documents(call.organisation, [call.data["file"]], by=call.user)[0]


@routes.listing("brought-in/", OutsideApprovalOut, query=OutsideApprovalQuery)
def list_outside_approvals(call: Call) -> Any:
    """List the approvals that were given outside the portal. Of several for a resource and auction, the last holds."""
    return readable_approvals(call.user).filter(**call.query)


@routes.download("brought-in/<int:approval>/document/")
def download_outside_document(call: Call, approval: int) -> Any:
    """Download the document of an approval that was given outside the portal."""
    document = get_object_or_404(readable_approvals(call.user), pk=approval).document
    return download(document.file, document.name)
