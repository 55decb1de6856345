"""Contested sites: a provider's own, and the operator's view of an auction."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.wording import counted
from mvportal import clock
from mvportal.files.responses import download
from mvportal.web.forms import TextField, posted, refusal_on, valid_data
from mvportal.web.requests import arrived_at, form_page, page_of, refusal_as_message, signed_in
from programmes.pjm_dr.access import as_plan, letter_to_assess, letters_for
from programmes.pjm_dr.models import Site
from programmes.pjm_dr.plans import letters, settling
from programmes.pjm_dr.plans.comparing import clock_of, deadline_of, filing_closed, is_live
from programmes.pjm_dr.programme import ROLES
from submissions.deadlines import Deadlines
from submissions.models import Submission
from submissions.occasions import Occasion
from submissions.views.lookups import own_submission


class AnswerForm(forms.Form):
    sites = forms.TypedMultipleChoiceField(
        label="Which sites?",
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Select one or more sites."},
    )
    answer = forms.ChoiceField(
        label="What is your answer?",
        choices=[("letter", "We have the customer's support"), ("concede", "We give them up, which cannot be undone")],
        initial="letter",
        widget=forms.RadioSelect,
    )
    letter = forms.FileField(
        label="Letter of support, or comparable evidence",
        required=False,
        help_text="It must show that the customer is likely to sign with you for this delivery year.",
    )

    def __init__(self, sites: list[Site], **options: Any) -> None:
        super().__init__(**options)
        self.fields["sites"].choices = [(site.number, str(site)) for site in sites]  # type: ignore[attr-defined]
        self.fields["letter"].shown_when = {"answer": ["letter"]}  # type: ignore[attr-defined]

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("answer") == "letter" and "letter" not in self.errors and not given["letter"]:
            self.add_error("letter", "Choose the letter's file.")


@form_page
def sites(request: HttpRequest, reference: str) -> HttpResponse:
    plan, user = as_plan(own_submission(request, reference)), signed_in(request)
    page = page_of(request, letters.contested_sites(plan), size=200)
    answerable = [site for site in page if not (site.conceded or site.supported or site.awaits_assessment)]
    form = AnswerForm(answerable, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            numbers, at = form.cleaned_data["sites"], arrived_at(request)
            if form.cleaned_data["answer"] == "letter":
                letters.file_letter(plan, numbers, form.cleaned_data["letter"], by=user, at=at)
            else:
                letters.concede(plan, numbers, by=user, at=at)
            messages.success(request, f"Your answer for {counted(len(numbers), 'site')} is on record.")
            return redirect(request.get_full_path())
    due, settlement = deadline_of("support_letters_due", plan), letters.last_settlement(plan)
    kept = settlement.kept if settlement else {}
    context = {"plan": plan, "page": page, "form": form, "due": due, "settlement": settlement}
    context |= {"rows": [(site, kept.get(site.number), letters.is_unsettled(site, kept)) for site in page]}
    context |= {"answering": form.is_bound or bool(answerable and not due.passed(clock.now()))}
    return render(request, "pjm_dr/sites.html", context)


@require_safe
def letter(request: HttpRequest, reference: str, sha256: str) -> HttpResponseBase:
    filed = letters_for(signed_in(request)).filter(site__revision__submission__reference=reference)
    if not (found := filed.filter(file=sha256).first()):
        raise Http404
    return download(found.file, found.name)


def _standing(plan: Submission, contests: settling.Contests, deadlines: Deadlines) -> dict[str, Any]:
    sites, settlement = contests.sites_of(plan), contests.settlements.get(plan.revision_id)
    return {
        "plan": plan,
        "closed": filing_closed(plan, deadlines),
        "sites": len(sites),
        "to_settle": is_live(plan) and not contests.is_settled(plan),
        "settlement": settlement if sites else None,
        "outdated": bool(
            settlement and plan.decision and plan.decision.approves and plan.decision.decided_at < settlement.settled_at
        ),
    }


@require_safe
def auction_page(request: HttpRequest, auction: int) -> HttpResponse:
    found, deadlines = ROLES.auction(signed_in(request), auction), Deadlines()
    contests = settling.Contests(found.year)
    plans = contests.plans_for(found)
    numbers = dict.fromkeys(site.contest for plan in plans for site in contests.sites_of(plan))
    page = page_of(request, list(numbers), size=25)
    standings = [_standing(plan, contests, deadlines) for plan in plans]
    context = {
        "auction": found,
        "clock": clock_of(Occasion.of_auction(found), deadlines=deadlines),
        "standings": standings,
        "to_settle": any(each["to_settle"] for each in standings),
        "obstacle": contests.obstacle(found),
        "page": page,
        "contests": [
            [(site, contests.plans[site.revision_id], contests.keeps(site)) for site in contests.claims[number]]
            for number in page
        ],
    }
    return render(request, "pjm_dr/auction.html", context)


class AssessmentForm(forms.Form):
    verdict = forms.ChoiceField(choices=[("accept", "Accept"), ("reject", "Reject")])
    reason = TextField(required=False)
    auction = forms.IntegerField()
    page = forms.IntegerField(required=False)


@require_POST
def assess(request: HttpRequest, letter: int) -> HttpResponse:
    found = letter_to_assess(user := signed_in(request), letter)
    back = redirect("pjm_dr:auction", found.site.revision.submission.auction_id)
    with refusal_as_message(request):
        given = valid_data(AssessmentForm(request.POST))
        back = redirect("pjm_dr:auction", ROLES.auction(user, given["auction"]).pk)
        back["Location"] += f"?page={given['page'] or 1}"
        letters.assess(found, accepted=given["verdict"] == "accept", by=user, reason=given["reason"])
        messages.success(request, f"The letter for {found.site} is {given['verdict']}ed.")
    return back


@require_POST
def settle(request: HttpRequest, auction: int) -> HttpResponse:
    user = ROLES.operator(request)
    with refusal_as_message(request):
        settled = settling.settle(ROLES.auction(user, auction), by=user)
        messages.success(request, f"The sites of {counted(len(settled), 'plan')} are settled, and the providers told.")
    return redirect("pjm_dr:auction", auction)
