"""From an empty database to the first administrator, and on to the first auction."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.password_validation import validate_password
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac
from django.views.decorators.debug import sensitive_post_parameters

from mvportal.accounts.models import Membership, Organisation, Role, User
from mvportal.demo.selectors import still_loading
from mvportal.fields import programme_choices
from mvportal.history.services import SET_UP, record
from mvportal.jobs.models import Job
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from mvportal.web.forms import posted, refusal_on
from mvportal.web.panels import Panel
from mvportal.web.requests import form_page


def _key() -> str:
    return salted_hmac("first run", "", algorithm="sha256").hexdigest()[:32]


def first_run_address() -> str | None:
    """Printed at start-up, so only whoever runs the server has it. It works until there is an account."""
    return None if User.objects.exists() else settings.SITE_URL + reverse("operations:first_run", args=[_key()])


@transaction.atomic
def found_portal(
    *, operator: str, programmes: list[str], name: str, email: str, password: str, alone: bool = False
) -> User:
    """With `alone`, `operator` names a provider that runs the portal for itself, and the user is also its officer."""
    record(SET_UP, "first_run", f"The portal was set up for {operator}", by=None)  # Its lock keeps out a second one.
    if User.objects.exists():
        raise Refusal("The portal has been set up in the meantime. Sign in.")
    user = User.objects.create_user(email, password, name=name)
    if alone:
        kind = Organisation.Kind.PROVIDER
        provider = Organisation.objects.create(name=operator, kind=kind, programmes=programmes, rehearses=True)
        Membership.objects.create(user=user, organisation=provider, role=Role.OFFICER, manages_members=True)
        operator, programmes = f"Administrators of {operator}"[:200], []
    organisation = Organisation.objects.create(name=operator, kind=Organisation.Kind.OPERATOR, programmes=programmes)
    Membership.objects.create(user=user, organisation=organisation, role=Role.ADMINISTRATOR, manages_members=True)
    return user


class FirstRunForm(forms.Form):
    operator = forms.CharField(label="Name of the operator", max_length=200)
    alone = forms.BooleanField(
        label="We are a provider, and our operator does not use this portal",
        help_text="Then give your own name above. You can check, certify and export submissions, and none is filed.",
        required=False,
    )
    programmes = forms.MultipleChoiceField(
        label="Which programs does it run, or file in?", choices=programme_choices, widget=forms.CheckboxSelectMultiple
    )
    name = forms.CharField(label="Your name", max_length=200)
    email = forms.EmailField(label="Your email address", max_length=254)
    password = forms.CharField(
        help_text="At least 12 characters.",
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )


@login_not_required
@form_page
@sensitive_post_parameters("password")
def first_run(request: HttpRequest, key: str) -> HttpResponse:
    if User.objects.exists():
        return redirect("home")
    if not constant_time_compare(key, _key()):
        raise Http404
    form = FirstRunForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            login(request, found_portal(**form.cleaned_data), settings.AUTHENTICATION_BACKENDS[0])
            return redirect("admin:index")
    return render(request, "operations/first_run.html", {"form": form})


def nobody_yet(**place: Any) -> Panel | None:
    return None if User.objects.exists() or still_loading() else Panel("operations/nobody_yet.html", {})


def next_steps(**place: Any) -> Panel | None:
    roles = set(Membership.objects.values_list("role", flat=True).distinct())
    steps = [
        ("Add the first auction", "admin:market_auction_add", Auction.objects.exists()),
        ("Add a reviewer", "admin:accounts_user_add", Role.REVIEWER in roles),
        ("Add a provider, with an officer", "admin:accounts_organisation_add", Role.OFFICER in roles),
    ]
    if not any(each.programmes for each in Organisation.objects.filter(kind=Organisation.Kind.OPERATOR)):
        del steps[1]  # A provider that runs the portal alone has no reviewers.
    failed = Job.objects.filter(state=Job.State.FAILED).count()
    left = [(label, reverse(route)) for label, route, done in steps if not done]
    return Panel("operations/next_steps.html", {"steps": left, "failed": failed}) if left or failed else None
