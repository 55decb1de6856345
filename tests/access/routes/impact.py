from decimal import Decimal

from calculations.records.moves import Move
from mvportal import clock
from mvportal.market.models import ParameterValue
from reviews.impact.changes import ParameterChange
from reviews.impact.models import ImpactReport
from tests.access.matrix import Call, Route
from tests.access.stage import DRAFT_SECRET, SECRET

READERS = {"administrator", "reviewer"}


def set_stage(stage):
    """A change that is saved, and moves a revision and a draft."""
    subject = {"programme": stage.in_review.programme, "name": "standard_precision"}
    change = ParameterChange.of(ParameterValue(**subject, value=0.1, reason="As shipped."))
    stage.impact_report = report = ImpactReport.objects.create(
        programme=change.programme,
        parameter_name=change.name,
        change=change.model_dump(mode="json"),
        saved_at=clock.now(),
    )
    for submission, standing, secret in ((stage.in_review, "in_review", SECRET), (stage.unsent, "draft", DRAFT_SECRET)):
        move = Move(resource=1, name=secret, spec=submission.kind.values[0], before=Decimal(2), after=None)
        found = {"moved": True, "move_records": [move.model_dump(mode="json")], "refusal": secret}
        report.impacts.create(submission=submission, revision=submission.revision, standing=standing, **found)


def report(stage):
    return stage.impact_report.pk


def arguments(stage):
    return {"report": report(stage)}


ROUTES = {
    "impact:reports": Route(READERS | {"other_operator"}),
    "impact:report": Route(READERS, arguments),
    "impact:save": Route({"administrator"}, arguments, "post", forbidden={"reviewer"}),
    "impact:try_again": Route({"administrator"}, arguments, "post", forbidden={"reviewer"}),
    "api:list_impact_reports": Call(READERS | {"other_operator"}),
    "api:get_impact_report": Call(READERS, report),
    "api:list_impacts": Call(READERS, report),
}
