from typing import Any

from allauth.account.decorators import reauthentication_required
from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from api.models import Scope
from api.tokens import services
from mvportal.accounts.models import Role, User
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, signed_in


class TokenForm(forms.Form):
    name = forms.CharField(label="What will use it?", max_length=100, help_text="For example: tracking system.")

    def __init__(self, user: User, **options: Any) -> None:
        super().__init__(**options)
        self.held = {each.pk: each for each in user.roles_held}
        roles = [(key, f"{each.get_role_display()} at {each.organisation}") for key, each in self.held.items()]
        offered = {scope for each in user.roles_held for scope in services.scopes_open_to(each.role)} - {Scope.READ}
        self.fields["membership"] = forms.TypedChoiceField(
            label="It acts as", choices=roles, coerce=int, initial=roles[0][0], widget=forms.RadioSelect
        )
        self.fields["scopes"] = forms.MultipleChoiceField(
            label="Besides reading, it may",
            choices=[(scope.value, scope.label) for scope in Scope if scope in offered],
            required=False,
            widget=forms.CheckboxSelectMultiple,
        )
        lives = [(days, f"{days} days") for days in (7, 30, 90, services.LONGEST_DAYS)]
        self.fields["days"] = forms.TypedChoiceField(label="It expires after", choices=lives, coerce=int, initial=90)


@require_safe
def token_list(request: HttpRequest) -> HttpResponse:
    return render(request, "api/tokens.html", {"tokens": services.tokens_of(signed_in(request, *Role))})


@form_page
@never_cache
@reauthentication_required(app="allauth.mfa")
def make(request: HttpRequest) -> HttpResponse:
    """The secret is in this one answer, and in no session or message."""
    user = signed_in(request, *Role)
    form = TokenForm(user, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            given = dict(form.cleaned_data)
            token, secret = services.make_token(form.held[given.pop("membership")], by=user, **given)
            return render(request, "api/secret.html", {"token": token, "secret": secret})
    return render(request, "api/new_token.html", {"form": form})


@require_POST
def revoke(request: HttpRequest, token: int) -> HttpResponse:
    user = signed_in(request)
    found = get_object_or_404(services.tokens_of(user), pk=token)
    services.revoke_token(found, by=user)
    messages.success(request, f"“{found}” is revoked.")
    return redirect("tokens:list")
