"""The operator's figures, and the list of zones that follows from them."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calculations.years import DeliveryYear
from mvportal.market.models import Auction
from mvportal.refusals import Stale
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from programmes.pjm_dr.access import tracked_provider
from programmes.pjm_dr.plans import track_records, zone_lists
from programmes.pjm_dr.programme import PROGRAMME, ROLES
from submissions.drafts.editing import saved_meanwhile
from submissions.questions.forms import QuestionsForm


@form_page
def track_record(request: HttpRequest, provider: int | None = None) -> HttpResponse:
    user = signed_in(request)
    whose = None if provider is None else tracked_provider(user, provider)
    ROLES.require_operator(user)
    saved = track_records.track_record(whose)
    form = QuestionsForm(track_records.questions_for(whose), saved.answers, saved.version, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            edits = form.edits(saved.answers, saved.version)
            if edits.clashing:
                form.catch_up(saved.answers, saved.version, keeping=[*edits.clashing, *edits.own])
                raise Stale(f"{saved_meanwhile(saved)} Yours are not saved yet.")
            track_records.save_track_record(whose, edits.own, by=user, version=saved.version)
            messages.success(request, "The figures are saved.")
            return redirect(request.path)
    return render(request, "pjm_dr/track_record.html", {"form": form, "record": saved})


@form_page
def zone_list(request: HttpRequest, first: int) -> HttpResponse:
    user, auctions = ROLES.operator(request), Auction.objects.filter(programme=PROGRAMME)
    if (year := DeliveryYear(first)) not in {auction.year for auction in auctions}:
        raise Http404
    if request.method == "POST":
        with refusal_as_message(request):
            zone_lists.post_list(year, by=user, seen=request.POST.get("seen", ""))
            messages.success(request, "The list is posted, and the providers have been told.")
        return redirect(request.path)
    calculation, base = zone_lists.list_request(year), auctions.filter(year=year, kind="BRA").first()
    context = {
        "year": year,
        "result": zone_lists.work_out_list(calculation),
        "seen": zone_lists.fingerprint(calculation),
        "posted": zone_lists.posted_list(year),
        "post_by": base and zone_lists.posting_day(base.opens),
    }
    return render(request, "pjm_dr/zone_list.html", context)
