from datetime import date, datetime, time, timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from calculations.calendars.eastern import EASTERN
from mvportal import clock
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.demo.accounts import Participant, approve
from programmes.coned_nws.demo.readings import meter_file
from programmes.coned_nws.vendors import services
from reviews.assignment import assign
from tests.access.matrix import ANY_REVIEWER, PROVIDER, RIVAL, Route
from tests.access.stage import DRAFT_SECRET, SECRET

FOUND = {"activity": "inspection", "day": date(2020, 1, 1), "as_planned": True, "findings": "As drawn."}
VENDOR, OWNERS = frozenset({"unassigned"}), PROVIDER | {"reviewer"}


def set_stage(stage):
    participant, day = Participant("A"), date(clock.today().year + 1, 7, 15)
    project = participant.project(f"{SECRET} battery")
    plan = participant.submit(participant.plan(project, "storage", day.year, 1000))
    assign(plan, stage.people["assigned"], by=stage.reviewer)
    approve(plan, by=stage.reviewer)
    (stage.nws_call,) = declaring.declare_event([project], day, by=stage.reviewer)
    participant.upload(project, day.year, f"{DRAFT_SECRET}.csv", meter_file(day, day, lambda moment: 900))
    _set_vendor(stage, participant)


def _set_vendor(stage, participant):
    """The firm of the reviewer who is assigned nothing verifies a second project, whose season is in review."""
    engineer, day = stage.people["unassigned"], date(clock.today().year - 1, 9, 30)
    with clock.held_at(datetime.combine(day + timedelta(days=2), time(12), EASTERN)):
        project = participant.project("Verified battery")
        approve(participant.submit(participant.plan(project, "storage", day.year, 1000)), by=stage.reviewer)
        services.assign_vendor(project, engineer.memberships.get().organisation, by=stage.reviewer)
        made = services.record_verification(project, by=engineer, upload=SimpleUploadedFile("a.txt", b"a"), **FOUND)
        filed = participant.submit_season(
            participant.upload(project, day.year, "a.csv", meter_file(day, day, lambda _: 9))
        )
    sha256 = filed.attachments.get().file_id
    stage.vendor = {"project": project.pk, "verification": made.pk, "reference": filed.reference, "sha256": sha256}


def verified(*names):
    return lambda stage: {name: stage.vendor[name] for name in names}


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
    "verification": Route(VENDOR | OWNERS, verified("project")),
    "verification recorded": Route(
        VENDOR, verified("project"), "post", lambda _: FOUND | {"as_planned": "no"}, forbidden=OWNERS
    ),
    "verification_file": Route(VENDOR | OWNERS, verified("project", "verification")),
    "assign_vendor": Route({"reviewer"}, verified("project"), "post", forbidden=VENDOR | PROVIDER),
    "evaluation": Route(VENDOR | OWNERS, verified("reference")),
    "evaluation signed": Route(
        VENDOR, verified("reference"), "post", lambda _: {"revision": 1, "concurs": "yes"}, forbidden=OWNERS
    ),
    "readings": Route(VENDOR | OWNERS, verified("reference", "sha256")),
    "calls": Route(ANY_REVIEWER - {"other_operator"}),
    "event": Route({"reviewer"}),
    "event declared": Route({"reviewer"}, method="post", data=next_day),
    "restricted_day": Route({"reviewer"}, method="post", data=next_day),
    "outage": Route({"reviewer"}),
    "change": Route({"reviewer"}, call, "post", longer, forbidden={"assigned"}),
    "cancel": Route({"reviewer"}, call, "post", longer, forbidden={"assigned"}),
}
ROUTES = {f"coned_nws:{name}": route for name, route in _ROUTES.items()}
