"""Applying, answering an application, and accepting an invitation."""

from allauth.account.adapter import get_adapter
from allauth.account.utils import perform_login
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from mvportal.accounts.forms import AnswerForm, ApplicationForm, NewcomerForm
from mvportal.accounts.joining import applications, invitations
from mvportal.accounts.models import Application, Invitation, Organisation, Role, User
from mvportal.fields import programme_choices
from mvportal.limits import spend
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, refusal_as_message, signed_in


@login_not_required
@form_page
def apply(request: HttpRequest) -> HttpResponse:
    form = ApplicationForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            spend("application", get_adapter().get_client_ip(request), things="applications from your network")
            applications.apply(**form.cleaned_data)
            messages.success(request, "Your application is with the operator. The answer will come by email.")
            return redirect("home" if request.user.is_authenticated else "account_login")
    return render(request, "accounts/apply.html", {"form": form})


@form_page
def application(request: HttpRequest, application: int) -> HttpResponse:
    user = signed_in(request)
    visible = Application.objects.all() if user.is_a(Role.ADMINISTRATOR) else Application.objects.none()
    found = get_object_or_404(visible, pk=application)
    form = AnswerForm(list(Organisation.ROLES[found.kind]), **posted(request))
    if form.is_valid():
        with refusal_on(form):
            if form.cleaned_data["answer"] == "decline":
                applications.decline(found, reason=form.cleaned_data["reason"], by=user)
                return redirect(found)
            organisation = applications.accept(found, role=form.cleaned_data["role"], by=user)
            messages.success(request, f"{organisation} is accepted, and {found.email} is invited.")
            return redirect("accounts:members", organisation.pk)
    programmes = [name for key, name in programme_choices() if key in found.programmes]
    return render(request, "accounts/application.html", {"application": found, "programmes": programmes, "form": form})


@login_not_required
@form_page
@never_cache
@sensitive_post_parameters("password")
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    """Only a POST accepts, since mail filters follow links."""
    found = invitations.open_invitation(token)
    if found is None:
        return render(request, "accounts/invitation_closed.html", status=404)
    user = request.user
    if not isinstance(user, User) and not User.objects.filter(email=found.email).exists():
        return _for_a_newcomer(request, found, token)
    is_theirs = isinstance(user, User) and user.email == found.email
    if is_theirs and request.method == "POST":
        with refusal_as_message(request):
            invitations.accept(token, by=signed_in(request))
            messages.success(request, f"You have joined {found.organisation}.")
        return redirect("home")
    return render(request, "accounts/invitation.html", {"invitation": found, "is_theirs": is_theirs})


def _for_a_newcomer(request: HttpRequest, found: Invitation, token: str) -> HttpResponse:
    form = NewcomerForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            given = form.cleaned_data
            password = given["password"] or None
            joined = invitations.accept_as_newcomer(token, name=given["name"], title=given["title"], password=password)
            messages.success(request, f"You have joined {found.organisation}.")
            return perform_login(request, joined.user) if password else redirect("account_login")
    return render(request, "accounts/invitation.html", {"invitation": found, "form": form})
