"""One report for the running year, whose resources are audited before June 1, after it, at present, and not at all."""

from datetime import timedelta
from decimal import Decimal

from django.core.files.base import ContentFile

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo import accounts
from mvportal.demo.loading import days_ago, settle
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.demo.accounts import PROGRAMME, Provider, reviewer
from reviews.audits.costs import state_cost
from reviews.audits.demo import filled_sheet
from reviews.audits.fieldwork import draw_sample, upload_field_sheet
from reviews.audits.finalising import finalise_audit
from reviews.audits.models import Audit, Outcome
from reviews.audits.opening import assign_audit, open_audit
from reviews.audits.records import ask_for_records, send_records
from submissions.models import Resource, Submission


def audits() -> None:
    provider, year = Provider("A"), DeliveryYear.holding(clock.today())
    auction = steps.auction(year, "BRA")
    steps.enter_parameter("forecast_pool_requirement", year, 1.09)
    with steps.on(auction.opens, -60):
        resources = [provider.resource(f"{zone} clinics", zone, year - 1) for zone in ("BGE", "DPL", "JCPL", "METED")]
    early, late, under_way, _ = resources
    plan = steps.planned_for(provider, "Clinics", auction, resources)
    with steps.on(auction.opens, 10):
        steps.clear(auction, late)
    with steps.on(steps.report_deadline(year), -10):
        report = steps.reported(provider, plan, year)
    with steps.on(year.start, -12):
        first = finalise(inspected(report, early), "A few fixtures were still in storage.")
    with steps.on(year.start, -5):
        statement = ContentFile(b"Made-up hours and rates of the audit firm.\n", name="statement-of-cost.txt")
        state_cost(first.audit, by=reviewer(), cost=Decimal(8400), uploads=[statement])
    with days_ago(0, hour=0):
        finalise(inspected(report, late), "About one unit in seven was missing or had been taken out.")
    with days_ago(2):
        audit, due = sampled(report, under_way), clock.today() + timedelta(days=16)
        firm = accounts.auditor(PROGRAMME)
        asked = ask_for_records(audit, by=firm, text="The invoices for the equipment.", due=due)
        ask_for_records(audit, by=firm, text="An export of the tracking database.", due=due)
    with days_ago(1):
        send_records(asked, by=provider.preparer, uploads=[ContentFile(b"Made-up invoices.\n", name="invoices.txt")])


def sampled(
    report: Submission, resource: Resource, reason: str = "Picked by lot for this year's periodic audits."
) -> Audit:
    auditor = accounts.auditor(PROGRAMME)
    audit = open_audit(report, resource, by=reviewer(), reason=reason)
    assign_audit(audit, auditor.memberships.get().organisation, by=reviewer())
    draw_sample(audit, by=auditor, seed=f"demo {resource}")
    settle()
    return Audit.objects.get(pk=audit.pk)


def inspected(report: Submission, resource: Resource) -> Audit:
    audit = sampled(report, resource)
    audit.findings = upload_field_sheet(audit, filled_sheet(audit), by=accounts.auditor(PROGRAMME))
    settle()
    return audit


def finalise(audit: Audit, conclusion: str) -> Outcome:
    return finalise_audit(audit, by=reviewer(), findings=audit.findings_id or 0, conclusion=conclusion)
