"""The pages that are timed, and who opens them."""

import time

from django.db.models import QuerySet
from django.urls import reverse

from api.tokens.services import make_token
from mvportal.accounts.models import Membership, Organisation, User
from reviews.reports.views.overview import MARKET
from submissions.models import Submission
from submissions.states import IN_REVIEW

_PROVIDERS = 10
_OTHERS = {
    "reviewer": {
        "Reviewer's calendar": "reports:calendar",
        "Audits": "audits:list",
        "Double claims": "double_claims:unresolved",
        "Notices": "notices:list",
        "PJM efficiency": "pjm_ee:overview",
        "PJM demand resources": "pjm_dr:overview",
    },
    "reviewer-isone": {"New England": "isone:overview"},
    "reviewer-nws": {"Non-wires": "coned_nws:overview"},
    "auditor": {"Records": "reviews:records"},
    "administrator": {"Jobs": "admin:jobs_job_changelist"},
    "officer-1": {
        "Submissions": "submissions:list",
        "Resources": "submissions:resources",
        "Provider's calendar": "reports:calendar",
    },
}
_API_LISTS = {"reviews": "reviewer", "decisions": "reviewer", "submissions": "officer-1", "resources": "officer-1"}
_REVIEWER_OF = {"isone": "reviewer-isone", "coned-nws": "reviewer-nws"}

Visits = list[tuple[str, str]]
"""An account's handle, or an API token after `Bearer `, and a path."""


def size() -> str:
    providers = Organisation.objects.filter(kind=Organisation.Kind.PROVIDER).count()
    return f"{providers} providers, {Submission.objects.count():,} submissions, {_in_review().count():,} in review"


def add_up_overview() -> float:
    """As a worker would, after the page's first request. Gives the seconds."""
    start = time.perf_counter()
    MARKET.keep(User.objects.get(email="reviewer@example.com"), {})
    return time.perf_counter() - start


def with_targets() -> dict[str, Visits]:
    """The workbench is that of everything that one provider has in review, in all programs."""
    queue, reviewed = reverse("reviews:queue"), _in_review().filter(organisation__name="Provider 1").order_by("pk")
    officers = User.objects.filter(email__regex=r"^officer-[0-9]+@").order_by("pk")[:_PROVIDERS]
    return {
        "Queue": [("reviewer", queue), ("reviewer", f"{queue}?show=unassigned"), ("reviewer-isone", queue)],
        "Overview": [("reviewer", reverse("reports:overview"))],
        "Workbench": [
            (_REVIEWER_OF.get(each.programme, "reviewer"), reverse("reviews:workbench", args=[each]))
            for each in reviewed
        ],
        "Provider's home": [(officer.email.partition("@")[0], reverse("submissions:home")) for officer in officers],
    }


def others() -> dict[str, Visits]:
    queue = reverse("reviews:queue")
    return (
        {"Queue, all": [("reviewer", f"{queue}?show=all")], "Queue, searched": [("reviewer", f"{queue}?q=campus")]}
        | {name: [(handle, reverse(route))] for handle, pages in _OTHERS.items() for name, route in pages.items()}
        | {f"API {name}": [(_bearer(handle), f"/api/v1/{name}/")] for name, handle in _API_LISTS.items()}
    )


def _in_review() -> QuerySet[Submission]:
    return Submission.objects.filter(state__in=IN_REVIEW)


def _bearer(handle: str) -> str:
    membership = Membership.objects.get(user__email=f"{handle}@example.com")
    return f"Bearer {make_token(membership, by=membership.user, name='Benchmark', scopes=[], days=2)[1]}"
