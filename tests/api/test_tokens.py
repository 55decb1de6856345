import re
from datetime import timedelta

import pytest
from django.urls import reverse

from api.models import Token
from mvportal import clock
from mvportal.accounts.models import CodeRequirement, Membership, Role, User
from mvportal.demo.accounts import PASSWORD
from mvportal.history.models import Event
from mvportal.refusals import Refusal
from tests.api.support import Api, fault, ok, rows, token_for
from tests.nudges import run_nudges


def test_a_token_is_made_after_signing_in_shown_once_and_revoked(world, client):
    user, make = world.a.preparer, reverse("tokens:make")
    form = {"name": "<b>Tracking</b>", "membership": user.memberships.get().pk, "scopes": ["write"], "days": 30}
    client.force_login(user)
    assert "reauthenticate" in client.post(make, form).url
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    Token.objects.all().delete()
    page = client.post(make, form)
    secret = re.search(r"mvp_[\w-]{43}", page.text)[0]
    assert "no-store" in page["Cache-Control"]
    kept = [Token.objects.values(), Event.objects.values(), user.notices.values(), client.session.items()]
    assert secret not in str([list(each) for each in kept])
    assert "Never" in client.get(reverse("accounts:account")).text

    assert ok(Api(secret).get_token())["scopes"] == ["read", "write"]
    run_nudges()
    listed = client.get(reverse("tokens:list")).text
    assert clock.long_moment(Token.objects.get().used_at) in listed
    assert "&lt;b&gt;Tracking" in listed
    assert secret not in listed
    client.post(reverse("tokens:revoke", args=[Token.objects.get().pk]))
    assert fault(Api(secret).get_token()) == (401, "token_unknown", None)


@pytest.mark.parametrize(
    "end",
    [
        lambda user: user.memberships.all().delete(),
        lambda user: user.memberships.update(role=Role.OFFICER),
        lambda user: User.objects.filter(pk=user.pk).update(is_active=False),
    ],
    ids=["removed", "given another role", "shut out"],
)
def test_a_token_dies_with_its_membership(world, preparer, end):
    ok(preparer.get_token())
    end(world.a.preparer)
    assert fault(preparer.get_token()) == (401, "token_unknown", None)


def test_a_token_expires(preparer):
    with clock.held_at(clock.now() + timedelta(days=30)):
        assert fault(preparer.get_token()) == (401, "token_expired", None)


def test_a_demo_account_has_no_token_outside_the_demo(preparer, settings):
    settings.DEMO = False
    assert preparer.get_token().status_code == 401


def test_a_session_is_no_token(world, signed_in):
    response = signed_in(world.a.officer).get(reverse("api:get_token"))
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")


def test_a_token_does_only_what_its_scopes_say(world):
    resource, reader = world.resource(), Api.of(world.a.officer, scopes=[])
    ok(reader.get_resource(resource.pk))
    assert fault(reader.delete_resource(resource.pk)) == (403, "scope_missing", None)
    with pytest.raises(Refusal, match="cannot certify"):
        token_for(world.a.preparer, scopes=["certify"])


def test_a_token_waits_for_a_required_authenticator(preparer):
    CodeRequirement.objects.create(role=Role.PREPARER)
    assert fault(preparer.get_token()) == (403, "authenticator_missing", None)


def test_one_providers_token_shows_nothing_of_its_holders_other_employer(world, preparer):
    own, other = world.resource(), world.resource(world.b)
    Membership.objects.create(user=world.a.preparer, organisation=world.b.organisation, role=Role.PREPARER)
    assert [each["id"] for each in rows(preparer.list_resources())] == [own.pk]
    assert preparer.get_resource(other.pk).status_code == 404
    assert fault(preparer.list_notices()) == (403, "divided_roles", None)


def test_a_reviewers_token_stops_when_they_also_file(world, reviewer):
    Membership.objects.create(user=world.reviewer, organisation=world.a.organisation, role=Role.PREPARER)
    assert fault(reviewer.list_reviews()) == (403, "divided_roles", None)


def test_calls_are_limited_for_each_person(world, preparer, officer, settings, time_machine):
    time_machine.move_to(clock.now().replace(second=20), tick=False)
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"api": (2, 60)}
    assert [preparer.get_token().status_code for _ in range(2)] == [200, 200]
    refused = Api.of(world.a.preparer).get_token()
    assert (fault(refused), refused["Retry-After"]) == ((429, "throttled", None), "40")
    ok(officer.get_token())
