"""Audits at each stage. They are of plans, which are quicker to make than reports and audit the same way."""

from django.core.files.base import ContentFile

from mvportal.demo.loading import settle
from mvportal.market.models import ParameterValue
from reviews.audits.demo import filled_sheet
from reviews.audits.fieldwork import draw_sample, upload_field_sheet
from reviews.audits.finalising import finalise_audit
from reviews.audits.opening import assign_audit, open_audit
from tests.sharing import shared


def audit_plans():
    ParameterValue.objects.get_or_create(
        programme="pjm-ee", name="audited_kinds", defaults={"value": ["initial-plan", "initial-report"]}
    )


def paper(name="paper.pdf"):
    return ContentFile(f"The bytes of {name}".encode(), name=name)


def fresh(audit):
    settle()
    return type(audit).objects.get(pk=audit.pk)


@shared
def opened(world, plan=None, **options):
    audit_plans()
    plan = plan or world.approved()
    return open_audit(plan, plan.claims.first().resource, by=world.reviewer, reason="Picked by lot.", **options)


@shared
def drawn(world, plan=None, **options):
    audit = opened(world, plan, **options)
    assign_audit(audit, world.auditor.memberships.get().organisation, by=world.reviewer)
    draw_sample(audit, by=world.auditor)
    return fresh(audit)


@shared
def inspected(world, plan=None):
    audit = drawn(world, plan)
    upload_field_sheet(audit, filled_sheet(audit), by=world.auditor)
    return fresh(audit)


def finalised(world, audit):
    finalise_audit(audit, by=world.reviewer, findings=audit.findings_id, conclusion="Some units are missing.")
    return fresh(audit)
