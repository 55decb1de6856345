from mvportal.jobs.runner import run_queued
from programmes.pjm_ee.demo.accounts import measures_of
from reviews.assignment import assign
from reviews.double_claims.resolving import ask_provider
from reviews.double_claims.selectors import FIND
from tests.access.matrix import ANY_REVIEWER, PROVIDER, REVIEWERS, Route


def set_stage(stage):
    """Provider A repeats a row, lacks a rights document, and has been asked about it."""
    secret = stage.in_review.title.split()[0]
    resource = stage.a.resource(f"{secret} repeated", "PECO", stage.auction.year - 1)
    draft = stage.a.answered(f"{secret} repeated", stage.auction, [resource])
    stage.a.upload_measures(draft, [measures_of([resource])[0] | {"rights_document": ""}] * 2)
    stage.a.claim(draft)
    stage.repeated = stage.a.submit(draft)
    run_queued(only=(FIND,))
    assign(draft, stage.people["assigned"], by=stage.reviewer)
    ask_provider(draft.revision, draft.revision.matches.all(), by=stage.reviewer, question="Is this one job?")


def repeated(stage):
    return {"reference": stage.repeated.reference, "number": 1}


def gaps(stage):
    return {"reference": stage.repeated.reference, "calculation": stage.repeated.analyses.get().calculation_id}


_RESOLUTION = {"everything": "on", "newest": 10**9, "outcome": "distinct", "note": "Two floors."}
_ROUTES = {
    "unresolved": Route(ANY_REVIEWER),
    "matches": Route(REVIEWERS, repeated),
    "matches resolved": Route(REVIEWERS, repeated, "post", lambda _: _RESOLUTION),
    "matches_csv": Route(REVIEWERS, repeated),
    "run_again": Route(REVIEWERS, repeated, "post"),
    "rows": Route(PROVIDER, repeated),
    "rows_csv": Route(PROVIDER, repeated),
    "gaps": Route(PROVIDER | REVIEWERS, gaps),
}
ROUTES = {f"double_claims:{name}": route for name, route in _ROUTES.items()}
