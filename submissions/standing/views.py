from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from mvportal.accounts.models import FILING_ROLES
from mvportal.web.forms import posted
from mvportal.web.requests import came_from, form_page, signed_in
from submissions.questions.forms import QuestionsForm
from submissions.standing.selectors import last_given, standing_answers
from submissions.standing.services import save_standing_answers
from submissions.standing.topics import TOPICS
from submissions.views.answering import save_answers


@form_page
def page(request: HttpRequest, organisation: int) -> HttpResponse:
    user = signed_in(request)
    provider = next((each for each in user.organisations_as(*FILING_ROLES) if each.pk == organisation), None)
    if provider is None:
        raise Http404
    saved = standing_answers(provider)
    suggested = {} if saved.version else last_given(provider)
    form, outcome = QuestionsForm(TOPICS, saved.answers, saved.version, initial=suggested, **posted(request)), None
    if form.is_bound:
        outcome = save_answers(
            form, lambda answers, version: save_standing_answers(provider, answers, by=user, version=version), saved
        )
        if not form.errors:
            messages.success(request, "Your standing answers are saved.")
            return redirect(came_from(request) or request.path)
    context = {"organisation": provider, "form": form, "outcome": outcome, "suggested": suggested}
    return render(request, "standing/page.html", context | {"back": came_from(request)})
