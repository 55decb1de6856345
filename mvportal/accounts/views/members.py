"""An organization's members, for those who manage them."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mvportal.accounts.forms import InvitationForm
from mvportal.accounts.joining import invitations, members
from mvportal.accounts.models import Organisation
from mvportal.history.models import Event
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in


def _managed(request: HttpRequest, organisation: int) -> Organisation:
    return get_object_or_404(members.managed_by(signed_in(request)), pk=organisation)


def _back(request: HttpRequest, organisation: int) -> HttpResponse:
    """They may just have given up managing it."""
    user = signed_in(request)
    user.forget_roles()
    if members.managed_by(user).filter(pk=organisation).exists():
        return redirect("accounts:members", organisation)
    return redirect("accounts:account")


@form_page
def member_list(request: HttpRequest, organisation: int) -> HttpResponse:
    found, user = _managed(request, organisation), signed_in(request)
    roles = members.grantable_roles(found, user)
    form = InvitationForm(roles, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            invitations.invite(found, by=user, **form.cleaned_data)
            messages.success(request, f"The invitation is on its way to {form.cleaned_data['email']}.")
            return redirect("accounts:members", found.pk)
    context = {
        "organisation": found,
        "memberships": found.memberships.select_related("user").order_by("user__name", "role"),
        "invitations": found.invitations.all(),
        "roles": roles,
        "form": form,
        "page": page_of(request, Event.objects.filter(chain=members.chain_of(found)).order_by("-sequence"), size=20),
    }
    return render(request, "accounts/members.html", context)


@require_POST
def remove(request: HttpRequest, organisation: int, membership: int) -> HttpResponse:
    found = get_object_or_404(_managed(request, organisation).memberships, pk=membership)
    with refusal_as_message(request):
        members.remove(found, by=signed_in(request))
        messages.success(request, f"Removed: {found}.")
    return _back(request, organisation)


@require_POST
def set_managing(request: HttpRequest, organisation: int, membership: int) -> HttpResponse:
    found = get_object_or_404(_managed(request, organisation).memberships, pk=membership)
    with refusal_as_message(request):
        members.set_managing(found, request.POST.get("manages") == "yes", by=signed_in(request))
    return _back(request, organisation)


@require_POST
def withdraw(request: HttpRequest, organisation: int, invitation: int) -> HttpResponse:
    found = get_object_or_404(_managed(request, organisation).invitations, pk=invitation)
    invitations.withdraw(found, by=signed_in(request))
    messages.success(request, f"The invitation of {found.email} is withdrawn.")
    return _back(request, organisation)
