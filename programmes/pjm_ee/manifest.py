"""All that PJM energy efficiency adds to the portal."""

from django.urls import include, path

from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.jobs.types import JobType, Queue
from mvportal.setup.watches import WATCHES
from mvportal.web.links import menu_link
from programmes.pjm_ee import api, due, plausibility, urls
from programmes.pjm_ee.commitments.imports import import_commitments
from programmes.pjm_ee.compliance import exposure, positions
from programmes.pjm_ee.compliance.consequences import deficiencies
from programmes.pjm_ee.final_values.audited import record_confirmed
from programmes.pjm_ee.final_values.jobs import set_final_values, zero_if_left_unreported, zero_unreported
from programmes.pjm_ee.final_values.selectors import audits_of_plans, zeros_and_audits
from programmes.pjm_ee.method_checks import method_requirements
from programmes.pjm_ee.plans import checks as plans
from programmes.pjm_ee.plans import naming, updates
from programmes.pjm_ee.programme import PLAN_FAMILY, PLANS, PROGRAMME, REPORT_FAMILY, REPORTS
from programmes.pjm_ee.reports import checks as reports
from programmes.pjm_ee.reports import metering
from programmes.pjm_ee.reports.panels import planned_and_installed
from programmes.pjm_ee.restrictions import checks as restrictions
from programmes.pjm_ee.restrictions import referrals
from programmes.pjm_ee.restrictions.relief_dates import watch_relief
from programmes.pjm_ee.timelines import panels as timelines
from reviews.hooks import AFTER_AUDIT, GUARDS, LIMITS, REVIEWER_DATES
from reviews.places import WORKBENCH, WORKBENCH_SIDE
from reviews.plausibility.findings import STAFF_CHECKS
from reviews.positions.hooks import POSITIONS
from reviews.values.hooks import CONSEQUENCES, FACTS, Source
from submissions.checks.findings import NEED_THE_OPERATOR
from submissions.dossiers import ADMISSIONS
from submissions.due import DUE_DATES
from submissions.hooks import after
from submissions.manifests import Kind, Programme
from submissions.places import CHECK, DOCUMENT, RESOURCE, REVISION, SUBMITTED

MANIFEST = Programme(
    key=PROGRAMME,
    kinds=[
        Kind(
            *PLANS,
            *REPORTS,
            checks=[
                plans.eligible,
                method_requirements,
                updates.increase_documented,
                updates.early_completion,
                exposure.commitments_covered,
                restrictions.itemised,
                plausibility.energy_supports_claim,
                restrictions.not_denied,
            ],
            hooks=[
                GUARDS.call(restrictions.distributor_allows),
                LIMITS.call(restrictions.zero_for_denied),
                STAFF_CHECKS.call(plausibility.commitment_met),
                ADMISSIONS.call(restrictions.denials_admitted),
            ],
            panels=[
                CHECK.show(restrictions.restrictions, order=30),
                SUBMITTED.show(restrictions.restrictions, order=30),
                DOCUMENT.show(restrictions.restrictions, order=30),
                WORKBENCH.show(restrictions.restrictions, order=10),
                WORKBENCH_SIDE.show(timelines.timeline_links),
            ],
            jobs={"submit": JobType("pjm_ee.refer", referrals.refer)},
        ),
        Kind(
            *PLANS,
            checks=[
                plans.schedule_complete,
                plans.options_declared,
                updates.plan_in_sequence,
                naming.named_in_time,
                plausibility.plan_as_known,
            ],
        ),
        Kind(
            *REPORTS,
            checks=[
                reports.report_in_sequence,
                reports.method_as_planned,
                reports.equipment_listed,
                reports.timeline_kept,
                plausibility.report_as_known,
                metering.metered_after_installation,
                metering.metered_anew,
            ],
            hooks=[
                GUARDS.call(reports.zero_if_timeline_missed),
                LIMITS.call(reports.zero_for_missed_timeline),
                ADMISSIONS.call(reports.zeros_admitted),
                *(after(name, zero_if_left_unreported) for name in ("approve", "reduce", "deny")),
            ],
            panels=[
                CHECK.show(exposure.exposure, order=10),
                WORKBENCH.show(exposure.exposure, order=30),
                DOCUMENT.show(planned_and_installed, order=20),
                *(place.show(planned_and_installed, order=20) for place in (CHECK, REVISION, WORKBENCH)),
            ],
            jobs=dict.fromkeys(("approve", "reduce"), JobType("pjm_ee.set_final_values", set_final_values)),
        ),
    ],
    rechecked={
        "early_part",
        "equipment_unlisted",
        "first_plan",
        "first_report",
        "increase",
        "increase_unexplained",
        "metered_as_before",
        "method_not_planned",
        "no_plan",
        "not_itemised",
        "plan_exists",
        "prohibited_area",
        "report_exists",
        "restriction_unknown",
        "timeline_missed",
        "workbook_as_planned",
    },
    hooks=[
        POSITIONS.call(positions.positions, name=PROGRAMME),
        WATCHES.call(watch_relief),
        NEED_THE_OPERATOR.call({"no_plan", "nothing_to_update"}),
        DUE_DATES.call(due.due_dates),
        DUE_DATES.call(naming.names_due),
        REVIEWER_DATES.call(referrals.answers_due),
        AFTER_AUDIT.call(record_confirmed),
        FACTS.call(Source(REPORT_FAMILY, zeros_and_audits)),
        FACTS.call(Source(PLAN_FAMILY, audits_of_plans)),
        CONSEQUENCES.call(deficiencies),
    ],
    panels=[RESOURCE.show(timelines.own_timeline)],
    jobs=[JobType("pjm_ee.import_commitments", import_commitments, Queue.CALCULATIONS)],
    periodic_tasks=[zero_unreported, referrals.watch_referrals],
    links=[
        menu_link("PJM efficiency", "pjm_ee:overview", order=50, roles=FILING_ROLES, programme=PROGRAMME),
        menu_link(
            "PJM efficiency", "pjm_ee:overview", order=50, roles=(Role.REVIEWER,), programme=PROGRAMME, operator=True
        ),
        menu_link("Restriction checks", "pjm_ee:referrals", order=20, roles=(Role.DISTRIBUTOR,)),
    ],
    routes=[path("pjm-ee/", include(urls))],
    api=api.urlpatterns,
    demo="programmes.pjm_ee.demo.DEMO",
)
