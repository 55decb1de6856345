"""The provider's home, its list of submissions, and starting one."""

from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import F, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebook
from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, Role
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from submissions import access
from submissions.deadlines import Deadlines
from submissions.drafts.starting import open_occasions, start_submission, starting_points
from submissions.due import due_for
from submissions.states import IN_REVIEW, State
from submissions.views.lookups import desks, own_organisation
from submissions.views.resources import ResourcesField

_SOON = timedelta(days=30)
_ALWAYS_SHOWN = 8


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user, deadlines = signed_in(request, *FILING_ROLES), Deadlines()
    due = [each for organisation in user.organisations_as(*FILING_ROLES) for each in due_for(organisation, deadlines)]
    due.sort(key=lambda each: each.deadline.day)
    shown = max(_ALWAYS_SHOWN, sum(each.deadline.day <= clock.today() + _SOON for each in due))
    later = [each for each in due[shown:] if not each.key.startswith("submission:")]  # Work in hand stays in view.
    own = access.own_submissions(user)
    context = {
        "due": [each for each in due if each not in later],
        "later": later,
        "to_certify": own.filter(
            state=State.AWAITING_CERTIFICATION, organisation__in=user.organisations_as(Role.OFFICER)
        ),
        "in_review": own.filter(state__in=IN_REVIEW).order_by(F("revision__decision_due").asc(nulls_last=True), "pk"),
        "decided": own.filter(decision__isnull=False).order_by("-decision__decided_at", "-decision")[:5],
        "has_resources": access.own_resources(user).exists(),
    }
    return render(request, "submissions/home.html", context)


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
        self.fields["occasion"] = forms.ChoiceField(label="What is it for?", widget=forms.RadioSelect, choices=labels)
        if len(labels) == 1:
            self.initial.setdefault("occasion", labels[0][0])
        self.fields["resources"] = ResourcesField(
            organisation.resources.filter(programme=programme), help_text="You can add and remove resources later."
        )
        if self.bases:
            self._offer_bases()

    def _offer_bases(self) -> None:
        names = [
            (pk, f"{each.title}: {each.submission.occasion} ({each.submission})") for pk, each in self.bases.items()
        ]
        self.fields["based_on"] = forms.TypedChoiceField(
            label="Start from",
            choices=[*names, ("", "An empty draft")],
            required=False,
            coerce=int,
            help_text="The draft begins as a copy, with the same resources and any others that you tick.",
        )
        self.initial.setdefault("based_on", next(iter(self.bases)))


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
