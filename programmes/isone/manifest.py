"""All that ISO New England adds to the portal."""

from django.urls import include, path

from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.jobs.types import JobType, Queue
from mvportal.web.links import Link, menu_link
from programmes.isone import api, due, panels, plausibility, urls
from programmes.isone.assets import approving
from programmes.isone.assets.table import ASSETS
from programmes.isone.audits import annexes, privacy, reminders, updates
from programmes.isone.certifications import checks as certifications
from programmes.isone.certifications.documents import annual_certification
from programmes.isone.certifications.inviting import is_invited
from programmes.isone.month_filing import claiming, preparing
from programmes.isone.months import acceptance, as_planned, inputs
from programmes.isone.months import checks as months
from programmes.isone.months.unreported import unreported
from programmes.isone.obligations import positions
from programmes.isone.obligations.table import OBLIGATIONS
from programmes.isone.plans import (
    brought_in,
    method_checks,
    precision,
    reference_checks,
    references,
    resource_types,
    sampling_checks,
)
from programmes.isone.plans import checks as plans
from programmes.isone.programme import CERTIFICATION, MONTHLY, PLAN, PROGRAMME
from reviews.hooks import ANNEXES, REVIEWER_DATES
from reviews.places import PORTFOLIO, QUEUE, WORKBENCH, WORKBENCH_SIDE
from reviews.plausibility.findings import STAFF_CHECKS, on_drafts
from reviews.positions.hooks import POSITIONS
from reviews.risk.hooks import AFTER_ASSESSING
from reviews.values.hooks import CONSEQUENCES, FACTS, Source
from submissions.checks.findings import NEED_THE_OPERATOR
from submissions.documents.kinds import DOCUMENTS
from submissions.due import DUE_DATES
from submissions.hooks import AFTER_CALCULATING
from submissions.manifests import Kind, Programme
from submissions.places import CHECK, DOCUMENT, DRAFT, HOME_TOP, RESOURCE, REVISION, REVISION_SIDE, SUBMITTED
from submissions.register.hooks import TAKES_MEASURES
from submissions.table_loads.kinds import TABLES

MANIFEST = Programme(
    key=PROGRAMME,
    kinds=[
        Kind(
            PLAN,
            checks=[
                method_checks.methods_suit,
                method_checks.options,
                resource_types.one_type_by_the_hour,
                plans.metered_in_all_hours,
                plans.large_facilities,
                plans.baselines,
                plans.meters,
                plans.load_waiver,
                sampling_checks.sampling,
                precision.studies_declared,
                reference_checks.references,
                plausibility.plan_as_known,
            ],
            panels=[place.show(panels.precision_statement) for place in (CHECK, REVISION, WORKBENCH, DOCUMENT)],
            jobs=dict.fromkeys(("approve", "reduce"), JobType("isone.list_references", references.list_references))
            | {"submit": JobType("isone.ask_for_assets", approving.ask_with_plan)},
        ),
        Kind(
            MONTHLY,
            checks=[
                months.plan_approved,
                method_checks.methods_suit,
                resource_types.one_type_by_the_hour,
                as_planned.method_as_planned,
                as_planned.adjustments_described,
                months.month_over,
                months.load_validated,
                months.performance_claimed,
                months.system_load_current,
                months.assets_reported,
                months.inaccurate_meters,
                reference_checks.plan_references_current,
                plausibility.month_as_known,
                plausibility.readings_possible,
                on_drafts(plausibility.obligation_met),
            ],
            hooks=[
                AFTER_ASSESSING.call(acceptance.follow_assessment),
                STAFF_CHECKS.call(plausibility.obligation_met),
                AFTER_CALCULATING.call(claiming.after_calculating),
            ],
            jobs={"submit": JobType("isone.screen", acceptance.screen)},
        ),
        Kind(
            CERTIFICATION,
            checks=[
                months.plan_approved,
                certifications.certifier,
                certifications.certificate_current,
                certifications.sampling_statement,
                certifications.months_reported,
            ],
            hooks=[DOCUMENTS.call(annual_certification)],
            panels=[place.show(panels.certifier) for place in (DRAFT, SUBMITTED, WORKBENCH_SIDE)],
        ),
    ],
    rechecked={
        "asset_approval_changed",
        "assets_unmatched",
        "inaccurate_meter",
        "meter_twice",
        "method_not_planned",
        "months_unreported",
        "no_asset",
        "no_plan",
        "reference_aged",
        "sampling_undeclared",
        "system_load_replaced",
    },
    inputs={
        "isone.resource_type": resource_types.shared_type,
        "isone.demand_assets": inputs.demand_assets,
        "isone.system_load": inputs.system_load_in_force,
        "isone.justified_documents": inputs.justified_documents,
        "isone.load_reporting_waived": inputs.load_reporting_waived,
    },
    hooks=[
        CONSEQUENCES.call(positions.consequences),
        POSITIONS.call(positions.positions, name=PROGRAMME),
        NEED_THE_OPERATOR.call({"no_plan", "asset_not_approved"}),
        DUE_DATES.call(due.owed),
        TAKES_MEASURES.call(resource_types.is_efficiency),
        FACTS.call(Source(MONTHLY, unreported)),
        FACTS.call(Source(MONTHLY, updates.earlier_updates)),
        TABLES.call(ASSETS, name="isone-assets"),
        TABLES.call(OBLIGATIONS, name="isone-obligations"),
        *brought_in.ApprovedPlans().hooks(),
        TABLES.call(brought_in.ASSETS, name=brought_in.ASSETS_KEY),
        REVIEWER_DATES.call(reminders.audits_to_hold),
        ANNEXES.call(annexes.completed_audits),
        ANNEXES.call(approving.decisions_given),
        *privacy.HOOKS,
    ],
    panels=[
        HOME_TOP.show(panels.months_to_file),
        PORTFOLIO.show(panels.obligations_link),
        RESOURCE.show(panels.record_link),
        REVISION_SIDE.show(panels.audits_of_a_report),
        QUEUE.show(panels.months_waiting),
        WORKBENCH_SIDE.show(panels.records),
    ],
    jobs=[JobType(preparing.PREPARE, preparing.prepare, Queue.CALCULATIONS)],
    periodic_tasks=[acceptance.screen_waiting, reminders.watch_audits, references.watch_references],
    links=[
        Link(49, "To certify", "isone:to_certify", of_programme=False, shown_to=is_invited),
        menu_link("New England", "isone:overview", order=52, roles=(*FILING_ROLES, Role.REVIEWER), programme=PROGRAMME),
    ],
    routes=[path("isone/", include(urls))],
    api=api.urlpatterns,
    demo="programmes.isone.demo.DEMO",
)
