from datetime import timedelta
from decimal import Decimal

from mvportal import clock
from reviews.assignment import assign
from reviews.audits.costs import state_cost
from reviews.audits.records import ask_for_records, send_records
from tests.access.matrix import ANY_AUDITOR, ANY_REVIEWER, PROVIDER, RIVAL, Route
from tests.access.stage import SECRET
from tests.reviews.audits.support import finalised, fresh, inspected, opened, paper

AUDITORS = {"reviewer", "auditor"}
PARTIES = AUDITORS | PROVIDER


def set_stage(stage):
    resources = [stage.a.resource(f"{SECRET} audited {name}", "PECO", stage.auction.year - 1) for name in "ab"]
    stage.audited, other = (stage.approved(title=f"{SECRET} audited", resources=[each]) for each in resources)
    assign(stage.audited, stage.people["assigned"], by=stage.reviewer)
    stage.closed_audit = finalised(stage, inspected(stage, other))
    state_cost(stage.closed_audit, by=stage.reviewer, cost=Decimal(10), uploads=[paper()])
    stage.hidden_audit = opened(stage, other, announced=False)
    stage.audit = inspected(stage, stage.audited)
    stage.asked = ask_for_records(stage.audit, by=stage.auditor, text="Invoices", due=clock.today() + timedelta(9))
    send_records(fresh(stage.audit).requests.get(), by=stage.a.preparer, uploads=[paper()])


def of(name="audit", **more):
    return lambda stage: {"audit": getattr(stage, name).pk, **more}


def file_of(purpose):
    return lambda stage: {"audit": stage.audit.pk, "file": stage.audit.files.get(purpose=purpose).pk}


def step(allowed, arguments=None):
    return Route(allowed, arguments or of(), forbidden=PARTIES - allowed)


_ROUTES = {
    "list": Route(ANY_REVIEWER | ANY_AUDITOR | PROVIDER | RIVAL),
    "open": Route({"reviewer"}, lambda stage: {"reference": stage.audited.reference}, forbidden={"assigned"}),
    "detail": Route(PARTIES, of()),
    "detail finalized": Route(PARTIES, of("closed_audit")),
    "detail unannounced": Route({"reviewer"}, of("hidden_audit")),
    "field_sheet": Route(AUDITORS, of()),
    "field_sheet finalized": Route(PARTIES, of("closed_audit")),
    "table": Route(AUDITORS, lambda stage: {"audit": stage.audit.pk, "name": "inspected"}),
    "file": Route(PARTIES, file_of("record")),
    "file of fieldwork": Route(AUDITORS, file_of("field_sheet")),
    "reply": step(PROVIDER, lambda stage: {"audit": stage.audit.pk, "asked": stage.asked.pk}),
    "run_again": Route(AUDITORS, of(), "post", forbidden=PROVIDER),
    **{name: step(AUDITORS) for name in ("ask", "draw", "enlarge", "upload", "stated", "photographs", "share")},
    **{name: step({"reviewer"}) for name in ("assign", "accept", "finalise", "cancel")},
    **{name: step({"reviewer"}, of("closed_audit")) for name in ("cost", "charge")},
}
ROUTES = {f"audits:{name}": route for name, route in _ROUTES.items()}
