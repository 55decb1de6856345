"""Ordering a package on the pages, and taking it away."""

import hashlib
import io
from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.core.management.base import SystemCheckError
from django.urls import reverse
from pypdf import PdfReader

from calculations.records.packages import keys
from mvportal import clock
from mvportal.documents.pdf import render_pdf
from mvportal.history.models import Event
from mvportal.jobs.runner import run_queued
from reviews.assignment import grant_access, revoke_access
from reviews.packages.jobs import build_package, discard_old_packages
from reviews.packages.models import Package
from reviews.packages.selectors import downloads_of
from reviews.packages.services import order_package
from reviews.packages.signing import fingerprint
from submissions.comments import add_comment
from submissions.documents.jobs import make_documents
from submissions.documents.kinds import documents_due
from tests.reviews.packages.support import members_of, verified

BUILD, DOWNLOAD = "Build the audit package", "Download the audit package"


def ready(subject, user):
    package = order_package(subject, by=user)
    run_queued(only=("packages.build",))
    package.refresh_from_db()
    return package


def test_a_reviewer_builds_and_downloads_it_and_that_is_logged(world, signed_in, tmp_path):
    plan, client = world.approved(), signed_in(world.reviewer)
    workbench, page = reverse("reviews:workbench", args=[plan]), reverse("packages:submission", args=[plan])
    assert BUILD in client.get(workbench).text
    assert client.post(page).url == page
    assert "Waiting for a worker" in client.post(page, headers={"HX-Request": "true"}).text
    run_queued(only=("packages.build",))
    assert DOWNLOAD in client.get(workbench).text
    assert BUILD not in client.get(plan.revision.get_absolute_url()).text

    content = b"".join(client.get(reverse("packages:download", args=[Package.objects.get().pk])).streaming_content)
    assert verified(members_of(io.BytesIO(content)), tmp_path, key=fingerprint()).verified
    assert hashlib.sha256(content).hexdigest() in client.get(page).text
    assert not downloads_of(plan, world.a.officer)

    add_comment(plan, by=world.reviewer, text="One more thing.")
    assert "More has gone on record" in client.get(workbench).text


def test_a_download_ends_with_the_grant(world, signed_in):
    plan, firm = world.approved(), world.auditor.memberships.get().organisation
    grant_access(plan, firm, by=world.reviewer)
    path = reverse("packages:download", args=[ready(plan, world.auditor).pk])
    revoke_access(plan, firm, by=world.reviewer)
    assert signed_in(world.auditor).get(path).status_code == 404


def test_it_is_built_once_and_discarded_in_time(world, signed_in):
    package = ready(world.approved(), world.reviewer)
    build_package(lambda share, doing: None, package.pk)
    discard_old_packages()
    assert Package.objects.get().location == package.location
    with clock.held_at(clock.now() + timedelta(days=15)):
        discard_old_packages()
    assert not default_storage.exists(package.location)
    page = signed_in(world.reviewer).get(reverse("packages:download", args=[package.pk]), follow=True).text
    assert "no longer kept" in page
    assert BUILD in page


def test_a_worker_with_another_key_signs_nothing(world, settings, signed_in):
    plan, first_key = world.approved(), fingerprint()
    ready(plan, world.a.officer)
    order_package(plan, by=world.reviewer)
    settings.SIGNING_SECRET = "another key, of more than thirty-two characters"
    run_queued(only=("packages.build",))
    client = signed_in(world.reviewer)
    assert "Give both the same MVPORTAL_SIGNING_KEY" in client.get(reverse("packages:submission", args=[plan])).text
    assert first_key in client.get(reverse("packages:key")).text.partition("Earlier keys")[2]


def test_a_short_secret_stops_the_portal(settings):
    settings.SIGNING_SECRET = "secret"
    with pytest.raises(SystemCheckError, match="at least 32"):
        call_command("check", tags=["security"])


def test_the_key_is_public(db, client):
    pem = b"".join(client.get(reverse("packages:key_file")).streaming_content)
    assert keys.fingerprint(keys.from_pem(pem)) in client.get(reverse("packages:key")).text


def test_the_receipt_and_the_certificate_carry_the_head_and_the_fingerprint(world, signed_in, monkeypatch):
    plan = world.approved()
    monkeypatch.setattr("submissions.documents.jobs.render_pdf", render_pdf)
    make_documents(plan.revision, only=documents_due(plan.revision)[0].name)
    pages = PdfReader(plan.revision.documents.get().file.open()).pages
    certificate = "".join("".join(page.extract_text().split()) for page in pages)
    receipt = signed_in(world.a.officer).get(plan.revision.get_absolute_url()).text
    for code in (fingerprint(), Event.objects.get(chain=plan.chain, action="submit").hash):
        assert code in receipt
        assert code in certificate
