from datetime import date

from django.core.files.uploadedfile import SimpleUploadedFile

from mvportal import clock
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.demo.accounts import Participant, approve
from programmes.coned_nws.demo.readings import meter_file
from reviews.assignment import assign
from tests.access.matrix import ANY_REVIEWER, PROVIDER, RIVAL, Route
from tests.access.stage import DRAFT_SECRET, SECRET


def set_stage(stage):
    participant, day = Participant("A"), date(clock.today().year + 1, 7, 15)
    project = participant.project(f"{SECRET} battery")
    plan = participant.submit(participant.plan(project, "storage", day.year, 1000))
    assign(plan, stage.people["assigned"], by=stage.reviewer)
    approve(plan, by=stage.reviewer)
    (stage.nws_call,) = declaring.declare_event([project], day, by=stage.reviewer)
    participant.upload(project, day.year, f"{DRAFT_SECRET}.csv", meter_file(day, day, lambda moment: 900))


def season(stage):
    return {"project": stage.nws_call.project_id, "year": stage.nws_call.day.year}


def call(stage):
    return {"call": stage.nws_call.pk}


def next_day(stage):
    return {"projects": [stage.nws_call.project_id], "day": stage.nws_call.day.replace(day=16)}


def longer(stage):
    return {"day": stage.nws_call.day, "start_hour": 14, "end_hour": 20, "version": 1, "reason": "Heat."}


_ROUTES = {
    "overview": Route(PROVIDER | RIVAL | ANY_REVIEWER - {"other_operator"}),
    "season": Route(PROVIDER, season),
    "season uploaded": Route(PROVIDER, season, "post", lambda stage: {"meter": SimpleUploadedFile("a.csv", b"a")}),
    "sign": Route(PROVIDER, season, "post"),
    "calls": Route(ANY_REVIEWER - {"other_operator"}),
    "event": Route({"reviewer"}),
    "event declared": Route({"reviewer"}, method="post", data=next_day),
    "restricted_day": Route({"reviewer"}, method="post", data=next_day),
    "outage": Route({"reviewer"}),
    "change": Route({"reviewer"}, call, "post", longer, forbidden={"assigned"}),
    "cancel": Route({"reviewer"}, call, "post", longer, forbidden={"assigned"}),
}
ROUTES = {f"coned_nws:{name}": route for name, route in _ROUTES.items()}
