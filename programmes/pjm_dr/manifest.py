"""All that PJM's demand resources add to the portal."""

from functools import partial

from django.urls import include, path

from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.jobs.types import JobType, Queue
from mvportal.web.links import menu_link
from programmes.pjm_dr import annexes, api, due, panels, plausibility, privacy, reviewer_dates, urls
from programmes.pjm_dr.commitments import positions, standings
from programmes.pjm_dr.confirmations import answering, asking
from programmes.pjm_dr.confirmations.documents import confirmation_records
from programmes.pjm_dr.confirmations.table import CONFIRMATIONS
from programmes.pjm_dr.events import reports, restating
from programmes.pjm_dr.events.unreported import unreported
from programmes.pjm_dr.late_results import catch_up
from programmes.pjm_dr.plans import checks as plans
from programmes.pjm_dr.plans import comparing, settling, thresholds
from programmes.pjm_dr.plans.brought_in import ApprovedPlans
from programmes.pjm_dr.programme import FORM, PLAN, PROGRAMME, REPORT
from programmes.pjm_dr.registrations import entering, notice
from programmes.pjm_dr.registrations.changes import changed_registrations
from reviews.hooks import ANNEXES, GUARDS, LIMITS, REVIEWER_DATES
from reviews.places import DECIDE, WORKBENCH, WORKBENCH_TOP
from reviews.plausibility.findings import STAFF_CHECKS, on_drafts
from reviews.positions.hooks import POSITIONS
from reviews.values.hooks import CONSEQUENCES, FACTS, Source
from submissions.changes.covers import CHANGES
from submissions.documents.kinds import DOCUMENTS
from submissions.due import DUE_DATES
from submissions.hooks import AFTER_CALCULATING
from submissions.manifests import Kind, Programme
from submissions.places import DOCUMENT, DRAFT, READOUT, SUBMITTED
from submissions.table_loads.kinds import TABLES

_COMPARE = JobType("pjm_dr.compare_plans", comparing.compare_submitted)
_ENTER = JobType("pjm_dr.enter_registrations", entering.enter_submitted)

MANIFEST = Programme(
    key=PROGRAMME,
    kinds=[
        Kind(
            PLAN.key,
            checks=[plans.planned_explained, plans.subsidy_stated, plausibility.plan_as_known],
            hooks=[
                GUARDS.call(settling.sites_settled),
                LIMITS.call(settling.left_by_settlement),
                DOCUMENTS.call(settling.outcome_documents),
                AFTER_CALCULATING.call(partial(catch_up, _COMPARE.name)),
            ],
            panels=[
                DRAFT.show(panels.thresholds),
                SUBMITTED.show(panels.contest_for_provider),
                WORKBENCH_TOP.show(panels.contest_for_reviewer),
                DECIDE.show(panels.contest_for_reviewer),
            ],
            jobs={"submit": _COMPARE},
        ),
        Kind(
            FORM.key,
            checks=[
                entering.accounts_given,
                entering.not_on_another_form,
                plausibility.registrations_as_known,
                on_drafts(plausibility.commitment_registered),
            ],
            hooks=[
                GUARDS.call(entering.registered_once),
                STAFF_CHECKS.call(plausibility.commitment_registered),
                CHANGES.call(changed_registrations),
                GUARDS.call(asking.confirmed_or_overdue),
                DOCUMENTS.call(confirmation_records),
                AFTER_CALCULATING.call(partial(catch_up, _ENTER.name)),
            ],
            panels=[
                SUBMITTED.show(panels.notice_requests),
                WORKBENCH.show(panels.notice_requests),
                *(place.show(panels.confirmations) for place in (SUBMITTED, WORKBENCH, DECIDE)),
            ],
            jobs={"submit": _ENTER},
        ),
        Kind(
            REPORT.key,
            checks=[
                reports.comparison_named,
                plausibility.performance_as_known,
                plausibility.loads_as_registered,
                reports.commitment_on_record,
            ],
            hooks=[GUARDS.call(reports.events_covered)],
            panels=[
                READOUT.show(panels.with_hours),
                SUBMITTED.show(panels.hours_of_report),
                DOCUMENT.show(panels.commitments_and_charges, order=20),
            ],
        ),
    ],
    inputs={
        "pjm_dr.site_detail_zones": thresholds.posted_zones,
        "pjm_dr.latest_auction_year": thresholds.latest_year_for,
        "pjm_dr.history": thresholds.own_history,
        "pjm_dr.current_year": thresholds.running_year,
        **reports.INPUTS,
    },
    workbooks={"pjm-dr-sites": plans.workbook, "pjm-dr-registrations": entering.workbook},
    hooks=[
        POSITIONS.call(positions.positions, name=PROGRAMME),
        DUE_DATES.call(due.owed),
        *privacy.HOOKS,
        *ApprovedPlans().hooks(),
        FACTS.call(Source(REPORT.key, unreported)),
        REVIEWER_DATES.call(reviewer_dates.dates),
        ANNEXES.call(annexes.settlements_and_notices),
        ANNEXES.call(annexes.commitments),
        ANNEXES.call(answering.answers_given),
        CONSEQUENCES.call(standings.charges),
        TABLES.call(CONFIRMATIONS, name="pjm-dr-confirmations"),
    ],
    jobs=[JobType(restating.RESTATE, restating.restate, Queue.CALCULATIONS)],
    periodic_tasks=[comparing.compare_all, notice.watch_requests, asking.remind_distributors],
    links=[
        menu_link(
            "Registrations to confirm", "pjm_dr:confirmations", order=21, roles=(Role.DISTRIBUTOR,), programme=PROGRAMME
        ),
        menu_link(
            "PJM demand resources",
            "pjm_dr:overview",
            order=51,
            roles=(*FILING_ROLES, Role.REVIEWER),
            programme=PROGRAMME,
        ),
    ],
    routes=[path("pjm-dr/", include(urls))],
    api=api.urlpatterns,
    demo="programmes.pjm_dr.demo.DEMO",
)
