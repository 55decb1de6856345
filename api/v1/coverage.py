from typing import Any

from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Files, In, Out, Query
from api.v1.common import JobOut
from api.v1.lookups import REVISION, SUBMISSION, own, readable
from mvportal.files.responses import download, download_csv
from reviews.coverage import exports, selectors
from reviews.coverage.panels import context_of
from reviews.coverage.services import upload_documents
from submissions.dossiers import Dossier

routes = Routes("Documents on file")
_ROWS = f"{REVISION}/resources/<int:resource>/evidence-rows"


class EvidenceShareOut(Out):
    resource = s.IntegerField(source="resource.id")
    resource_name = s.CharField(source="resource.name")
    mw = s.FloatField()
    rows = s.IntegerField()
    shares = s.DictField(child=s.FloatField(), help_text="By kind of evidence, the share of the MW that has it.")


class OnFileOut(Out):
    job = JobOut(allow_null=True, help_text="None while there are no documents to match, or no rows.")
    resources = EvidenceShareOut(many=True)
    documents = s.IntegerField()
    unmatched = s.IntegerField(help_text="How many of the documents no row names.")


class EvidenceDocumentsIn(In):
    files = Files(help_text="Single documents, or ZIPs of them.")


class EvidenceRowOut(Out):
    id = s.IntegerField()
    file = s.CharField()
    sheet = s.CharField()
    row = s.IntegerField()
    site = s.CharField()
    address = s.CharField()
    account = s.CharField()
    measure = s.CharField()
    kw = s.FloatField()
    rights_document = s.CharField()
    proof_of_installation = s.CharField()
    rights_files = s.ListField(child=s.CharField())
    proof_files = s.ListField(child=s.CharField())
    lacks = s.SerializerMethodField()

    def get_lacks(self, row: dict[str, Any]) -> list[str]:
        return [kind for kind in selectors.KINDS if not row[f"has_{kind}"]]


class LackingQuery(Query):
    lacking = s.ChoiceField(list(selectors.KINDS))


def _on_file(dossier: Dossier) -> dict[str, Any]:
    context = context_of(dossier)
    counts = {name: getattr(context["matching"], name, 0) for name in ("documents", "unmatched")}
    return {"job": getattr(context["matching"], "job", None), "resources": context["shares"], **counts}


@routes.get(f"{SUBMISSION}/draft/documents-on-file/", OnFileOut)
def get_draft_documents_on_file(call: Call, reference: str) -> Any:
    """See how much of your draft has its contracts and proofs on file."""
    return _on_file(Dossier.of_draft(own(call, reference)))


@routes.post(f"{SUBMISSION}/draft/documents-on-file/", OnFileOut, takes=EvidenceDocumentsIn)
def upload_evidence_documents(call: Call, reference: str) -> Any:
    """Upload contracts and proofs in bulk. They are matched to the rows by name."""
    upload_documents(own(call, reference), call.data["files"], by=call.user)
    return get_draft_documents_on_file(call, reference)


@routes.get(f"{REVISION}/documents-on-file/", OnFileOut)
def get_documents_on_file(call: Call, reference: str, number: int) -> Any:
    """See how much of a revision names its contracts and proofs, and how much has them on file."""
    return _on_file(Dossier.of_revision(readable(call, reference, number)))


@routes.listing(f"{_ROWS}/", EvidenceRowOut, query=LackingQuery)
def list_evidence_rows(call: Call, reference: str, number: int, resource: int) -> Any:
    """List a resource's rows with their evidence, largest first."""
    return selectors.rows_for(call.user, readable(call, reference, number), resource, **call.query)


@routes.download(f"{_ROWS}/download/", query=LackingQuery)
def download_evidence_rows(call: Call, reference: str, number: int, resource: int) -> Any:
    """Download them, as CSV."""
    rows = list_evidence_rows(call, reference, number, resource)
    return download_csv(exports.as_csv(rows), f"{reference}-r{number}-resource-{resource}-rows.csv")


@routes.download(f"{_ROWS}/<int:row>/documents/<int:nth>/")
def download_evidence_document(call: Call, reference: str, number: int, resource: int, row: int, nth: int) -> Any:
    """Download a document by the `id` of its row. They count from 1: its `rights_files`, then its `proof_files`."""
    return download(*selectors.document_for(call.user, readable(call, reference, number), resource, row, nth))
