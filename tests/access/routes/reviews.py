from tests.access.matrix import ANY_AUDITOR, ANY_REVIEWER, REVIEWERS, Route


def in_review(stage, **more):
    return {"reference": stage.in_review.reference, **more}


def accepted(stage, **more):
    return {"reference": stage.accepted.reference, **more}


def operator_only(arguments, data=lambda stage: {}):
    return Route({"reviewer"}, arguments, "post", data, forbidden={"assigned"})


_ROUTES = {
    "queue": Route(ANY_REVIEWER),
    "queue searched": Route(ANY_REVIEWER, query="?show=all&q=Provider"),
    "records": Route(ANY_AUDITOR),
    "workbench": Route(REVIEWERS, in_review),
    "workbench decided": Route(REVIEWERS, accepted),
    "workbench of a draft": Route(set(), lambda stage: {"reference": stage.waiting.reference}),
    "start_review": Route(REVIEWERS, in_review, "post"),
    "run_again": Route(REVIEWERS, in_review, "post"),
    "mark": Route(
        REVIEWERS,
        lambda stage: in_review(stage, number=1, section="metering"),
        "post",
        lambda _: {"verdict": "adequate"},
    ),
    "mark_read": Route(REVIEWERS, lambda stage: in_review(stage, number=1), "post", lambda _: {"sections": "metering"}),
    "comment": Route(REVIEWERS, in_review, "post", lambda _: {"text": "Hi", "audience": "shared"}),
    "decide": Route(REVIEWERS, in_review),
    "decide by post": Route(REVIEWERS, in_review, "post", lambda _: {"revision": 1, "outcome": "approved"}),
    "assign": operator_only(in_review, lambda stage: {"assignee": stage.reviewer.pk}),
    "assign_many": Route(
        {"reviewer", "other_operator"},
        method="post",
        data=lambda stage: {"submissions": stage.in_review.reference, "to": "nobody"},
    ),
    "grant": operator_only(accepted, lambda stage: {"organisation": stage.audit_firm.pk}),
    "revoke": operator_only(lambda stage: accepted(stage, organisation=stage.audit_firm.pk)),
}
ROUTES = {f"reviews:{name}": route for name, route in _ROUTES.items()}
