"""All that Con Edison's non-wires solutions add to the portal."""

from django.urls import include, path

from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.jobs.types import JobType
from mvportal.web.links import menu_link
from programmes.coned_nws import api, due, panels, plausibility, urls
from programmes.coned_nws.calls.annexes import call_histories
from programmes.coned_nws.programme import PROGRAMME, PROJECT, SEASONS
from programmes.coned_nws.projects import checks as projects
from programmes.coned_nws.projects.jobs import apply_terms
from programmes.coned_nws.seasons import checks as seasons
from programmes.coned_nws.seasons import positions, values
from programmes.coned_nws.seasons.documents import evaluation_reports
from programmes.coned_nws.seasons.inputs import INPUTS
from programmes.coned_nws.vendors import services as vendors
from reviews.hooks import ANNEXES, GUARDS
from reviews.places import DECIDE, WORKBENCH_TOP
from reviews.positions.hooks import POSITIONS
from reviews.risk.hooks import WORTH
from reviews.values.hooks import CONSEQUENCES, FACTS, Source
from submissions.documents.kinds import DOCUMENTS
from submissions.due import DUE_DATES
from submissions.manifests import Kind, Programme
from submissions.places import CHECK, DRAFT, HOME, READOUT, RESOURCE, REVISION, SUBMITTED

MANIFEST = Programme(
    key=PROGRAMME,
    kinds=[
        Kind(
            PROJECT,
            checks=[
                projects.one_project,
                projects.terms,
                projects.has_capacity,
                projects.trend_points,
                projects.drawings,
                projects.commissioning,
                plausibility.project_as_known,
            ],
            hooks=[GUARDS.call(projects.utility_confirms)],
            jobs=dict.fromkeys(("approve", "reduce", "deny"), JobType("coned_nws.apply_terms", apply_terms)),
        ),
        Kind(
            *SEASONS,
            checks=[
                projects.one_project,
                seasons.agreed,
                seasons.season_over,
                seasons.parasitic_load,
                seasons.claimed,
                seasons.as_declared,
                plausibility.season_as_known,
            ],
            hooks=[
                GUARDS.call(seasons.still_as_declared),
                GUARDS.call(vendors.vendor_has_signed),
                WORTH.call(plausibility.summer_worth),
                DOCUMENTS.call(evaluation_reports),
            ],
            panels=[
                DRAFT.show(panels.season_link),
                READOUT.show(panels.result_as_statement),
                *(place.show(panels.season_statement) for place in (CHECK, SUBMITTED, REVISION)),
                *(place.show(panels.vendors_word) for place in (SUBMITTED, WORKBENCH_TOP, DECIDE)),
            ],
            jobs={"submit": JobType("coned_nws.ask_vendor", vendors.ask_vendor)},
        ),
    ],
    rechecked={
        "declarations_changed",
        "no_agreement",
        "not_commissioned",
        "parasitic_missing",
        "parasitic_twice",
        "wrong_technology",
    },
    inputs=INPUTS,
    hooks=[
        POSITIONS.call(positions.positions, name=PROGRAMME),
        DUE_DATES.call(due.seasons_not_begun),
        ANNEXES.call(call_histories),
        ANNEXES.call(vendors.vendor_records),
        FACTS.call(Source(values.FAMILY, values.unreported)),
        CONSEQUENCES.call(values.payments),
    ],
    panels=[HOME.show(panels.coming_calls), RESOURCE.show(panels.confirmed_terms)],
    links=[
        menu_link(
            "Non-wires", "coned_nws:overview", order=53, roles=(*FILING_ROLES, Role.REVIEWER), programme=PROGRAMME
        )
    ],
    routes=[path("coned-nws/", include(urls))],
    api=api.urlpatterns,
    demo="programmes.coned_nws.demo.DEMO",
)
