"""What this program adds to the shared pages."""

from datetime import datetime
from itertools import islice
from typing import Any

from django.db.models import Count
from django.http import HttpRequest

from calculations.rulebooks.kinds import DOLLARS
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.web.panels import Panel
from programmes.pjm_dr.commitments.standings import standings_by
from programmes.pjm_dr.models import Commitment, Confirmation
from programmes.pjm_dr.plans.comparing import clock_of
from programmes.pjm_dr.plans.letters import contested_sites, last_settlement
from programmes.pjm_dr.plans.thresholds import thresholds_of
from programmes.pjm_dr.programme import MW, ROLES
from programmes.pjm_dr.registrations.notice import standing_requests
from programmes.pjm_dr.results import request_of, rows_of, values_of
from submissions.dossiers import Dossier
from submissions.models import Calculation, Submission
from submissions.readouts import fixed

_MOST_HOURS = 100
_HOURLY = ("load_kw", "comparison_kw", "reduction_kw", "profiled_kw", "commitment_kw", "position_kw")


def thresholds(request: HttpRequest, dossier: Dossier) -> Panel | None:
    plan = dossier.submission
    if not plan.auction:
        return None
    return Panel("pjm_dr/panels/thresholds.html", {"thresholds": thresholds_of(plan.organisation, plan.auction)})


def _contest(plan: Submission, **context: Any) -> Panel:
    count = contested_sites(plan).count()
    context |= {"plan": plan, "count": count, "settlement": last_settlement(plan) if count else None}
    return Panel("pjm_dr/panels/contest.html", context | {"clock": clock_of(plan.occasion, plan.organisation_id)})


def contest_for_provider(request: HttpRequest, dossier: Dossier) -> Panel:
    return _contest(dossier.submission, own=True)


def contest_for_reviewer(request: HttpRequest, dossier: Dossier) -> Panel:
    operator = isinstance(request.user, User) and ROLES.is_operator(request.user)
    return _contest(dossier.submission, operator=operator)


def notice_requests(request: HttpRequest, dossier: Dossier) -> Panel | None:
    found = list(standing_requests().filter(submission=dossier.submission))
    return Panel("pjm_dr/panels/notice.html", {"requests": found}) if found else None


def with_hours(request: HttpRequest | None, calculation: Calculation) -> Panel | None:
    if not (result := calculation.result) or result.refused:
        return None
    rows = list(islice(rows_of(calculation, "hourly"), _MOST_HOURS + 1))
    profiled = any(row.get("profiled_kw", row["reduction_kw"]) != row["reduction_kw"] for row in rows)
    shown = [name for name in _HOURLY if profiled or name != "profiled_kw"]
    hours = [
        row
        | {
            "start": datetime.fromisoformat(row["start"]),
            "kw": [fixed(float(row[name]), 1) if row[name] else "—" for name in shown],
        }
        for row in rows[:_MOST_HOURS]
    ]
    context = {"values": result.values, "hours": hours, "profiled": profiled, "more": len(rows) > _MOST_HOURS}
    return Panel("pjm_dr/panels/hourly.html", context)


def hours_of_report(request: HttpRequest, dossier: Dossier) -> Panel | None:
    calculation = next((each.calculation for each in dossier.workings), None)
    hours = with_hours(request, calculation) if calculation else None
    return Panel("pjm_dr/panels/compliance.html", hours.context) if hours else None


def commitments_and_charges(request: None, dossier: Dossier) -> Panel | None:
    """The commitments are those of the signed request. The charges rest on the operator's record of today."""
    if "events" not in values_of(dossier):
        return None
    signed = [
        each | {"product": Commitment.Product(each["product"]).label}
        for each in request_of(dossier).get("commitments", [])
    ]
    held = [
        (resource.name, [each for each in signed if each["resource"] == resource.name])
        for resource in dossier.content.resources
    ]
    context = {"held": held, "standings": standings_by(dossier), "as_of": clock.today(), "mw": MW, "dollars": DOLLARS}
    return Panel("pjm_dr/panels/charges.html", context)


def confirmations(request: HttpRequest, dossier: Dossier) -> Panel:
    asked = Confirmation.objects.filter(revision=dossier.revision).values_list("answer", "due")
    counts = [
        (Confirmation(answer=answer, due=due), count)
        for answer, due, count in asked.annotate(Count("pk")).order_by("answer")
    ]
    return Panel("pjm_dr/panels/confirmations.html", {"counts": counts})
