"""Two providers who claim some of the same sites, and one who files last year's installations again."""

from datetime import timedelta
from typing import Any

from mvportal.demo.loading import days_ago
from programmes.pjm_ee.demo.accounts import Provider, measures_of, reviewer
from programmes.pjm_ee.demo.plans import open_auction
from reviews.assignment import start_review
from reviews.decisions import decide
from reviews.double_claims.models import Match, Resolution
from reviews.double_claims.resolving import ask_provider, resolve
from reviews.verdicts import Verdict
from submissions.models import Resource, Submission
from submissions.states import State

Row = dict[str, Any]

_SHORT = {"Street": "St.", "Avenue": "Ave", "Road": "Rd", "Lane": "Ln", "Drive": "Dr."}


def double_claims() -> None:
    first, second, period = Provider("A"), Provider("B"), open_auction().year - 1
    with days_ago(9):
        stores = first.resource("PPL retail stores", "PPL", period)
        older = second.resource("PPL distribution centers", "PPL", period - 1)
        theirs, old = measures_of([stores]), measures_of([older])
        earlier = [_file(first, "Retail stores", stores, theirs), _file(second, "Distribution centers", older, old)]
    with days_ago(7):
        for submission in earlier:
            decide(submission, Verdict(State.APPROVED, 1), by=reviewer())
    with days_ago(2):
        centres = second.resource("PPL shopping centers", "PPL", period)
        rows = _with_gaps(measures_of([centres]))
        rows += [rows[0], *(_respelled(row) for row in theirs[:3]), _next_door(theirs[3]), _a_year_on(old[0])]
        contested = _file(second, "Shopping centers", centres, [row | {"resource": centres.name} for row in rows])
    with days_ago(1):
        _review(contested)


def _file(provider: Provider, title: str, resource: Resource, rows: list[Row]) -> Submission:
    draft = provider.answered(title, open_auction(), [resource])
    provider.upload_measures(draft, rows)
    provider.claim(draft)
    return provider.submit(draft)


def _with_gaps(rows: list[Row]) -> list[Row]:
    for row in rows[2:7]:
        row["rights_document"] = "TBD"
    for row in rows[5:9]:
        row["proof_of_installation"] = ""
    commonest = max(rows, key=lambda row: sum(other["measure"] == row["measure"] for other in rows))
    commonest["winter_cf"] = 1.0 if commonest["winter_cf"] < 0.7 else 0.4
    return rows


def _respelled(row: Row) -> Row:
    """As a second contractor would record the job."""
    address = " ".join(_SHORT.get(word, word) for word in row["address"].split()).upper()
    return row | {"address": address, "account": "", "site": "", "measure": row["measure"].upper()}


def _next_door(row: Row) -> Row:
    return row | {"account": row["account"][::-1], "site": "Second tenant", "quantity": row["quantity"] // 2 + 1}


def _a_year_on(row: Row) -> Row:
    return row | {"installation_date": row["installation_date"] + timedelta(days=366)}


def _review(submission: Submission) -> None:
    start_review(submission, by=reviewer())
    revision = submission.revisions.get()
    repeated = Match.objects.filter(revision=revision, relation=Match.Relation.WITHIN)
    note = "Both rows cite one invoice."
    resolve(revision, repeated, by=reviewer(), outcome=Resolution.Outcome.DISALLOWED, note=note)
    certain = Match.objects.filter(
        revision=revision, relation=Match.Relation.RIVAL, confidence=Match.Confidence.CERTAIN
    )
    question = "Please send the customers' signed agreements that give you exclusive authority over these savings."
    ask_provider(revision, certain, by=reviewer(), question=question)
