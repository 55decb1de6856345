from mvportal.demo.loading import settle
from programmes.pjm_ee.demo.accounts import measures_of
from reviews.assignment import assign
from submissions.changes.covers import covers_of
from submissions.dossiers import Dossier
from submissions.workflow import steps
from tests.access.matrix import PROVIDER, REVIEWERS, Route
from tests.access.stage import SECRET


def _correction(stage, name):
    resource = stage.a.resource(f"{SECRET} {name}", "PECO", stage.auction.year - 1)
    draft = steps.reopen(stage.denied(resources=[resource]), "correct", by=stage.a.preparer)
    stage.a.upload_measures(draft, measures_of([resource])[1:])
    assert covers_of(Dossier.of_draft(draft))[0].measures
    settle()
    return draft


def set_stage(stage):
    stage.correcting = _correction(stage, "correcting")
    stage.corrected = stage.a.submit(_correction(stage, "corrected"))
    assign(stage.corrected, stage.people["assigned"], by=stage.reviewer)


ROUTES = {
    "changes:draft_measures": Route(
        PROVIDER, lambda stage: {"reference": stage.correcting.reference, "cover": "revised"}
    ),
    "changes:measures": Route(
        PROVIDER | REVIEWERS, lambda stage: {"reference": stage.corrected.reference, "number": 2, "cover": "revised"}
    ),
}
