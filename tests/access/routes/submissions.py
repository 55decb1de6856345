from tests.access.matrix import PROVIDER, REVIEWERS, RIVAL, Route

READERS = PROVIDER | REVIEWERS | {"auditor"}


def desk(stage):
    return {"organisation": stage.a.organisation.pk, "programme": "pjm-ee"}


def spare(stage):
    return {"resource": stage.spare_resource.pk}


def draft(stage, **more):
    return {"reference": stage.unsent.reference, **more}


def waiting(stage):
    return {"reference": stage.waiting.reference}


def claim(stage):
    return draft(stage, resource=stage.unsent.claims.get().resource_id)


def analysis(stage):
    return draft(stage, analysis=stage.unsent.analyses.get().pk)


def upload(stage):
    return draft(stage, attachment=stage.unsent.attachments.get(slot="measures").pk)


def revision(stage, **more):
    return {"reference": stage.accepted.reference, "number": 1, **more}


def table_of(submission):
    return {"calculation": submission.analyses.get().calculation_id, "name": "measures"}


_ROUTES = {
    "home": Route(PROVIDER | RIVAL),
    "list": Route(PROVIDER | RIVAL),
    "choose_kind": Route(PROVIDER | RIVAL),
    "start": Route(PROVIDER, lambda stage: desk(stage) | {"kind": "initial-plan"}),
    "resources": Route(PROVIDER | RIVAL),
    "add_resource": Route(PROVIDER, desk),
    "resource": Route(PROVIDER, spare),
    "edit_resource": Route(PROVIDER, spare),
    "delete_resource": Route(PROVIDER, spare, "post"),
    "detail": Route(PROVIDER, draft),
    "detail in review": Route(PROVIDER, lambda stage: {"reference": stage.in_review.reference}),
    "detail denied": Route(PROVIDER, lambda stage: {"reference": stage.refused.reference}),
    "rename": Route(PROVIDER, draft),
    "comment": Route(
        PROVIDER, lambda stage: {"reference": stage.in_review.reference}, "post", lambda _: {"text": "Hi"}
    ),
    "section": Route(PROVIDER, lambda stage: draft(stage, key="equipment")),
    "claims": Route(PROVIDER, draft),
    "claim": Route(PROVIDER, claim),
    "remove_claim": Route(PROVIDER, claim, "post"),
    "add_analysis": Route(PROVIDER, draft),
    "analysis": Route(PROVIDER, analysis),
    "analysis_result": Route(PROVIDER, analysis),
    "run_again": Route(PROVIDER, analysis, "post"),
    "remove_analysis": Route(PROVIDER, analysis, "post"),
    "table": Route(PROVIDER, lambda stage: draft(stage, **table_of(stage.unsent))),
    "workbook": Route(PROVIDER, lambda stage: draft(stage, name="measures")),
    "file": Route(PROVIDER, upload),
    "check": Route(PROVIDER, draft),
    "certify": Route({"officer"}, waiting, forbidden={"preparer"}),
    "return_to_draft": Route(PROVIDER, waiting),
    "withdraw": Route(PROVIDER, draft),
    "withdraw in review": Route(
        {"officer"},
        lambda stage: {"reference": stage.in_review.reference},
        "post",
        lambda _: {"reason": "Put off"},
        forbidden={"preparer"},
    ),
    "reopen": Route(PROVIDER, lambda stage: {"reference": stage.refused.reference, "way": "correct"}, "post"),
    "revision": Route(READERS, revision),
    "revision undecided": Route(
        PROVIDER | REVIEWERS, lambda stage: revision(stage, reference=stage.in_review.reference)
    ),
    "documents": Route(READERS, revision),
    "document": Route(READERS, lambda stage: revision(stage, name=stage.accepted.revision.documents.first().name)),
    "revision_file": Route(READERS, lambda stage: revision(stage, sha256=stage.accepted.attachments.get().file_id)),
    "revision_file of a draft": Route(
        set(), lambda stage: revision(stage, sha256=stage.unsent.attachments.first().file_id)
    ),
    "revision_table": Route(READERS, lambda stage: revision(stage, **table_of(stage.accepted))),
    "revision_table of a draft": Route(set(), lambda stage: revision(stage, **table_of(stage.unsent))),
}
ROUTES = {f"submissions:{name}": route for name, route in _ROUTES.items()}
