"""The provider's home, its list of submissions, and starting one."""

from collections import defaultdict
from datetime import date, timedelta
from typing import Any

from django import forms
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebook
from calculations.wording import listed, long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, Role
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from submissions import access
from submissions.deadlines import Deadlines
from submissions.drafts.starting import missed_occasions, open_occasions, start_submission, starting_points
from submissions.due import due_in, lately_lapsed
from submissions.models import Resource, Submission
from submissions.portfolios import portfolios_of
from submissions.states import State
from submissions.views.lookups import desks, own_organisation
from submissions.views.resources import ResourcesField
from submissions.workflow.conditions import HOW_TO_ASK_FOR_A_WAIVER, missed

_SOON = timedelta(days=30)
_ALWAYS_SHOWN = 8
_DECISIONS_SHOWN = 5


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, *FILING_ROLES)
    portfolios = list(portfolios_of(user.organisations_as(*FILING_ROLES)))
    due = sorted((each for portfolio in portfolios for each in due_in(portfolio)), key=lambda each: each.deadline.day)
    shown = max(_ALWAYS_SHOWN, sum(each.deadline.day <= clock.today() + _SOON for each in due))
    later = [each for each in due[shown:] if not each.key.startswith("submission:")]  # Work in hand stays in view.
    own = [each for portfolio in portfolios for each in portfolio.submissions]
    own.sort(key=lambda each: (each.changed_at, each.pk), reverse=True)
    awaiting = (each for each in own if each.state == State.AWAITING_CERTIFICATION)
    context = {
        "due": [each for each in due if each not in later],
        "later": later,
        "lapsed": [each for portfolio in portfolios for each in lately_lapsed(portfolio)],
        "how_to_ask": HOW_TO_ASK_FOR_A_WAIVER,
        "to_certify": [each for each in awaiting if user.is_a(Role.OFFICER, at=each.organisation_id)],
        "in_review": sorted((each for each in own if each.is_in_review), key=_by_decision_due),
        "decided": _latest_decided(own),
        "has_resources": any(portfolio.resources() for portfolio in portfolios),
    }
    return render(request, "submissions/home.html", context)


def _by_decision_due(submission: Submission) -> tuple[date, int]:
    due = submission.revision.decision_due if submission.revision else None
    return due or date.max, submission.pk


def _latest_decided(submissions: list[Submission]) -> list[Submission]:
    decided = {(each.decision.decided_at, each.decision.pk): each for each in submissions if each.decision}
    return [decided[when] for when in sorted(decided, reverse=True)[:_DECISIONS_SHOWN]]


@require_safe
def submission_list(request: HttpRequest) -> HttpResponse:
    own, state = access.own_submissions(signed_in(request, *FILING_ROLES)), request.GET.get("state", "")
    words = request.GET.get("q", "").replace("\0", "")
    for word in words.split()[:10]:
        own = own.filter(Q(title__icontains=word) | Q(reference__icontains=word))
    page = page_of(request, own.filter(state=state) if state in State.values else own)
    return render(
        request, "submissions/list.html", {"page": page, "states": State.choices, "state": state, "words": words}
    )


@require_safe
def choose_kind(request: HttpRequest) -> HttpResponse:
    return render(request, "submissions/choose_kind.html", {"desks": desks(signed_in(request, *FILING_ROLES))})


class StartForm(forms.Form):
    title = forms.CharField(label="Name of the project", max_length=200)

    def __init__(self, organisation: Organisation, programme: str, kind: Kind, **options: Any) -> None:
        super().__init__(**options)
        self.occasions = {each.key: each for each in open_occasions(organisation, programme, kind)}
        self.bases = {revision.pk: revision for revision in starting_points(organisation, programme, kind)}
        deadlines, labels = Deadlines(), []
        for key, occasion in self.occasions.items():
            due = deadlines.named(kind.file_by, occasion, organisation.pk)
            labels.append((key, f"{occasion}, due {long_date(due.day)}" if due else str(occasion)))
        late = missed_occasions(organisation, programme, kind)
        self.late = {occasion.key: f"{occasion}: {missed(due)}" for occasion, due in late.items()}
        self.fields["occasion"] = forms.ChoiceField(label="What is it for?", widget=forms.RadioSelect, choices=labels)
        fault = self.late.get(self.data.get("occasion", ""), "Choose one of those that are listed.")
        self.fields["occasion"].error_messages["invalid_choice"] = fault.replace("%", "%%")
        if len(labels) == 1:
            self.initial.setdefault("occasion", labels[0][0])
        self.fields["resources"] = ResourcesField(
            organisation.resources.filter(programme=programme), help_text="You can add and remove resources later."
        )
        if self.bases:
            self._offer_bases()

    @property
    def too_late(self) -> str:
        """About what the link asked for or, where nothing is open, the last deadline."""
        last = "" if self.occasions else next(reversed(self.late.values()), "")
        return "" if self.is_bound else self.late.get(self.initial.get("occasion", ""), last)

    def _offer_bases(self) -> None:
        """It starts from the last filing of the resources that the link names, and never from another's."""
        self.covered: dict[int, dict[int, str]] = defaultdict(dict)
        covered = Resource.objects.filter(submitted_in__in=self.bases)
        for base, pk, name in covered.values_list("submitted_in", "pk", "name"):
            self.covered[base][pk] = name
        names = [
            (pk, f"{each.title}: {each.submission.occasion}, for {self._resources_of(pk)} ({each.submission})")
            for pk, each in self.bases.items()
        ]
        self.fields["based_on"] = forms.TypedChoiceField(
            label="Start from",
            choices=[("", "An empty draft"), *names],
            required=False,
            coerce=int,
            help_text="The draft begins as a copy, with the same resources and any others that you select.",
        )
        wanted = set(self.initial.get("resources", ()))
        own = (pk for pk in self.bases if wanted.intersection(map(str, self.covered[pk])))
        self.initial.setdefault("based_on", next(own, ""))

    def _resources_of(self, base: int) -> str:
        return listed(list(self.covered[base].values()), most=3)

    def clean(self) -> None:
        base, chosen = self.cleaned_data.get("based_on"), self.cleaned_data.get("resources") or ()
        if base and chosen and not any(each.pk in self.covered[base] for each in chosen):
            message = (
                f"That submission is about {self._resources_of(base)}, which you have not selected. "
                "Start from an empty draft, or select it too and file them together."
            )
            self.add_error("based_on", message)


@form_page
def start(request: HttpRequest, organisation: int, programme: str, kind: str) -> HttpResponse:
    provider, book = own_organisation(request, organisation, programme), rulebook(programme)
    if kind not in book.kinds:
        raise Http404
    initial: dict[str, Any] = {
        name: request.GET[name] for name in ("occasion", "based_on", "title") if name in request.GET
    }
    initial["resources"] = request.GET.getlist("resources")
    form = StartForm(provider, programme, book.kinds[kind], initial=initial, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            chosen = form.cleaned_data
            return redirect(
                start_submission(
                    provider,
                    book.kinds[kind],
                    form.occasions[chosen["occasion"]],
                    by=signed_in(request),
                    title=chosen["title"],
                    resources=chosen["resources"],
                    based_on=form.bases.get(chosen.get("based_on") or 0),
                )
            )
    context = {"form": form, "kind": book.kinds[kind], "book": book, "organisation": provider}
    return render(request, "submissions/start.html", context)
