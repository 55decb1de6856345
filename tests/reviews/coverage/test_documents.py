import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.market.models import ParameterValue
from programmes.pjm_ee.demo.accounts import measures_of
from reviews.coverage.checks import CODES
from reviews.coverage.selectors import matching_of, rows_for
from reviews.coverage.services import upload_documents
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from tests.reviews.coverage.support import approved_with_documents, zip_of


def test_named_is_told_from_on_file_and_each_share_opens_to_its_rows(world, signed_in):
    def spoil(rows):
        rows[0]["rights_document"], rows[1]["rights_document"] = "not signed", "C-77"

    resource = world.resource()
    plan = approved_with_documents(world, [resource], change=spoil)
    matching = matching_of(Dossier.of_revision(plan.revision))
    totals = matching.totals[str(resource.pk)]
    assert [totals[f"{kind}_rows"] for kind in ("rights", "rights_on_file", "proof", "proof_on_file")] == [
        23,
        22,
        24,
        0,
    ]
    assert (matching.documents - matching.unmatched, list(plan.revision.matchings.all())) == (22, [matching])
    assert "documents.zip/stray.pdf" in matching.remarks["unmatched"]
    lacking = rows_for(world.reviewer, plan.revision, resource.pk, "rights_on_file")[:9]
    assert {row["rights_document"] for row in lacking} == {"not signed", "C-77"}
    assert sum(row["kw"] for row in lacking) == pytest.approx(totals["kw"] - totals["rights_on_file_kw"])

    client, place = signed_in(world.reviewer), [plan.reference, 1, resource.pk]
    assert "Documents named and on file" in client.get(reverse("reviews:workbench", args=[plan])).text
    assert "2 rows" in client.get(reverse("coverage:rows", args=place), {"lacking": "rights_on_file"}).text
    held = next(row for row in rows_for(world.reviewer, plan.revision, resource.pk) if row["rights_files"])
    opened = client.get(reverse("coverage:document", args=[*place, held["id"], 1]))
    assert b"".join(opened.streaming_content).decode() == f"The bytes of contracts/{held['rights_document']}.pdf"
    assert client.get(reverse("coverage:document", args=[*place, lacking[0]["id"], 1])).status_code == 404


def test_thin_evidence_is_a_finding_with_its_megawatts(world, signed_in):
    ParameterValue.objects.create(programme="pjm-ee", name="evidenced_kinds", value=["initial-plan"])
    resource = world.resource()
    draft, rows = world.a.answered("Thin", world.auction, [resource]), measures_of([resource])[:2]
    plain = {"quantity": 1000, "baseline_kw": 0.3, "installed_kw": 0.1, "summer_cf": 1, "in_service_rate": 1}
    world.a.upload_measures(draft, [rows[0] | plain, rows[1] | plain | {"quantity": 500, "rights_document": "expired"}])

    def found():
        settle()
        return {each.code: each.message for each in findings_for(Dossier.of_draft(draft)) if each.code in CODES}

    assert found() == {
        "thin_evidence": "Of the 0.300 MW in the rows, 0.100 MW lack a rights document. At stake: 0.100 MW.",
        "evidence_not_on_file": "Rows name documents that are not on file here. At stake: 0.200 MW.",
    }
    uploads = [zip_of([rows[0]["rights_document"]]), ContentFile(b"x", name=f"{rows[0]['proof_of_installation']}.jpg")]
    upload_documents(draft, [*uploads, ContentFile(b"no archive", name="broken.zip")], by=world.a.preparer)
    assert list(found()) == ["thin_evidence"]
    page = signed_in(world.a.preparer).get(reverse("coverage:documents", args=[draft])).text
    assert "broken.zip cannot be opened" in page
