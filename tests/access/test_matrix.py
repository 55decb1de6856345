"""Every route, tried by every role. A route that nobody has declared fails the first test."""

from contextlib import suppress
from importlib import import_module
from pkgutil import iter_modules

import pytest
from django.core.cache import cache
from django.db import transaction
from django.test import Client
from django.urls import NoReverseMatch, reverse

from tests.access import routes
from tests.access.matrix import ANY_AUDITOR, EVERYONE, PROVIDER, REVIEWERS, declared, route_names
from tests.access.stage import DRAFT_SECRET, INTERNAL_SECRET, SECRET, Stage

pytestmark = pytest.mark.django_db

ROUTES = declared()
SET_UP = sorted({name for name in route_names() if name.startswith("admin:")})
MAY_READ = {
    SECRET: PROVIDER | REVIEWERS | (ANY_AUDITOR - {"ungranted"}),
    DRAFT_SECRET: PROVIDER,
    INTERNAL_SECRET: REVIEWERS,
}


@pytest.fixture(scope="module")
def stage(django_db_setup, django_db_blocker):
    """Built once, in a transaction that is rolled back. A module in `routes` adds to it with `set_stage(stage)`."""
    with django_db_blocker.unblock(), transaction.atomic():
        built = Stage()
        for found in iter_modules(routes.__path__):
            getattr(import_module(f"{routes.__name__}.{found.name}"), "set_stage", lambda stage: None)(built)
        yield built
        transaction.set_rollback(True)


def attempt(stage, role, method, path, data=None):
    """Leaves nothing behind, so that each role finds the same stage."""
    cache.clear()
    with transaction.atomic():
        client = Client()
        if user := stage.people[role]:
            client.force_login(user)
        response = getattr(client, method)(path, data or {})
        body = b"".join(response.streaming_content) if response.streaming else response.content
        transaction.set_rollback(True)
    return response, body.decode(errors="replace")


def sent_to_sign_in(response):
    return response.status_code == 302 and "/login/" in response.url


def test_every_route_says_who_may_use_it():
    assert set(route_names()) - set(SET_UP) == {name.partition(" ")[0] for name in ROUTES}


@pytest.mark.parametrize("name", sorted(ROUTES))
def test_nobody_sees_or_does_what_is_not_theirs(stage, name):
    route = ROUTES[name]
    arguments = route.arguments(stage)
    path = reverse(name.partition(" ")[0], kwargs=arguments) + route.query
    for role in sorted(EVERYONE):
        response, body = attempt(stage, role, route.method, path, route.data(stage))
        status = response.status_code
        if role in route.allowed:
            assert status < 400, f"{role} is turned away with {status}"
            assert role == "anonymous" or not sent_to_sign_in(response) or "account" in name, role
        else:
            expected = 403 if role in route.forbidden or not arguments else 404
            assert sent_to_sign_in(response) if role == "anonymous" else status == expected, f"{role} gets {status}"
            posting, _ = attempt(stage, role, "post", path, route.data(stage))
            assert posting.status_code in (403, 404, 405) or sent_to_sign_in(posting), f"{role} can post"
        if not name.startswith("demo:"):
            assert not [word for word, readers in MAY_READ.items() if word in body and role not in readers], role


@pytest.mark.parametrize("role", sorted(EVERYONE - {"administrator"}))
def test_only_the_administrator_reaches_the_set_up(stage, role):
    for path in set_up_paths():
        response, _ = attempt(stage, role, "get", path)
        assert response.status_code == 403 or sent_to_sign_in(response) or response.url == reverse("admin:index"), path


def test_the_set_up_shows_nothing_that_was_filed(stage):
    for path in set_up_paths():
        response, body = attempt(stage, "administrator", "get", path)
        assert response.status_code < 500, path
        assert not [word for word in MAY_READ if word in body], path


def set_up_paths():
    for name in SET_UP:
        for arguments in ([], [1]):
            with suppress(NoReverseMatch):
                yield reverse(name, args=arguments)
