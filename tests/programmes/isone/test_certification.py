import pytest

from programmes.isone.demo import accounts
from submissions.documents.jobs import make_documents
from submissions.documents.kinds import documents_due
from submissions.due import due_for
from tests.pdfs import text_of
from tests.programmes.isone.region import JULY, JUNE, YEAR, approved, codes, on

SAMPLED = {"uses_sampling": True, "achieved_precision": 10, "sampling_complies": True}


@pytest.fixture
def draft(region):
    with on("2024-09-10"):
        yield region.a.certification([region.engine], YEAR)


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({"certifier": {"certifier_organisation": "provider  a"}}, {"not_independent"}),
        ({"certifier": {"certifier_email": "Officer@example.com"}}, {"not_independent"}),
        ({"certifier": {"certified_on": "2024-05-31"}}, {"certificate_date"}),
        ({"certifier": {"certified_on": "2024-09-11"}}, {"certificate_date"}),
        ({"sampling_statement": SAMPLED}, set()),
        ({"sampling_statement": SAMPLED | {"achieved_precision": 10.1}}, {"weak_precision"}),
    ],
)
def test_what_stops_a_certification(region, draft, answers, expected):
    region.answer(draft, **answers)
    assert codes(draft) == expected


def test_it_is_due_for_the_resources_that_it_does_not_cover_and_names_unreported_months(region, draft):
    (due,) = (due for due in due_for(region.a.organisation) if due.key.endswith("certification:2024/25"))
    assert (due.about, due.deadline.day) == ("Lights and Peaker", YEAR.end)
    region.reported(region.engine, JUNE)
    assert codes(draft, "warning") == {"months_unreported"}
    region.reported(region.engine, JULY)
    assert codes(draft, "warning") == set()


def test_the_pdf_holds_the_certifier_the_sampling_statement_and_the_approved_months(region, draft):
    july = region.accepted(region.engine)
    deviation = {"deviation": "Two <b>loggers</b> failed", "action": "Sites were added"}
    region.answer(draft, sampling_statement=SAMPLED | {"sampling_complies": False, "sampling_deviations": [deviation]})
    revision = accounts.approve(region.a.submit(draft), by=region.reviewer)
    paper = next(each for each in documents_due(revision) if each.kind == "accuracy")
    make_documents(revision, only=paper.name)
    text = text_of(revision.documents.get())
    for expected in ("for Evaluation firm, certified", "deviated from", "Two <b>loggers", "July 2024"):
        assert expected in text
    assert f"{approved(july)['performance_mw']:.3f} MW" in text
