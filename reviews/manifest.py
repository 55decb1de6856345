"""What the operator's side adds, for every program."""

from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.jobs.types import JobType, Queue
from mvportal.manifests import Manifest
from mvportal.web.links import Link, menu_link
from mvportal.web.places import SET_UP, WAYS_IN
from reviews import panels, periodic_tasks
from reviews.audits import panels as audit_panels
from reviews.audits import reminders as audit_reminders
from reviews.audits.annexes import finalised_audits
from reviews.audits.notifications import follow_findings
from reviews.brought_in import panels as brought_in
from reviews.double_claims import guards as double_claim_guards
from reviews.double_claims import jobs as double_claim_jobs
from reviews.double_claims import panels as double_claim_panels
from reviews.double_claims.restating import apply_earlier_rulings
from reviews.double_claims.selectors import FIND
from reviews.hooks import AFTER_MATCHING, ANNEXES, GUARDS, LIMITS, REVIEWER_DATES
from reviews.impact import jobs as impact_jobs
from reviews.impact import services as impact
from reviews.impact.panels import reports_link
from reviews.packages import jobs as package_jobs
from reviews.packages import panels as package_panels
from reviews.places import DECIDE, QUEUE, QUEUE_TOP, WORKBENCH, WORKBENCH_SIDE, WORKBENCH_TOP
from reviews.plausibility import copies, figures, peers
from reviews.plausibility.findings import STAFF_CHECKS
from reviews.positions import selectors as positions
from reviews.reports import dates, feeds
from reviews.reports.panels import calendar_link
from reviews.reports.views.overview import MARKET
from reviews.risk import assessing
from reviews.risk import panels as risk_panels
from reviews.second_review import outcomes
from reviews.second_review import panels as second_review_panels
from reviews.second_review.services import require_agreement
from reviews.values import panels as value_panels
from reviews.values.annexes import recorded_facts
from reviews.values.carrying import values_to_carry
from reviews.verifying import services as verifying
from submissions import places
from submissions.changes.panels import changes
from submissions.checks.findings import CHECKS
from submissions.due import DUE_DATES
from submissions.evidence.panels import search_box
from submissions.hooks import AFTER_CALCULATING, CARRIED_VALUES, after
from submissions.libraries import panels as libraries
from submissions.register.hooks import COMMITTED
from submissions.scenarios import panels as scenario_panels

MANIFEST = Manifest(
    hooks=[
        COMMITTED.call(positions.committed_at_the_meter),
        after("submit", double_claim_jobs.order_search),
        *(after(decision, outcomes.follow_decision) for decision in ("approve", "reduce", "deny")),
        after("withdraw", outcomes.follow_withdrawal),
        after("submit", assessing.order_assessment),
        AFTER_MATCHING.call(assessing.order_assessment),
        AFTER_CALCULATING.call(assessing.follow_calculation),
        AFTER_CALCULATING.call(double_claim_jobs.follow_calculation),
        AFTER_CALCULATING.call(follow_findings),
        *map(
            CHECKS.call,
            (
                figures.claims_in_scale,
                figures.load_remains,
                figures.rows_in_scale,
                figures.dates_spread,
                figures.sample_measured,
                figures.most_influential_site,
                copies.readings_vary,
                copies.not_filed_before,
            ),
        ),
        STAFF_CHECKS.call(copies.not_filed_by_a_rival),
        STAFF_CHECKS.call(peers.like_other_providers),
        GUARDS.call(double_claim_guards.settled, order=80),
        GUARDS.call(require_agreement, order=99),  # Last: a proposal must have passed every other guard.
        LIMITS.call(double_claim_guards.left_without_disallowed),
        ANNEXES.call(finalised_audits),
        ANNEXES.call(recorded_facts),
        CARRIED_VALUES.call(values_to_carry),
        DUE_DATES.call(audit_reminders.records_due),
        REVIEWER_DATES.call(dates.decisions_due),
        REVIEWER_DATES.call(dates.auction_dates),
        REVIEWER_DATES.call(audit_reminders.operators_dates),
    ],
    panels=[
        QUEUE_TOP.show(second_review_panels.above_the_queue),
        QUEUE_TOP.show(value_panels.to_decide_again, order=60),
        QUEUE.show(value_panels.link_from_queue, order=15),
        QUEUE.show(calendar_link, order=10),
        QUEUE.show(double_claim_panels.link_from_queue, order=20),
        QUEUE.show(reports_link, order=90),
        SET_UP.show(reports_link, order=90),
        WORKBENCH_TOP.show(risk_panels.at_stake, order=4),
        WORKBENCH.show(risk_panels.findings_for_staff, order=1),
        WORKBENCH_TOP.show(panels.waivers, order=5),
        WORKBENCH_TOP.show(value_panels.of_a_submission, order=5),
        WORKBENCH_TOP.show(changes, order=10),
        WORKBENCH.show(libraries.used, order=15),
        WORKBENCH.show(double_claim_panels.double_claims, order=20),
        WORKBENCH.show(double_claim_panels.evidence_for_reviewer, order=30),
        WORKBENCH_SIDE.show(second_review_panels.beside_the_workbench, order=10),
        WORKBENCH.show(scenario_panels.section, order=40),
        WORKBENCH_SIDE.show(search_box, order=20),
        WORKBENCH_SIDE.show(package_panels.beside_the_workbench),
        WORKBENCH_SIDE.show(audit_panels.of_a_submission, order=60),
        DECIDE.show(risk_panels.at_stake, order=10),
        DECIDE.show(double_claim_panels.double_claims, order=20),
        DECIDE.show(second_review_panels.under_the_decision, order=90),
        places.TO_PROVIDER.show(double_claim_panels.discretion),
        places.HOME.show(value_panels.on_home, order=10),
        places.RESOURCE.show(value_panels.of_a_resource, order=10),
        places.SUBMITTED.show(value_panels.of_a_submission, order=5),
        places.REVISION.show(value_panels.of_a_submission, order=5),
        places.HOME.show(audit_panels.under_way),
        QUEUE.show(brought_in.link),
        places.RESOURCE.show(brought_in.of_a_resource),
        places.RESOURCE.show(audit_panels.of_a_resource, order=70),
        places.RESOURCE.show(package_panels.of_a_resource, order=80),
        places.DRAFT.show(double_claim_panels.rows_in_question, order=20),
        places.CHECK.show(double_claim_panels.evidence_for_provider, order=30),
        places.SUBMITTED.show(double_claim_panels.rows_in_question, order=20),
        places.SUBMITTED.show(audit_panels.of_a_submission, order=60),
        places.REVISION_SIDE.show(package_panels.beside_a_revision),
        places.RECEIPT.show(package_panels.receipt),
        WAYS_IN.show(package_panels.key_link, order=90),
    ],
    jobs=[
        JobType(FIND, double_claim_jobs.find, Queue.CALCULATIONS),
        JobType(double_claim_jobs.COVER, double_claim_jobs.cover, Queue.CALCULATIONS),
        JobType(assessing.ASSESS, assessing.assess, Queue.BACKGROUND),
        JobType(impact.LIST, impact_jobs.list_submissions, Queue.CALCULATIONS),
        JobType(impact.EXAMINE, impact_jobs.examine_one, Queue.CALCULATIONS),
        JobType(impact.RECALCULATE, impact_jobs.recalculate_drafts, Queue.CALCULATIONS),
        MARKET.job,
        JobType(feeds.NOTE_READING, feeds.note_reading),
        JobType(verifying.JOB, verifying.verify_upload, Queue.CALCULATIONS),
        JobType("packages.build", package_jobs.build_package, Queue.CALCULATIONS),
    ],
    periodic_tasks=[
        periodic_tasks.watch_reviews,
        apply_earlier_rulings,
        assessing.assess_waiting,
        audit_reminders.watch_audits,
        package_jobs.discard_old_packages,
        verifying.discard_old_verifications,
        impact.report_on_upgrade,
    ],
    links=[
        menu_link("Calendar", "reports:calendar", order=13, roles=FILING_ROLES),
        menu_link("Queue", "reviews:queue", order=20, roles=(Role.REVIEWER,)),
        menu_link("Overview", "reports:overview", order=25, roles=(Role.REVIEWER,), operator=True),
        Link(26, "Portfolio", "positions:portfolio", False, positions.sees_positions),
        menu_link("Records", "reviews:records", order=40, roles=(Role.AUDITOR,)),
        menu_link("Verify", "verifying:upload", order=46, roles=(Role.AUDITOR,)),
        menu_link("Audits", "audits:list", order=45, roles=(Role.REVIEWER, Role.AUDITOR)),
    ],
)
