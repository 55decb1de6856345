import os
from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse
from drf_spectacular.drainage import GENERATOR_STATS

from api.core.endpoint import published_operations
from api.core.idempotency import forget_old_keys
from api.core.schema import document
from api.models import KeptAnswer
from mvportal import clock
from tests.api.support import Api, fault, file, ok, rows
from tests.racing import at_once

NEW = {"programme": "pjm-ee", "name": "Lamps", "zone": "PECO", "installation_period": "2027/28"}


def test_the_schema_has_every_operation_once_and_no_warning():
    published = [each["operationId"] for methods in document()["paths"].values() for each in methods.values()]
    assert sorted(published) == sorted({operation.name for operation in published_operations()})
    assert len(published) == len(published_operations())
    assert not GENERATOR_STATS
    assert all(operation.about for operation in published_operations())


def test_every_invalid_field_is_named(preparer):
    response = preparer.create_resource(programme="none", installation_period="2027/29")
    assert fault(response) == (400, "invalid", "name")
    named = [(each["field"], each["code"]) for each in response.json()["details"]]
    assert named == [("name", "required"), ("installation_period", "invalid"), ("programme", "invalid_choice")]


def test_a_refusal_keeps_its_code_field_and_rule(preparer):
    ok(preparer.create_resource(**NEW))
    response = preparer.create_resource(**NEW)
    assert fault(response) == (422, "name_taken", "name")
    assert "18B" in response.json()["rule"]


def test_nothing_that_was_sent_is_ignored(world, preparer):
    resource = world.resource()
    assert fault(preparer.change_resource(resource.pk, version=1, zones="BGE")) == (400, "invalid", "zones")
    assert fault(preparer.delete_resource(resource.pk, version=1)) == (400, "invalid", "version")
    assert fault(preparer.create_resource(**NEW, answers={"x": 1})) == (422, "unknown_question", "answers.x")
    for query in ({"zon": "BGE"}, {"zone": ["BGE", "PECO"]}, {"zone": ""}, {"page": 0}, {"page_size": 501}):
        assert fault(preparer.list_resources(**query)) == (400, "invalid", *query)
    assert fault(preparer.list_submissions(changed_since="2025-01-01T10:00")) == (400, "invalid", "changed_since")


@pytest.mark.parametrize(
    "body",
    [
        b"{",
        b"[]",
        b'{"a": 1, "a": 2}',
        b'{"a": NaN}',
        b'{"a": 1e999999}',
        b'{"a": "\\u0000"}',
        b'{"\\ud800": 1}',
        b"\xff",
        pytest.param(b"[" * 10**5, id="deep"),
    ],
)
def test_a_body_that_cannot_be_read_exactly_is_refused(preparer, client, body):
    response = client.post(reverse("api:create_resource"), body, "application/json", headers=preparer.headers)
    assert fault(response) == (400, "parse_error", None)


def test_faults_of_http_have_the_same_shape(preparer, client):
    path, options = reverse("api:create_resource"), {"headers": preparer.headers}
    answers = {
        404: client.get(path.rstrip("/"), **options),
        405: client.put(path, **options),
        413: client.post(path, b" " * 3_000_000, "application/json", **options),
        415: client.post(path, NEW, **options),
    }
    for status, response in answers.items():
        assert response.status_code == status
        assert set(response.json()) == {"code", "message", "field", "rule", "where", "details"}
    assert preparer.get_resource(2**63).status_code == 404


def test_lists_filter_and_page(world, preparer, client):
    made = [world.resource(zone=zone).pk for zone in ("PECO", "BGE", "PECO", "PECO")]
    first = ok(preparer.list_resources(zone="PECO", page_size=2))
    second = client.get(first["next"], headers=preparer.headers).json()
    assert [each["id"] for each in first["results"] + second["results"]] == [made[0], *made[2:]]
    assert (first["count"], second["next"]) == (3, None)


def test_an_edit_of_an_old_version_is_refused(world, preparer, officer):
    resource = world.resource()
    assert ok(preparer.change_resource(resource.pk, version=1, zone="BGE"))["version"] == 2
    assert fault(officer.change_resource(resource.pk, version=1, name="Other")) == (409, "stale", None)
    draft = world.a.start("Plan", world.auction, [resource]).reference
    ok(preparer.change_section(draft, "equipment", version=0, answers={"history": "Mine"}))
    assert officer.change_section(draft, "equipment", version=0, answers={"history": "Theirs"}).status_code == 409
    assert ok(officer.get_section(draft, "equipment"))["answers"] == {"history": "Mine"}


def test_a_title_and_a_mark_are_not_replaced_unseen(world, preparer, officer):
    draft = world.a.start("Plan", world.auction, [world.resource()]).reference
    ok(preparer.set_title(draft, title="Mine", replaces="Plan"))
    assert fault(officer.set_title(draft, title="Theirs", replaces="Plan")) == (409, "stale", None)
    assert ok(officer.set_title(draft, title="Theirs", replaces="Mine"))["title"] == "Theirs"

    reviewer, part = Api.of(world.reviewer), (world.submitted().reference, 1, "metering")
    first = ok(reviewer.set_mark(*part, verdict="inadequate", note="Who calibrates?"))
    for unseen in ({}, {"version": None}, {"version": "2020"}):
        assert fault(reviewer.set_mark(*part, verdict="adequate", **unseen)) == (409, "stale", None)
    assert ok(reviewer.set_mark(*part, verdict="adequate", version=first["version"]))["verdict"] == "adequate"


def test_a_key_gives_the_first_answer_again(preparer, officer):
    first, second = (preparer.keyed("one").create_resource(**NEW) for _ in range(2))
    assert (second.status_code, second.json(), second["Idempotent-Replay"]) == (201, first.json(), "true")
    other = NEW | {"name": "Pumps"}
    assert fault(preparer.keyed("one").create_resource(**other)) == (422, "key_reused", "Idempotency-Key")
    assert ok(officer.keyed("one").create_resource(**other))["name"] == "Pumps"
    with clock.held_at(clock.now() + timedelta(hours=25)):
        forget_old_keys()
    assert not KeptAnswer.objects.exists()


def test_a_refusal_does_not_use_up_a_key(preparer):
    assert preparer.keyed("one").create_resource(**NEW | {"zone": "Nowhere"}).status_code == 422
    ok(preparer.keyed("one").create_resource(**NEW))


def test_a_key_tells_uploads_apart_by_their_bytes(world, preparer):
    draft, keyed = world.a.start("Plan", world.auction, []).reference, preparer.keyed("one")
    first, second, third = (keyed.upload_file(draft, slot="equipment", file=file(each)) for each in (b"a", b"a", b"b"))
    assert (second.json(), third.status_code) == (first.json(), 422)
    assert ok(preparer.download_file(draft, first.json()["id"])) == b"a"


@pytest.mark.parametrize(("keys", "drafts"), [("aaaa", 1), ("abcd", 4)])
def test_racing_calls_with_one_key_start_one_draft(committed_world, keys, drafts):
    api, occasion = Api.of(committed_world.a.preparer), f"auction-{committed_world.auction.pk}"
    plan = {"programme": "pjm-ee", "kind": "initial-plan", "occasion": occasion, "title": "Plan"}
    answers = at_once(*(lambda key=key: api.keyed(key).create_submission(**plan) for key in keys))
    assert len({ok(each)["reference"] for each in answers}) == len(rows(api.list_submissions())) == drafts


def test_an_upload_with_a_key_is_copied_before_its_transaction_begins(world, monkeypatch):
    draft, depths, save = world.draft(), [], default_storage.save
    monkeypatch.setattr(
        default_storage, "save", lambda *file: depths.append(len(connection.atomic_blocks)) or save(*file)
    )
    upload = SimpleUploadedFile("study.txt", os.urandom(100))
    ok(Api.of(world.a.preparer).keyed("one").upload_file(draft.reference, slot="metering", file=upload))
    assert depths == [len(connection.atomic_blocks)]
