"""The operator's figures, and the list of zones that follows from them."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation
from mvportal.market.models import Auction
from mvportal.refusals import Stale
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from programmes.pjm_dr.plans import thresholds
from programmes.pjm_dr.programme import PROGRAMME, require_operator
from programmes.pjm_dr.views.finding import operator
from submissions.questions.forms import QuestionsForm


@form_page
def track_record(request: HttpRequest, provider: int | None = None) -> HttpResponse:
    user = signed_in(request) if provider is None else operator(request)
    require_operator(user)
    whose = None if provider is None else get_object_or_404(Organisation, pk=provider, kind=Organisation.Kind.PROVIDER)
    saved = thresholds.track_record(whose)
    form = QuestionsForm(thresholds.questions_for(whose), saved.answers, saved.version, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            try:
                thresholds.save_track_record(whose, form.answers, by=user, version=form.cleaned_data["version"])
            except Stale:
                form.move_to_version(saved.version)
                raise
            messages.success(request, "The figures are saved.")
            return redirect(request.path)
    return render(request, "pjm_dr/track_record.html", {"form": form, "record": saved})


@form_page
def zone_list(request: HttpRequest, first: int) -> HttpResponse:
    user, auctions = operator(request), Auction.objects.filter(programme=PROGRAMME)
    if (year := DeliveryYear(first)) not in {auction.year for auction in auctions}:
        raise Http404
    if request.method == "POST":
        with refusal_as_message(request):
            thresholds.post_list(year, by=user, seen=request.POST.get("seen", ""))
            messages.success(request, "The list is posted, and the providers have been told.")
        return redirect(request.path)
    calculation, base = thresholds.list_request(year), auctions.filter(year=year, kind="BRA").first()
    context = {
        "year": year,
        "result": thresholds.work_out_list(calculation),
        "seen": thresholds.fingerprint(calculation),
        "posted": thresholds.posted_list(year),
        "post_by": base and thresholds.posting_day(base.opens),
    }
    return render(request, "pjm_dr/zone_list.html", context)
