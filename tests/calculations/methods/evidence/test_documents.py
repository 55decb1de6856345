import pytest

from calculations.engine import calculate
from calculations.methods.evidence.documents import OnFile, names_document
from calculations.personal import looks_like

NO_DOCUMENT = (
    "|TBD|not signed|Not On File|NOT SIGNED|expired|Expired March 2023|C-1041 (expired)|INV-7 pending|Pending Signature"
    "|requested 5/1/24|to follow|to be provided|no contract|No signed copy|unsigned_contract.pdf|void|awaiting customer"
    "|N/A - see note|customer didn't sign|in progress|available on request|inspection scheduled|failed inspection"
)
DOCUMENTS = (
    "C-1041.pdf|Contract No. 17|No. 17|NO-2291|Notice-2024-07.pdf|Lost Creek School.pdf|Missing Link Brewing 2024"
    "|signed, not expired|Nonesuch Farms agreement|Non-exclusive license 4|Avoided cost memo|NA-1044|yes|88213"
)


def test_a_cell_that_says_a_document_is_wanting_names_none():
    assert [cell for cell in NO_DOCUMENT.split("|") if names_document(cell)] == []
    assert [cell for cell in DOCUMENTS.split("|") if not names_document(cell)] == []


def test_a_file_is_matched_by_its_name_and_never_by_a_part_of_it():
    held = OnFile(["all.zip/2024/c_1041.PDF", "INV 1-23.jpg", "2024-17.pdf", "17.pdf", "void.pdf"])
    found = ["C-1041", "c1041.pdf", "scans\\C 1041.pdf", "inv-1-23; C-1041", "2024/17"]
    absent = ["C-104", "C-10411", "INV 12-3", "C-1041; C-9", "2023/17", "void", "C-1041 expired", ""]
    assert [cell for cell in found + absent if held.named_by(cell)] == found


def test_coverage_tells_named_from_on_file(tmp_path):
    (tmp_path / "m.csv").write_text(
        "resource,measure,quantity,baseline_kw,installed_kw,summer_cf,winter_cf,account,contract,invoice,customer_ssn\n"
        "A,LED,1,2,1,1,1,40021077,C-1,I-1,1\nA,LED,2,2,1,1,1,40021078,C-2,I-2,2\nA,LED,5,2,1,1,1,40021079,void,I-3,3\n"
    )
    request = {"method": "evidence.coverage", "programme": "pjm-ee", "measures": "m.csv"}
    result = calculate(request | {"documents": ["c-1.pdf", "i-1.pdf", "i-3.pdf"]}, tmp_path)
    shares = ("rights", "rights_on_file", "proof", "proof_on_file", "complete_on_file")
    assert [result.values["resources"][0][f"{name}_share"] * 8 for name in shares] == [3, 1, 8, 6, 1]
    assert "personal_column" in [finding.code for finding in result.findings]
    assert result.tables["unused"][["heading", "looks_like"]].to_numpy().tolist() == [["customer_ssn", "tax_id"]]


@pytest.mark.parametrize(
    ("heading", "cells", "kind"),
    [
        ("CustomerSSN", [], "tax_id"),
        ("Remarks", ["called twice", "owner 078-05-1120"], "tax_id"),
        ("Ref", ["4111 1111 1111 1111", "5555555555554444", "378282246310005"], "card"),
        ("Ref", ["011000015", "021000021", "121000248"], "bank"),
        ("Contact", ["(215) 555-0142"], "phone"),
        ("Lighting retrofit", ["2024-05-01", "123-45-67890"], None),
        ("Project", ["011000016", "021000022", "121000248"], None),
        ("Lamp bank", ["4"], None),
    ],
)
def test_personal_numbers_are_told_by_heading_or_by_cells(heading, cells, kind):
    assert looks_like(heading, cells) == kind
