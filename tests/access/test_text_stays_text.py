"""Markup, formulas and line breaks go into every text field, and are followed out by every declared route."""

import email
import io
import re
from collections import Counter
from contextlib import suppress
from urllib.parse import urlsplit

import pytest
from django.contrib import admin
from django.core import mail
from django.core.files.base import ContentFile
from django.db import transaction
from django.template.loader import render_to_string
from django.test import Client
from django.urls import NoReverseMatch, reverse
from pypdf import PdfReader

from mvportal.accounts.joining.invitations import invite
from mvportal.documents.pdf import render_pdf
from mvportal.jobs.models import Job
from mvportal.jobs.runner import run_queued
from mvportal.notices.services import notify
from reviews.decisions import decide
from reviews.reports.feeds import issue_address
from reviews.verdicts import Verdict
from submissions.documents import jobs
from submissions.documents.kinds import documents_due
from submissions.dossiers import Dossier
from submissions.drafts.attachments import attach
from submissions.models import Revision, Submission
from tests.access.hostile_text import HOSTILE, MARK, spoil_everything, text_questions, typed_fields
from tests.access.outputs import faults_in_file, holds_the_text, inline_code_in, markup_in
from tests.access.test_matrix import ROUTES, set_up_paths

pytestmark = [pytest.mark.django_db, pytest.mark.once]


@pytest.fixture(scope="module")
def requests(stage):
    """A role and a path for each route that shows something. Worked out first, since some find objects by name."""
    found = []
    for name, route in ROUTES.items():
        path = reverse(name.partition(" ")[0], kwargs=route.arguments(stage)) + route.query
        roles = [role for role in ("officer", "reviewer") if role in route.allowed] or sorted(route.allowed)[:1]
        found += [(role, path) for role in roles[-1:] if route.method == "get"]
    found.append(("anonymous", reverse("account_login")))
    found += [("anonymous", urlsplit(issue_address(user)).path) for user in (stage.a.officer, stage.reviewer)]
    return found + [("administrator", path) for path in {*set_up_paths(), *change_pages()}]


def change_pages():
    for model in admin.site._registry:
        with suppress(NoReverseMatch):
            if row := model.objects.first():
                yield reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_change", args=[row.pk])


@pytest.fixture(scope="module")
def spoiled(stage, requests):
    def reread_people():
        for person in filter(None, stage.people.values()):
            person.refresh_from_db()

    with transaction.atomic():
        upload = ContentFile(b"<script>", name=f"{HOSTILE[:30]}\r\n.html")
        attach(stage.unsent, "equipment", [upload], by=stage.a.preparer)
        spoil_everything()
        reread_people()
        yield stage
        transaction.set_rollback(True)
    reread_people()


def test_the_walk_finds_the_fields_and_the_checks_find_faults():
    fields = {f"{model.__name__}.{field.name}" for model, field in typed_fields()}
    assert {"User.name", "Organisation.address", "Comment.text", "Decision.reason", "Resource.name"} <= fields
    assert len(text_questions()) > 50
    assert all(markup_in(page) for page in (HOSTILE, f'<a title="{HOSTILE[:20]}">'))
    assert all(faults_in_file(name, HOSTILE.encode()) for name in ("a.csv", "a.ics", "a.svg"))
    assert len(inline_code_in('<script>a</script><p style="a" ><p onclick="a"><img src="https://a">')) == 4


def browser_of(user):
    client = Client(raise_request_exception=False)
    if user:
        client.force_login(user)
    return client


def fetch(client, path):
    with transaction.atomic():
        response = client.get(path)
        body = b"".join(response.streaming_content) if response.streaming else response.content
        transaction.set_rollback(True)
    return response, body


def kind_of(response):
    """The extension of a file's name, or the one that it would have."""
    if named := re.search(r"\.(\w+)\"?$", response.get("Content-Disposition", "")):
        return named[1]
    return {"text/html": "html", "text/calendar": "ics"}.get(response.get("Content-Type", "").partition(";")[0], "")


def faults_in(response, body):
    kind, disposition = kind_of(response), response.get("Content-Disposition", "")
    if response.status_code >= 500:
        return [f"{response.status_code}: {response.exc_info and response.exc_info[1]!r}"]
    if disposition and kind != "ics" and not disposition.startswith("attachment"):
        return ["shown inline"]
    if disposition or kind != "html" or not body:
        return faults_in_file(f"file.{kind}", body)
    policy = response.get("Content-Security-Policy", "")
    is_strict = "default-src 'self'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
    return markup_in(body.decode()) + inline_code_in(body.decode()) + ([] if is_strict else [f"policy: {policy}"])


def test_in_every_page_feed_and_export_under_a_strict_policy(spoiled, requests):
    faults, reached = {}, Counter()
    browsers = {role: browser_of(user) for role, user in spoiled.people.items()}
    for role, path in requests:
        response, body = fetch(browsers[role], path)
        reached[kind_of(response)] += holds_the_text(body)
        if found := faults_in(response, body):
            faults[path] = found[:2]
    assert not faults
    assert reached["html"] > 60
    assert {"csv", "xlsx", "ics"} <= set(+reached)


def test_in_every_document(spoiled, monkeypatch):
    pages = []
    monkeypatch.setattr(jobs, "render_pdf", lambda *arguments: pages.append(arguments) or b"%PDF")
    for revision in Revision.objects.all():
        for paper in documents_due(revision):
            jobs._make(paper, Dossier.of_revision(revision))
    assert not [
        (template, found) for template, context in pages if (found := markup_in(render_to_string(template, context)))
    ]
    letter = next(arguments for arguments in pages if arguments[0] == "documents/decision.html")
    printed = "".join(page.extract_text() for page in PdfReader(io.BytesIO(render_pdf(*letter))).pages)
    assert f"<{MARK}>" in "".join(printed.split())


def test_in_mail(spoiled):
    Job.objects.update(state=Job.State.DONE)
    plan = Submission.objects.get(pk=spoiled.in_review.pk)
    decide(plan, Verdict("denied", 1, HOSTILE, inadequacies={"metering": HOSTILE}), by=spoiled.reviewer)
    invite(plan.organisation, email="invited@example.com", role="preparer", by=spoiled.a.officer)
    notify([spoiled.reviewer], key="hostile", subject=HOSTILE, body=HOSTILE, path="/")
    run_queued(only=("accounts.mail", "notices.mail"))
    sent = [email.message_from_bytes(message.message().as_bytes()) for message in mail.outbox]
    assert sum(MARK in message.body for message in mail.outbox) >= 3
    assert {(message.get_content_type(), message[MARK]) for message in sent} == {("text/plain", None)}
