from datetime import timedelta
from types import SimpleNamespace

from mvportal import clock
from programmes.pjm_dr.commitments.results_files import upload_results
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.events.scheduling import schedule_test
from programmes.pjm_dr.plans.zone_lists import fingerprint, list_request
from programmes.pjm_dr.registrations import notice
from reviews.assignment import assign
from tests.access.matrix import ANY_REVIEWER, PROVIDER, REVIEWERS, RIVAL, Route
from tests.access.stage import SECRET
from tests.programmes.pjm_dr.market import COLD_STORE, Market, eastern, on, upload

OPERATOR = frozenset({"reviewer"})


def set_stage(stage):
    market = Market()
    plan, _ = market.contest(sites_a=[COLD_STORE | {"customer": SECRET}])
    with on("2024-07-01T10:00"):
        letter = market.support(plan, market.a, 1)
    ground = {"registration": SECRET, "ground": "safety", "reason": SECRET}
    form = market.registered([data.registration(SECRET, "fsl", 900, 100, notice_minutes=60)], notice_requests=[ground])
    for submission in (plan, form):
        assign(submission, stage.people["assigned"], by=stage.reviewer)
    request = form.notice_requests.get()
    with clock.held_at(clock.now() - timedelta(days=1)):
        notice.ask_for_documents(request, by=stage.reviewer, text="The log.")
        notice.send_documents(request, upload(), by=stage.a.preparer)
    test = market.event(kind="test", provider=stage.a.organisation)
    stage.dr = SimpleNamespace(auction=market.auction, plan=plan, letter=letter, form=form, test=test)
    with on("2024-07-01T10:00"):
        hours = {"start": eastern("2024-07-18T14:00"), "end": eastern("2024-07-18T15:00")}
        stage.dr.own_test = schedule_test(stage.a.organisation, by=stage.a.preparer, **hours)
    figures = {"peak_load_contribution_kw": 900, "loss_factor": 1.05, "due": clock.today()}
    company = stage.people["distributor"].memberships.get().organisation
    stage.dr.asked = form.revision.confirmations.create(distributor=company, account="7", zone="PECO", **figures)
    stage.dr.results = upload_results(market.auction, upload(b"resource,product,mw\n", "r.csv"), by=stage.reviewer)


def auction(stage):
    return {"auction": stage.dr.auction.pk}


def year(stage):
    return {"first": stage.dr.auction.year.first}


def request(stage):
    return {"reference": stage.dr.form.reference, "number": 1}


def test(stage):
    return {"event": stage.dr.test.pk}


def resource(stage):
    return {"resource": stage.dr.form.claims.get().resource_id}


def letter(stage):
    return {"sha256": stage.dr.letter.file_id}


_ROUTES = {
    "overview": Route(PROVIDER | RIVAL | ANY_REVIEWER - {"other_operator"}),
    "registrations": Route(PROVIDER | RIVAL | OPERATOR),
    "sites": Route(PROVIDER, lambda stage: {"reference": stage.dr.plan.reference}),
    "letter": Route(PROVIDER | REVIEWERS, lambda stage: {"reference": stage.dr.plan.reference} | letter(stage)),
    "notice": Route(PROVIDER | REVIEWERS, request),
    "notice determined": Route(
        REVIEWERS, request, "post", lambda _: {"step": "determine", "granted": "yes"}, forbidden=PROVIDER
    ),
    "notice_documents": Route(PROVIDER | REVIEWERS, lambda stage: request(stage) | letter(stage)),
    "events": Route(PROVIDER | RIVAL | OPERATOR),
    "event": Route(PROVIDER | OPERATOR, test),
    "start_report": Route(PROVIDER, lambda stage: test(stage) | {"provider": stage.a.organisation.pk}, "post"),
    "auction": Route(OPERATOR, auction),
    "settle": Route(OPERATOR, auction, "post"),
    "assess": Route(
        OPERATOR,
        lambda stage: {"letter": stage.dr.letter.pk},
        "post",
        lambda stage: {"verdict": "accept"} | auction(stage),
    ),
    "commitments": Route(PROVIDER | RIVAL | OPERATOR, query="?year=2024/25"),
    **dict.fromkeys(("standing", "standing_days"), Route(PROVIDER | OPERATOR, resource, query="?year=2024/25")),
    "enter_commitments": Route(OPERATOR, auction),
    "upload_results": Route(OPERATOR, auction, "post"),
    "results_file": Route(OPERATOR, lambda stage: {"upload": stage.dr.results.pk}),
    "zones": Route(OPERATOR, year),
    "zones posted": Route(
        OPERATOR, year, "post", lambda stage: {"seen": fingerprint(list_request(stage.dr.auction.year))}
    ),
    "market_figures": Route(OPERATOR),
    "provider_figures": Route(OPERATOR, lambda stage: {"provider": stage.a.organisation.pk}),
    "schedule_test": Route(PROVIDER, lambda stage: {"provider": stage.a.organisation.pk}),
    "call_off": Route(PROVIDER, lambda stage: {"event": stage.dr.own_test.pk}, "post", lambda _: {"reason": "Rain."}),
    "confirmations": Route(PROVIDER | RIVAL | ANY_REVIEWER | {"distributor"}),
    "dispute": Route({"distributor"}, lambda stage: {"confirmation": stage.dr.asked.pk}),
    "declare": Route(OPERATOR),
    "cancel": Route(OPERATOR, test, "post", lambda _: {"reason": "A mistake."}),
}
ROUTES = {f"pjm_dr:{name}": route for name, route in _ROUTES.items()}
