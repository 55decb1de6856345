"""Every form of every page, sent twice."""

from copy import deepcopy

import pytest
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import resolve, reverse

from mvportal import clock
from mvportal.demo.accounts import PASSWORD
from mvportal.once.sendings import TOKEN
from mvportal.statements import writes
from tests.access.matrix import Route, declared
from tests.access.test_matrix import set_up_paths
from tests.forms import forms_on

pytestmark = [pytest.mark.django_db, pytest.mark.once]

TYPED = {"password": PASSWORD, "email": "somebody@example.com", "number": "1", "text": "1", "textarea": "A reason."}


def filled(form):
    typed = TYPED | {"date": str(clock.today())}
    return form.fields | {name: offered or typed.get(kind, "") for name, (kind, offered) in form.blanks.items()}


def send(browser, path, data, files=()):
    uploads = {name: SimpleUploadedFile("notes.txt", b"Some notes.") for name in files}
    with CaptureQueriesContext(connection) as queries:
        response = browser.post(path, deepcopy(data) | uploads)
    return response, [each["sql"] for each in queries if writes(each["sql"])]


def sendings(stage):
    """The role, address, answers and file fields of each form that a page shows, and of each route that takes one."""
    routes = [(name.partition(" ")[0], each) for name, each in declared().items() if isinstance(each, Route)]
    pages, seen = [("administrator", path) for path in set_up_paths()], set()
    for name, route in routes:
        if route.allowed and not name.startswith(("api:", "demo:")):
            role = min(route.allowed, key=lambda role: (role not in ("officer", "reviewer"), role == "rival", role))
            path = reverse(name, kwargs=route.arguments(stage)) + route.query
            if route.method == "post":
                yield role, path, route.data(stage) | {TOKEN: "A" * 64}, []
            else:
                pages.append((role, path))
    for role, path in pages:
        page = stage.browser_of(role).get(path)
        for form in forms_on(page) if page.status_code == 200 and "html" in page["Content-Type"] else []:
            assert TOKEN in form.fields, f"A form of {path} has no token, by which it could be known again."
            button = (form.buttons or [{}])[0]
            if (key := (resolve(form.action.partition("?")[0]).view_name, *button)) not in seen:
                seen.add(key)
                files = [name for name, (kind, _) in form.blanks.items() if kind == "file"]
                yield role, form.action, filled(form) | button, files


def test_no_form_does_its_work_twice_or_answers_the_second_click_with_an_error(stage):
    worked = []
    for role, path, data, files in sendings(stage):
        cache.clear()
        with transaction.atomic():
            first, written = send(stage.browser_of(role), path, data, files)
            second, written_again = send(stage.browser_of(role), path, data, files)
            if any(sql.startswith('UPDATE "once_sentform" SET "answer"') for sql in written):
                worked.append(path)
                assert not written_again, path
                assert (second.content, second.headers) == (first.content, first.headers), path
                assert second.cookies.keys() == first.cookies.keys(), path
            assert second.status_code == first.status_code < 500, path
            transaction.set_rollback(True)
    assert len(worked) >= 60
