"""The customers that distribution companies are asked to confirm."""

import re

from django import forms
from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calculations.wording import counted
from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.web.forms import TextField, posted, refusal_on
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from programmes.pjm_dr.confirmations import answering
from programmes.pjm_dr.models import Confirmation

_AT_ONCE = 200
_ID = re.compile(r"[0-9]{1,18}")
_SEARCHED = ("account", "customer", "registration", "revision__submission__reference")


class DisputeForm(forms.Form):
    reason = TextField(
        label="What do your records say?",
        rows=3,
        max_length=2000,
        help_text="Give the right figure, or say that there is no such account. The provider reads this.",
    )


@form_page
def confirmations(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, Role.DISTRIBUTOR, Role.REVIEWER, *FILING_ROLES)
    if request.method == "POST":
        selected = [int(each) for each in request.POST.getlist("confirmed") if _ID.fullmatch(each)]
        with refusal_as_message(request):
            count = answering.answer(dict.fromkeys(selected, ""), by=user)
            messages.success(request, f"Confirmed: {counted(count, 'customer')}.")
        return redirect(request.get_full_path())
    rows, words = answering.confirmations_for(user), request.GET.get("q", "").replace("\0", "").strip()
    if words:
        rows = rows.filter(Q(*((f"{field}__icontains", words) for field in _SEARCHED), _connector=Q.OR))
    if (answer := request.GET.get("answer")) in Confirmation.Answer.values:
        rows = rows.filter(answer=answer)
    context = {
        "page": page_of(request, rows.order_by("-answer", "due", "pk"), size=_AT_ONCE),
        "companies": user.organisations_as(Role.DISTRIBUTOR),
        "answers": Confirmation.Answer.choices,
    }
    return render(request, "pjm_dr/confirmations.html", context | {"words": words, "answer": answer})


@form_page
def dispute(request: HttpRequest, confirmation: int) -> HttpResponse:
    found = get_object_or_404(answering.asked_of(user := signed_in(request)), pk=confirmation)
    form = DisputeForm(initial={"reason": found.reason}, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            answering.answer({found.pk: form.cleaned_data["reason"]}, by=user)
            messages.success(request, "Your dispute is on record. The provider and the operator have been told.")
            return redirect("pjm_dr:confirmations")
    return render(request, "pjm_dr/dispute.html", {"asked": found, "form": form})
