from typing import Any, cast

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.http import QueryDict

from mvportal.refusals import Refusal, Stale
from mvportal.web.forms import TextField
from reviews.double_claims.models import Match, Resolution
from reviews.double_claims.selectors import DISALLOWED, OPEN
from reviews.forms import ToProviderForm
from submissions.models import Revision

_VIEWS = {
    "open": ("Open", OPEN),
    "resolved": ("Resolved", ~OPEN),
    "disallowed": ("Not counting here", DISALLOWED),
    "all": ("All", Q()),
}


class MatchFilter(django_filters.FilterSet):
    show = django_filters.ChoiceFilter(
        label="Show", method="in_view", empty_label=None, choices=[(key, view[0]) for key, view in _VIEWS.items()]
    )
    confidence = django_filters.ChoiceFilter(label="How sure", choices=Match.Confidence.choices, empty_label="Any")
    relation = django_filters.ChoiceFilter(label="Kind", choices=Match.Relation.choices, empty_label="Any")
    resource = django_filters.ChoiceFilter(label="Resource", empty_label="Any")

    def __init__(self, data: Any, matches: QuerySet[Match], revision: Revision, since: int | None = None) -> None:
        """A match that was resolved after the resolution `since` stays in view, for whoever was at work on it."""
        data, self.since = data.copy(), since
        data["show"] = data.get("show") or "open"
        super().__init__(data, matches)
        self.filters["resource"].extra["choices"] = [(each.id, each.name) for each in revision.content.resources]

    def in_view(self, matches: QuerySet[Match], name: str, view: str) -> QuerySet[Match]:
        meanwhile = view == "open" and self.since is not None
        return matches.filter(OPEN | Q(resolution__gt=self.since) if meanwhile else _VIEWS[view][1])

    @property
    def found(self) -> QuerySet[Match]:
        return self.qs if self.is_valid() else Match.objects.none()


class _IdsField(forms.TypedMultipleChoiceField):
    def valid_value(self, value: str) -> bool:
        return value.isascii() and value.isdigit() and len(value) < 19


class MatchesForm(ToProviderForm):
    """One form with two buttons, since both act on the same ticks."""

    ticked = _IdsField(coerce=int, required=False, label="Matches")
    everything = forms.BooleanField(required=False)
    newest = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=10**18)
    since = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=10**18, required=False)
    seen = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=10**18, required=False)
    """The ids of the last resolution when the page was first drawn, and of the last that the reviewer was told of."""
    outcome = forms.ChoiceField(
        choices=Resolution.Outcome.choices,
        widget=forms.RadioSelect,
        required=False,
        help_text="If this claim stands, the other one does not count. An approved value falls at once.",
    )
    note = TextField(rows=2, required=False, label="What shows this?", help_text="Only reviewers read this.")
    question = TextField(
        rows=3,
        required=False,
        label="Your question",
        help_text="The provider reads this, with its own rows. It is not shown what they match, "
        "so do not name another provider or repeat anything from its rows.",
    )

    def refused(self, refusal: Refusal) -> None:
        super().refused(refusal)
        if isinstance(refusal, Stale):
            self.data = cast(QueryDict, self.data).copy()
            self.data["seen"] = str(self.initial["seen"])

    def chosen_from(self, matches: QuerySet[Match]) -> QuerySet[Match]:
        """“All” never takes in a match that was found after the page was drawn."""
        given = self.cleaned_data
        return matches.filter(Q(pk__lte=given["newest"]) if given["everything"] else Q(pk__in=given["ticked"]))
