"""Checks on an Annual Certification."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from calculations.findings import warning
from calculations.methods.isone.references import title_key
from calculations.wording import listed
from programmes.isone.certifications import subjects
from programmes.isone.checking import fault, plans_behind
from programmes.isone.months.performance import monthly_reports, months_of, owes_report
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.models import Resource


def certifier(dossier: Dossier) -> Iterator[TaskFinding]:
    content = dossier.content
    given = content.given("certifier")
    own_staff = dossier.submission.organisation.memberships.filter(
        user__email__iexact=given.get("certifier_email") or ""
    )
    if title_key(given.get("certifier_organisation") or "") == title_key(content.provider) or own_staff.exists():
        message = "The certifier must be independent of your organization."
        yield fault(dossier, "certifier", "not_independent", message, "§14.1")
    day = given.get("certified_on")
    if day and not content.year.start <= date.fromisoformat(day) <= dossier.submitted_on:
        message = f"The certificate must be dated after the start of {content.year}, and not in the future."
        yield fault(dossier, "certifier", "certificate_date", message, "§14.2(1)")
    if content.given("conclusion").get("performs_as_approved") is False:
        message = "The projects do not all perform as their approved documents say."
        yield fault(dossier, "conclusion", "departures", message, "§14.2(1)", stops=False)


def certificate_current(dossier: Dossier) -> Iterator[TaskFinding]:
    if (certificate := subjects.certificate_in(dossier)) and not subjects.is_current(certificate, dossier.content):
        message = "The answers or resources have changed since the certifier signed. Invite them to sign again."
        yield fault(dossier, "certifier", "certificate_outdated", message, "§14.2(1)")


def sampling_statement(dossier: Dossier) -> Iterator[TaskFinding]:
    content, section, rule = dossier.content, "sampling_statement", "§13.2(2)"
    given, standard = content.given(section), dossier.rules["standard_precision"]
    if given.get("uses_sampling") is False:
        plans = plans_behind(dossier)
        for plan in dict.fromkeys(plans.governing(each.id, content.year) for each in content.resources):
            if plan and plan.content.given("sampling").get("uses_sampling"):
                message = f"The plan {plan.submission} samples. If any of these resources does, give the statement."
                covered = {each.id for each in plan.content.resources} <= {each.id for each in content.resources}
                yield fault(dossier, section, "sampling_undeclared", message, rule, stops=covered)
    elif given.get("sampling_complies") is False:
        message = "The calculations deviated from the statistical requirements."
        yield fault(dossier, section, "sampling_deviations", message, rule, stops=False)
    elif float(Decimal(given.get("achieved_precision") or 0) / 100) > standard:
        message = f"This precision misses {standard:.0%}. Answer “No”, and list the deviation and its correction."
        yield fault(dossier, section, "weak_precision", message, rule)


def months_reported(dossier: Dossier) -> Iterator[TaskFinding]:
    """Of the period's months, those that were over by the month before the submission."""
    content, records = dossier.content, {each.id: each for each in dossier.content.resources}
    plans, on = plans_behind(dossier), dossier.submitted_on
    months = [month for month in months_of(content.year) if (month + 1).last < on]
    reported = set(monthly_reports().filter(resources__in=records).values_list("resources", "submission__month"))
    for resource in Resource.objects.filter(pk__in=records).prefetch_related("isone_assets"):
        owed = [month for month in months if owes_report(resource, month, plans)]
        if gaps := [month.name for month in owed if (resource.pk, month.first) not in reported]:
            message = f"No performance report stands for {listed(gaps, most=12)}."
            yield flag(warning("months_unreported", message, rule="M-MVDR §13.2"), records[resource.pk])
