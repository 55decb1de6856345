"""Every route, tried by every role. A route that nobody has declared fails the first test."""

import hashlib
import re
from collections import Counter
from contextlib import suppress

import pytest
from django.core.cache import cache
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import NoReverseMatch, reverse

from api.tokens.services import scopes_open_to
from mvportal.files.models import StoredFile
from submissions.models import ResultTable
from tests.access.matrix import EVERYONE, PROVIDER, REVIEWERS, Call, Route, declared, route_names
from tests.access.stage import DRAFT_SECRET, INTERNAL_SECRET, SECRET
from tests.api import fuzzing
from tests.api.support import BY_NAME, Api, token_for

pytestmark = pytest.mark.django_db

DECLARED = declared()
ROUTES = {name: route for name, route in DECLARED.items() if isinstance(route, Route)}
CALLS = {name.removeprefix("api:"): call for name, call in DECLARED.items() if isinstance(call, Call)}
SET_UP = sorted({name for name in route_names() if name.startswith("admin:")})
WHO = [pytest.param("users", marks=pytest.mark.twice), pytest.param("others", marks=pytest.mark.once)]
MAY_READ = {
    SECRET: PROVIDER | REVIEWERS | {"auditor", "monitor"},
    DRAFT_SECRET: PROVIDER,
    INTERNAL_SECRET: REVIEWERS,
}


def body_of(response):
    """Every CSV starts with one byte-order mark, unless it is somebody's upload, which is given back unchanged."""
    body = b"".join(response.streaming_content) if response.streaming else response.content
    if response.get("Content-Disposition", "").endswith('.csv"') and not re.match(b"\xef\xbb\xbf[^\xef]", body):
        stored = StoredFile.objects.filter(pk=hashlib.sha256(body).hexdigest())
        assert stored.exists(), "Give it out with download_csv."
        assert not ResultTable.objects.filter(file__in=stored).exists(), "Give it out with download_csv."
    return body


def attempt(stage, role, method, path, data=None):
    """Leaves nothing behind, so that each role finds the same stage."""
    cache.clear()
    with transaction.atomic():
        response = getattr(stage.browser_of(role), method)(path, data or {})
        body = body_of(response)
        transaction.set_rollback(True)
    return response, body.decode(errors="replace")


def roles_among(who, allowed):
    """A route's users, with the rival, make it run all its queries. The others are turned away before that."""
    users = {*allowed, "rival"}
    return sorted(users if who == "users" else EVERYONE - users)


def sent_to_sign_in(response):
    return response.status_code == 302 and "/login/" in response.url


def test_every_route_says_who_may_use_it():
    assert set(route_names()) - {*SET_UP, "api:nowhere"} == {name.partition(" ")[0] for name in DECLARED}


@pytest.mark.parametrize("who", WHO)
@pytest.mark.parametrize("name", sorted(ROUTES))
def test_nobody_sees_or_does_what_is_not_theirs(stage, name, who):
    route = ROUTES[name]
    arguments = route.arguments(stage)
    path = reverse(name.partition(" ")[0], kwargs=arguments) + route.query
    for role in roles_among(who, route.allowed):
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


@pytest.fixture(scope="module")
def tokens(stage, django_db_blocker):
    """Each with every scope that its role can have."""
    with django_db_blocker.unblock():
        holders = {role: user for role, user in stage.people.items() if user and user.roles_held}
        return {role: token_for(user) for role, user in holders.items()}


def attempt_call(secret, name, arguments, data):
    cache.clear()
    with transaction.atomic():
        response = Api(secret).call(name, arguments, data)
        body = body_of(response)
        transaction.set_rollback(True)
    return response, body.decode(errors="replace")


def refusal_for(stage, role, operation, call):
    """A scope or a role that rules the token out, whatever the object, gives nothing away with a 403."""
    if role in ("anonymous", "roleless"):
        return 401
    held = stage.people[role].roles_held[0].role
    ruled_out = operation.scope not in scopes_open_to(held) or held not in (operation.roles or [held])
    return 403 if ruled_out or role in call.forbidden or "<" not in operation.path else 404


@pytest.mark.parametrize("who", WHO)
@pytest.mark.parametrize("name", sorted(CALLS))
def test_no_token_of_the_api_sees_or_does_what_is_not_its_own(stage, tokens, name, who):
    call, operation = CALLS[name], BY_NAME[name.partition(" ")[0]]
    arguments = call.arguments(stage)
    for role in roles_among(who, call.allowed):
        response, body = attempt_call(tokens.get(role), operation.name, arguments, call.data(stage))
        if role not in call.allowed:
            assert response.status_code == refusal_for(stage, role, operation, call), f"{role} gets {body[:300]}"
        elif call.refused:
            assert response.json().get("code") == call.refused, f"{role} gets {body[:300]}"
        else:
            assert response.status_code == operation.status, f"{role} is turned away with {body}"
        assert not [word for word, readers in MAY_READ.items() if word in body and role not in readers], role


@pytest.mark.once
def test_a_standing_grant_opens_what_a_single_grant_does_and_nothing_more(stage, tokens):
    """`monitor` has the year of `accepted`. It reads a finalized audit too, but never acts for the audit's firm."""
    wrong, opened = [], 0
    for name, declaration in DECLARED.items():
        if {"monitor", "ungranted"} & set(declaration.allowed):
            continue
        arguments, data = declaration.arguments(stage), declaration.data(stage)
        if isinstance(declaration, Route):
            path, given = reverse(name.partition(" ")[0], kwargs=arguments) + declaration.query, arguments.values()
            response, body = attempt(stage, "monitor", declaration.method, path, data)
        else:
            operation, given = name.removeprefix("api:").partition(" ")[0], arguments
            response, body = attempt_call(tokens["monitor"], operation, arguments, data)
        is_open, for_readers = response.status_code < 400, PROVIDER | {"reviewer", "auditor"} <= declaration.allowed
        opened += is_open
        must_be_open = for_readers and stage.accepted.reference in given and not getattr(declaration, "refused", None)
        may_be_open = for_readers and stage.audit.pk not in [*given][: "audit" in name or "record" in name]
        if DRAFT_SECRET in body or INTERNAL_SECRET in body or not must_be_open <= is_open <= may_be_open:
            wrong.append((name, response.status_code))
    assert (wrong, opened > 20) == ([], True)


def test_no_list_of_the_api_makes_a_query_for_each_row(stage, tokens):
    growing, compared = [], 0
    for name, call in CALLS.items():
        if call.allowed and BY_NAME[name := name.partition(" ")[0]].paged:
            api, counts = Api(tokens[min(call.allowed & {"reviewer", "officer"} or call.allowed)]), []
            arguments, query = call.arguments(stage), call.data(stage)
            for size in (1, 1, 100):  # The first notes the token's use.
                with CaptureQueriesContext(connection) as queries:
                    page = api.call(name, arguments, query | {"page_size": size}).json()
                counts.append(Counter(each["sql"].partition(" WHERE ")[0] for each in queries))
            compared += page["count"] > 1
            growing += [(name, sql) for sql, times in counts[2].items() if times > max(1, counts[1][sql])]
    assert not growing
    assert compared >= 20


def test_schemathesis_gets_no_500_from_the_api_and_nothing_outside_its_schema(stage, tokens):
    assert not fuzzing.faults_in(stage, tokens, CALLS)


@pytest.mark.once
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
