"""A person's own pages, and the ways in that are ours and not allauth's."""

from collections.abc import Callable

from allauth.socialaccount.providers.openid_connect import views as openid
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from mvportal.accounts import codes, idle, single_sign_on
from mvportal.accounts.forms import DetailsForm
from mvportal.accounts.models import User
from mvportal.history.services import SET_UP, record
from mvportal.web.forms import posted
from mvportal.web.panels import Panel
from mvportal.web.reads import writes_on_get
from mvportal.web.requests import form_page, signed_in


@form_page
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = DetailsForm(instance=User.objects.get(pk=user.pk), **posted(request))
    if form.is_valid():
        if form.has_changed():
            form.instance.save(update_fields=form.changed_data)
            record(SET_UP, "user.changed", f"Changed person: {user}", by=user, values=form.cleaned_data)
        messages.success(request, "Your details are saved.")
        return redirect("accounts:account")
    context = {
        "form": form,
        "has_codes": codes.has_codes(user),
        "linked_to": single_sign_on.provider_name() if single_sign_on.is_linked(user) else "",
    }
    return render(request, "accounts/account.html", context)


@require_safe
def codes_required(request: HttpRequest) -> HttpResponse:
    if not codes.lacks_required_codes(signed_in(request)):
        return redirect("home")
    return render(request, "accounts/codes_required.html")


@form_page
@never_cache
def held_forms(request: HttpRequest) -> HttpResponse:
    """A POST here discards one: the middleware has by then let go of the form that it names."""
    held = idle.held_forms(request)
    if not held:
        return redirect("home")
    return render(request, "accounts/held_forms.html", {"held": held.items(), "release": idle.RELEASE})


@require_safe
@never_cache
def still_here(request: HttpRequest) -> HttpResponse:
    """The page's script calls this while somebody types, which is not being idle."""
    return HttpResponse(status=204)


def ways_in(request: HttpRequest, then: str | None) -> Panel:
    return Panel("accounts/ways_in.html", {"provider": single_sign_on.provider_name()})


def _through_allauth(view: Callable[..., HttpResponse], request: HttpRequest, provider_id: str) -> HttpResponse:
    try:
        if single_sign_on.provider_name():
            return view(request, provider_id)
    except OSError:
        messages.error(request, str(single_sign_on.unreachable()))
    return redirect("account_login")


@login_not_required
@require_POST
def to_provider(request: HttpRequest, provider_id: str) -> HttpResponse:
    return _through_allauth(openid.login, request, provider_id)


@login_not_required
@require_safe
@writes_on_get()
def from_provider(request: HttpRequest, provider_id: str) -> HttpResponse:
    return _through_allauth(openid.callback, request, provider_id)
