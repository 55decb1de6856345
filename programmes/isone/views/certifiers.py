"""Inviting the independent certifier, and the certifier's own pages."""

from allauth.account.utils import perform_login
from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST, require_safe

from mvportal.accounts.forms import NewcomerForm
from mvportal.accounts.models import User
from mvportal.web.forms import TextField, posted, refusal_on
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from programmes.isone.certifications import inviting, signing
from programmes.isone.certifications.reading import ToCertify
from programmes.isone.programme import MONTHLY
from submissions.views.lookups import own_submission


class AnswerForm(forms.Form):
    sha256 = forms.CharField(widget=forms.HiddenInput)
    answer = forms.ChoiceField(
        label="Do you certify this?",
        choices=[("sign", "Yes: I make the statements above, and sign"), ("decline", "No: I decline")],
        widget=forms.RadioSelect,
    )
    title = forms.CharField(label="Your job title and firm", max_length=200, required=False)
    reason = TextField(label="Why not?", required=False, rows=3, help_text="The provider reads this.")
    title.shown_when, reason.shown_when = {"answer": ["sign"]}, {"answer": ["decline"]}  # type: ignore[attr-defined]

    def clean(self) -> None:
        if self.cleaned_data.get("answer") == "sign" and self.cleaned_data.get("title") == "":
            self.add_error("title", "Enter your job title.")


@require_POST
def invite(request: HttpRequest, reference: str) -> HttpResponse:
    draft, user = own_submission(request, reference), signed_in(request)
    with refusal_as_message(request):
        if request.POST.get("withdraw"):
            inviting.withdraw_invitation(draft, by=user)
        else:
            messages.success(request, f"{inviting.invite_certifier(draft, by=user)} is invited by email.")
    return redirect(draft)


@login_not_required
@form_page
@never_cache
@sensitive_post_parameters("password")
def account(request: HttpRequest, token: str) -> HttpResponse:
    """Only a POST accepts, since mail filters follow links."""
    if (certifier := inviting.open_invitation(token)) is None:
        return render(request, "accounts/invitation_closed.html", status=404)
    is_new = not User.objects.filter(email=certifier.email).exists()
    form = (NewcomerForm if is_new else forms.Form)(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            given = form.cleaned_data | {"password": form.cleaned_data.get("password") or None}
            accepted = inviting.accept_invitation(token, **given)
            if given["password"]:
                return perform_login(request, accepted.user, redirect_url=accepted.get_absolute_url())
            return redirect(accepted)
    return render(request, "isone/certifier_account.html", {"certifier": certifier, "form": form})


@require_safe
def invitations(request: HttpRequest) -> HttpResponse:
    asked = map(ToCertify, inviting.invitations_of(signed_in(request)))
    return render(request, "isone/to_certify.html", {"asked": list(asked)})


@form_page
def certify(request: HttpRequest, reference: str) -> HttpResponse:
    user = signed_in(request)
    certifier = get_object_or_404(inviting.invitations_of(user), submission__reference=reference)
    asked = ToCertify(certifier)
    form = AnswerForm(initial={"sha256": asked.sha256, "title": user.title}, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            given = form.cleaned_data
            if given["answer"] == "sign":
                signing.sign(certifier, by=user, title=given["title"], sha256=given["sha256"])
            else:
                signing.decline(certifier, by=user, reason=given["reason"])
            messages.success(request, f"Your answer is on record, and {asked.content.provider} has been told.")
            return redirect(certifier)
        # The page now shows what there is to sign today.
        form.data = {**request.POST.dict(), "sha256": asked.sha256}
    specs = certifier.submission.book.kinds[MONTHLY].values
    return render(request, "isone/certify.html", {"asked": asked, "form": form, "specs": specs})
