"""The reviewers' queue and its filters."""

from datetime import timedelta
from typing import Any

import django_filters
from django import forms
from django.db.models import Case, Count, F, Q, QuerySet, When

from calculations.rulebooks.loader import rulebooks
from mvportal import clock
from mvportal.accounts.models import Organisation, Role, User
from mvportal.web.widgets import LongSelect
from reviews.risk.selectors import assessed
from reviews.second_review.models import Proposal
from submissions.access import reviewed_submissions
from submissions.models import Revision, Submission
from submissions.states import APPROVING, CLOSED, IN_REVIEW, UNSENT, State

_SOON = timedelta(days=3)
ORDERS = {"risk": "Risk", "due": "Days left", "stake": "MW at stake", "size": "Size"}
_DECIDED_VIEWS = ("approved", "denied", "closed", "all")


def _views(user: User) -> dict[str, tuple[str, Q]]:
    today, waiting = clock.today(), Q(state__in=IN_REVIEW)
    return {
        "open": ("To decide", waiting),
        "overdue": ("Overdue", waiting & Q(revision__decision_due__lt=today)),
        "soon": ("Due within 3 days", waiting & Q(revision__decision_due__range=(today, today + _SOON))),
        "mine": ("Assigned to me", waiting & Q(assignee=user)),
        "unassigned": ("Unassigned", waiting & Q(assignee=None)),
        "approved": ("Approved", Q(state__in=APPROVING)),
        "denied": ("Denied or being revised", Q(state__in=[State.DENIED, *UNSENT])),
        "closed": ("Withdrawn or lapsed", Q(state__in=CLOSED)),
        "all": ("All", Q()),
    }


def ranked(submissions: QuerySet[Submission], user: User, order: str = "risk") -> QuerySet[Submission]:
    """By risk, what is due within three days comes first, and then what has the most dollars at stake."""
    due = F("revision__decision_due")
    pressing = Case(When(revision__decision_due__lte=clock.today() + _SOON, then=due))
    first = {
        "risk": [pressing.asc(nulls_last=True), assessed("dollars_at_stake", user).desc()],
        "stake": [assessed("mw_at_stake", user).desc()],
        "size": [assessed("size_mw", user).desc()],
    }
    return submissions.order_by(*first.get(order, []), due.asc(nulls_last=True), "revision")


def next_to_decide(user: User) -> Submission | None:
    """The top of the queue, apart from what a colleague has, and what this reviewer has sent on to one."""
    proposed = Proposal.objects.filter(reviewer=user).values("revision")
    waiting = reviewed_submissions(user).filter(Q(assignee=None) | Q(assignee=user), state__in=IN_REVIEW)
    return ranked(waiting.exclude(revision__in=proposed), user).first()


def tallies(submissions: QuerySet[Submission], user: User) -> list[dict[str, Any]]:
    """How many wait in each view of the undecided ones."""
    views = dict(list(_views(user).items())[:5])
    counts = submissions.filter(state__in=IN_REVIEW).aggregate(
        **{key: Count("pk", filter=condition) for key, (_, condition) in views.items()}
    )
    return [{"key": key, "label": label, "count": counts[key]} for key, (label, _) in views.items()]


class QueueFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Search", method="search", widget=forms.SearchInput)
    show = django_filters.ChoiceFilter(label="Show", method="in_view", empty_label=None)
    kind = django_filters.ChoiceFilter(label="Kind", method="of_kind", empty_label="Any")
    organisation = django_filters.ModelChoiceFilter(label="Provider", empty_label="Any", widget=LongSelect)
    assignee = django_filters.ModelChoiceFilter(label="Reviewer", empty_label="Any")
    order = django_filters.ChoiceFilter(
        label="Order by", method="in_order", choices=[*ORDERS.items()], empty_label=None
    )

    def __init__(self, data: Any, submissions: QuerySet[Submission], user: User) -> None:
        data = data.copy()
        data["show"] = data.get("show") or "open"
        data["order"] = data.get("order") or "risk"
        super().__init__(data, submissions)
        self.user, self.views = user, _views(user)
        programmes = {key for each in user.organisations_as(Role.REVIEWER) for key in each.programmes}
        self.filters["show"].extra["choices"] = [(key, label) for key, (label, _) in self.views.items()]
        self.filters["kind"].extra["choices"] = [
            (book.name, [(f"{key}:{kind.key}", kind.label) for kind in book.kinds.values()])
            for key, book in rulebooks().items()
            if key in programmes
        ]
        providers = Organisation.objects.filter(pk__in=submissions.values("organisation"))
        self.filters["organisation"].queryset = providers.only("name")
        self.filters["assignee"].queryset = User.objects.filter(pk__in=submissions.values("assignee"))

    def search(self, submissions: QuerySet[Submission], name: str, words: str) -> QuerySet[Submission]:
        """Only in what was submitted: a draft's name is the provider's own."""
        for word in words.split()[:10]:
            with_resource = Revision.objects.filter(resources__name__icontains=word).values("pk")
            named = Q(reference__icontains=word) | Q(revision__title__icontains=word)
            submissions = submissions.filter(
                named | Q(organisation__name__icontains=word) | Q(revision__in=with_resource)
            )
        return submissions

    def in_view(self, submissions: QuerySet[Submission], name: str, view: str) -> QuerySet[Submission]:
        return submissions.filter(self.views[view][1]).order_by("-revision")

    def in_order(self, submissions: QuerySet[Submission], name: str, order: str) -> QuerySet[Submission]:
        """A view that has decided submissions has the newest first."""
        return submissions if self.data["show"] in _DECIDED_VIEWS else ranked(submissions, self.user, order)

    def of_kind(self, submissions: QuerySet[Submission], name: str, choice: str) -> QuerySet[Submission]:
        programme, kind = choice.split(":")
        return submissions.filter(programme=programme, kind_key=kind)
