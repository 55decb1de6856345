"""An organization's members, for those who manage them."""

from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mvportal.accounts.access_changes import consequences_of_ending
from mvportal.accounts.forms import InvitationForm
from mvportal.accounts.joining import invitations, members
from mvportal.accounts.models import Organisation
from mvportal.history.models import Event
from mvportal.mail.server import is_set_up
from mvportal.web.confirming import confirm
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


def _say_where_it_went(request: HttpRequest, email: str) -> None:
    if is_set_up():
        messages.success(request, f"The invitation is on its way to {email}.")
    else:
        kept = "It is under “Mail sent”." if settings.DEMO else "Whoever runs the portal has it, and can pass it on."
        messages.warning(request, f"The portal has no mail server, so the invitation will not reach {email}. {kept}")


@form_page
def member_list(request: HttpRequest, organisation: int) -> HttpResponse:
    found, user = _managed(request, organisation), signed_in(request)
    roles = members.grantable_roles(found, user)
    form = InvitationForm(roles, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            invitations.invite(found, by=user, **form.cleaned_data)
            _say_where_it_went(request, form.cleaned_data["email"])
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
    with refusal_as_message(request), transaction.atomic():
        consequences = list(consequences_of_ending(found))
        members.remove(found, by=signed_in(request))
        confirm(request, f"Remove {found}?", consequences, button="Remove them")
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
