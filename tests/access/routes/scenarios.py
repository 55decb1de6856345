from mvportal.demo.loading import settle
from submissions.dossiers import Dossier
from submissions.scenarios.changes import checked_change
from submissions.scenarios.services import start_scenario
from tests.access.matrix import PROVIDER, REVIEWERS, Call, Route
from tests.access.stage import DRAFT_SECRET, INTERNAL_SECRET

AUTHOR = {"reviewer"}


def _change(reason="Another", row=3):
    return {"reason": reason, "leave_out": {"table": "measures", "rows": [row]}}


def _started(dossier, secret, by):
    change = checked_change(dossier, dossier.content.calculations[0].analysis, _change(secret, 2))
    return start_scenario(dossier, [change], title=secret, by=by)


def set_stage(stage):
    stage.scenario = _started(Dossier.of_revision(stage.in_review.revision), INTERNAL_SECRET, stage.reviewer)
    stage.own_scenario = _started(Dossier.of_draft(stage.unsent), DRAFT_SECRET, stage.a.preparer)
    settle()


def reference(stage):
    return stage.in_review.reference


def draft(stage):
    return stage.unsent.reference


def analysis(stage):
    return stage.in_review.analyses.get().pk


def change(stage):
    return stage.scenario.changes.get().pk


REVIEWED = (reference, lambda stage: stage.scenario.pk)
OWN = (draft, lambda stage: stage.own_scenario.pk)


def reviewed(stage):
    return {"reference": reference(stage), "scenario": stage.scenario.pk}


def own(stage):
    return {"reference": draft(stage), "scenario": stage.own_scenario.pk}


def one_change(stage):
    return reviewed(stage) | {"change": change(stage)}


def table(stage):
    return {"reference": reference(stage), "version": 1, "analysis": analysis(stage), "key": "measures"}


def typed(stage):
    return {"action": "leave_out", "rows": "4", "reason": "Another"}


ROUTES = {
    "scenarios:choose": Route(PROVIDER | REVIEWERS, lambda stage: {"reference": reference(stage), "version": 1}),
    "scenarios:choose draft": Route(PROVIDER, lambda stage: {"reference": draft(stage), "version": "draft"}),
    "scenarios:add_change": Route(PROVIDER | REVIEWERS, table),
    "scenarios:add_change saved": Route(PROVIDER | REVIEWERS, table, "post", typed),
    "scenarios:scenario": Route(AUTHOR, reviewed),
    "scenarios:scenario own": Route(PROVIDER, own),
    "scenarios:edit_change": Route(AUTHOR, one_change),
    "scenarios:remove_change": Route(AUTHOR, one_change, "post"),
    "scenarios:rename": Route(AUTHOR, reviewed, "post", lambda stage: {"title": "Renamed"}),
    "scenarios:run_again": Route(AUTHOR, reviewed, "post"),
    "scenarios:copy": Route(AUTHOR, reviewed, "post"),
    "scenarios:delete": Route(AUTHOR, reviewed, "post"),
    "scenarios:correct": Route(PROVIDER, own, "post"),
    "api:list_scenarios": Call(PROVIDER | REVIEWERS, reference),
    "api:create_scenario": Call(
        PROVIDER | REVIEWERS, reference, revision=1, changes=lambda stage: [{"analysis": analysis(stage), **_change()}]
    ),
    "api:get_scenario": Call(AUTHOR, *REVIEWED),
    "api:rename_scenario": Call(AUTHOR, *REVIEWED, title="Renamed"),
    "api:delete_scenario": Call(AUTHOR, *REVIEWED),
    "api:run_scenario": Call(AUTHOR, *REVIEWED),
    "api:copy_scenario": Call(AUTHOR, *REVIEWED),
    "api:add_scenario_change": Call(AUTHOR, *REVIEWED, analysis=analysis, **_change()),
    "api:replace_scenario_change": Call(AUTHOR, *REVIEWED, change, analysis=analysis, **_change()),
    "api:delete_scenario_change": Call(AUTHOR, *REVIEWED, change),
    "api:create_correction": Call(PROVIDER, *OWN),
    "api:list_corrections": Call(PROVIDER, draft),
}
