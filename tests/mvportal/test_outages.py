import errno
import os
import socket
import sqlite3
import time

import boto3
import pytest
from botocore.config import Config
from django.core.files.base import ContentFile
from django.db import OperationalError, connection, connections
from django.urls import reverse
from waitress import buffers
from waitress.adjustments import Adjustments

from mvportal.files.storage import FolderStorage
from mvportal.outages import outage_in
from mvportal.serving.web import _Parser

DISK_FULL = OSError(errno.ENOSPC, "No space left on device")


def fault_of(act):
    try:
        with connection.wrap_database_errors:
            act()
    except Exception as fault:
        return fault
    pytest.fail("It did not fail.")


def disk_full(*arguments):
    raise DISK_FULL


def database_down(*arguments):
    raise OperationalError("server closed the connection unexpectedly")


@pytest.fixture
def closed_port():
    with socket.socket() as bound:
        bound.bind(("127.0.0.1", 0))
        yield bound.getsockname()[1]


@pytest.mark.parametrize(
    ("statement", "outage"),
    [("CREATE TABLE t (c)", "The portal has run out of disk space."), ("SELECT * FROM missing", None)],
)
def test_a_full_sqlite_is_an_outage_and_a_wrong_statement_is_not(statement, outage):
    database = sqlite3.connect(":memory:")
    database.execute("PRAGMA max_page_count = 1")
    fault = OperationalError()
    with pytest.raises(sqlite3.OperationalError) as raised:
        database.execute(statement)
    fault.__cause__ = raised.value
    assert outage_in(fault) == outage


def test_a_postgresql_that_does_not_answer_is_an_outage(closed_port, django_db_blocker):
    address = {"ENGINE": "django.db.backends.postgresql", "NAME": "portal", "HOST": "127.0.0.1", "PORT": closed_port}
    with django_db_blocker.unblock():
        fault = fault_of(type(connections)({"default": address})["default"].ensure_connection)
    assert "cannot use its database" in outage_in(fault)


def test_a_bucket_that_does_not_answer_is_an_outage(closed_port):
    keys = {"aws_access_key_id": "test", "aws_secret_access_key": "test", "region_name": "us-east-1"}
    once = Config(retries={"total_max_attempts": 1}, proxies={})
    bucket = boto3.client("s3", endpoint_url=f"http://127.0.0.1:{closed_port}", config=once, **keys)
    assert "file storage" in outage_in(fault_of(lambda: bucket.head_object(Bucket="portal", Key="file")))


def test_a_page_says_that_the_database_is_out_without_needing_it(world, signed_in):
    client = signed_in(world.a.officer)
    client.raise_request_exception = False
    with connection.execute_wrapper(database_down):
        page = client.get(reverse("submissions:home"))
    assert (page.status_code, page["Retry-After"]) == (503, "30")
    assert "cannot use its database" in page.text
    assert "may or may not have been saved" in page.text


def test_an_upload_with_no_room_to_wait_in_is_answered_as_a_full_disk(world, signed_in, monkeypatch):
    monkeypatch.setattr(buffers.TempfileBasedBuffer, "newfile", disk_full)
    with socket.socket() as unconnected:
        parser, piece = _Parser(Adjustments(inbuf_overflow=10_000), unconnected), b"x" * 20_000
        parser.received(b"POST / HTTP/1.1\r\nContent-Length: 60000\r\n\r\n")
        assert [parser.received(piece) for _ in range(3)] == [20_000] * 3
    assert parser.completed

    client = signed_in(world.a.officer)
    client.raise_request_exception, client.handler.enforce_csrf_checks = False, True
    client.cookies["csrftoken"] = "a" * 32
    client.handler.get_response = with_body(client.handler.get_response, parser.get_body_stream())
    page = client.post(reverse("submissions:check", args=["ANY"]), {"field": "value"})
    assert (page.status_code, "run out of disk space" in page.text) == (503, True)


def with_body(get_response, stream):
    def handle(request):
        request._stream = stream
        return get_response(request)

    return handle


def test_a_file_that_does_not_fit_leaves_nothing_and_an_abandoned_one_is_cleared(tmp_path, monkeypatch):
    storage = FolderStorage(location=tmp_path)
    storage.save("ab/whole", ContentFile(b"kept"))
    for name, age in (("abandoned", 7200), ("being written", 60)):
        (tmp_path / "drafts" / name).touch()
        os.utime(tmp_path / "drafts" / name, (time.time() - age,) * 2)
    monkeypatch.setattr(os, "fsync", disk_full)
    assert fault_of(lambda: storage.save("ab/cut", ContentFile(b"lost"))) is DISK_FULL
    assert {path.name for path in tmp_path.glob("*/*")} == {"whole", "being written"}
