from typing import Any, Literal

from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Id, Moment, Out, Programme, Query, Year
from api.v1.common import DossierOut, NamedOut, OccasionOut
from api.v1.lookups import REVISION, SUBMISSION, first, readable, with_files
from mvportal.files.models import StoredFile
from mvportal.files.responses import download
from reviews.packages.signing import fingerprint
from submissions import access
from submissions.documents.services import Listed, documents_of, wait_for_documents
from submissions.dossiers import Dossier
from submissions.histories import head_of
from submissions.models import Revision

routes = Routes("Revisions and documents")


class RevisionOut(Out):
    """A submission as it was certified and received."""

    reference = s.CharField(source="submission.reference")
    number = s.IntegerField()
    programme = s.CharField(source="submission.programme")
    kind = s.CharField(source="submission.kind_key")
    occasion = OccasionOut(source="submission.occasion")
    provider = NamedOut(source="submission.organisation")
    title = s.CharField()
    sha256 = s.CharField()
    received_at = s.DateTimeField()
    decision_due = s.DateField(allow_null=True)
    officer_name = s.CharField()
    officer_title = s.CharField()


class ReceiptOut(RevisionOut):
    """Keep it: with the last two fields, `mvportal verify` shows that a later package has not been rewritten."""

    history_head = s.SerializerMethodField(help_text="The hash of the entry that recorded it.")
    key_fingerprint = s.SerializerMethodField(help_text="Of the key that signs audit packages.")

    def get_history_head(self, revision: Revision) -> str | None:
        return head.hash if (head := head_of(revision)) else None

    def get_key_fingerprint(self, revision: Revision) -> str:
        return fingerprint()


class RevisionQuery(Query):
    programme = Programme(source="submission__programme")
    kind = s.CharField(source="submission__kind_key")
    year = Year(source="submission__year")
    provider = Id(source="submission__organisation")
    resource = Id(source="resources")
    received_since = Moment(source="received_at__gte")


class DocumentOut(Out):
    name = s.CharField(source="paper.name")
    state = s.SerializerMethodField()
    sha256 = s.CharField(source="document.file_id", allow_null=True)
    size = s.IntegerField(source="document.file.size", allow_null=True)
    made_at = s.DateTimeField(source="document.made_at", allow_null=True)

    def get_state(self, listed: Listed) -> Literal["pending", "made", "failed"]:
        return "made" if listed.document else "failed" if listed.failed else "pending"


def _revisions(call: Call) -> QuerySet[Revision]:
    return access.readable_revisions(call.user).defer("content_json").order_by("-pk")


@routes.listing("revisions/", RevisionOut, query=RevisionQuery)
def list_all_revisions(call: Call) -> Any:
    """List every revision that you may read, newest first."""
    return _revisions(call).filter(**call.query)


@routes.listing(f"{SUBMISSION}/revisions/", RevisionOut)
def list_revisions(call: Call, reference: str) -> Any:
    """List a submission's revisions, newest first. An auditor gets those that have been decided."""
    revisions = _revisions(call).filter(submission__reference=reference)
    if not revisions.exists() and not access.own_submissions(call.user).filter(reference=reference).exists():
        raise Http404
    return revisions


@routes.get(f"{REVISION}/", ReceiptOut)
def get_revision(call: Call, reference: str, number: int) -> Any:
    """Read a revision's receipt."""
    return readable(call, reference, number)


@routes.get(f"{REVISION}/dossier/", DossierOut)
def get_dossier(call: Call, reference: str, number: int) -> Any:
    """Read all that a revision says, with its figures."""
    return Dossier.of_revision(readable(call, reference, number))


@routes.download(f"{REVISION}/files/<slug:sha256>/download/")
def download_revision_file(call: Call, reference: str, number: int, sha256: str) -> Any:
    """Download a file that a revision's content names."""
    record = first(each for each in with_files(call, reference, number).content.files if each.sha256 == sha256)
    return download(StoredFile.objects.get(pk=sha256), record.name)


@routes.listing(f"{REVISION}/documents/", DocumentOut)
def list_documents(call: Call, reference: str, number: int) -> Any:
    """List a revision's PDFs: its text, its certificate and its letters. Ask again while one is pending."""
    revision = readable(call, reference, number)
    wait_for_documents(revision, listed := documents_of(revision))
    return listed


@routes.download(f"{REVISION}/documents/<str:name>/download/")
def download_document(call: Call, reference: str, number: int, name: str) -> Any:
    """Download a PDF."""
    document = get_object_or_404(with_files(call, reference, number).documents, name=name)
    return download(document.file, document.name)
