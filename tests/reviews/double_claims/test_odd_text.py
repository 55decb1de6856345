"""Whatever one provider's file holds, it is filed and printed, and the others' filings go on."""

import pytest

from calculations.readers.tables import table
from reviews.double_claims.models import Match
from reviews.double_claims.resolving import resolve
from submissions.documents.jobs import make_documents
from submissions.states import State
from tests.reviews.double_claims.test_double_claims import SITE


@pytest.fixture
def file_as_released(filed, monkeypatch):
    """The first release left NUL in results, their tables and registers."""

    def file(provider, *rows):
        with monkeypatch.context() as patch:
            patch.setattr(table, "without_nul", lambda column: column)
            return filed(provider, *rows)

    return file


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Mill\0East", "Mill\ufffdEast"),
        ("Mill\x0b\uffff\U0001f3ed", "Mill\x0b\uffff\U0001f3ed"),
        ("M" * 200_000, "M" * 500),
    ],
    ids=["NUL", "controls", "long"],
)
def test_a_stored_cell_stops_no_other_providers_approval(world, filed, file_as_released, text, shown):
    theirs = file_as_released(world.b, SITE | {"site": text, "measure": f"Chiller {text}"})
    world.decided(theirs, State.DENIED, inadequacies={"metering": "Too brief."})
    ours = filed(world.a, SITE)
    [match] = Match.objects.filter(revision=ours.revision)
    assert match.other_row["site"] == shown
    resolve(ours.revision, ours.revision.matches.all(), outcome="distinct", note="Two chillers.", by=world.reviewer)
    assert world.decided(ours, State.APPROVED).state == State.APPROVED


def test_a_stored_finding_that_quotes_nul_is_decided_and_printed(world, file_as_released):
    submission = file_as_released(world.a, SITE | {"baseline_type": "old\0\x0b\uffffone"})
    world.decided(submission, State.APPROVED)
    assert any("“old" in finding["message"] for finding in submission.revision.decisions.get().findings)
    make_documents(submission.revision)
    assert submission.revision.documents.count() >= 2
