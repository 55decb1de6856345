"""PostgreSQL behind PgBouncer, Redis over TLS and a bucket, each on loopback."""

import os
import shutil
import socket
import subprocess
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import redis
from django.core.files.base import ContentFile
from kombu import Connection
from kombu.exceptions import OperationalError

from benchmarks.servers import free_port, postgres, wait_until
from mvportal.files.buckets import BucketStorage
from mvportal.operations import readiness
from mvportal.service_urls import verifying_redis
from tests.elsewhere import python
from tests.loopback import running

pytestmark = pytest.mark.once

PGBOUNCER = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")


@contextmanager
def listening(command, port, **options):
    def answers():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, **options) as server:
        try:
            wait_until(answers, command[0], 30)
            yield
        finally:
            server.kill()


_THROUGH_THE_POOL = """
import django
django.setup()
from django.db import connection
from mvportal.operations.models import Pulse
with connection.schema_editor() as editor:
    editor.create_model(Pulse)
Pulse.objects.bulk_create(Pulse(name=name, at="2024-07-16T14:00Z") for name in "abc")
print(*(row.name for row in Pulse.objects.order_by("name").iterator(chunk_size=1)))
with connection.cursor() as cursor:
    cursor.execute("SHOW jit")
    print(*cursor.fetchone(), connection.settings_dict["DISABLE_SERVER_SIDE_CURSORS"])
"""


@pytest.mark.skipif(not PGBOUNCER, reason="run: scripts/system-packages pgbouncer postgresql")
def test_the_portal_works_through_pgbouncer_in_transaction_mode(tmp_path):
    with postgres(fsync="off") as database:
        port, folder = free_port(), database.folder
        (folder / "users").write_text('"postgres" "a/b"\n')
        (folder / "pool.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={database.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\n"
            f"listen_port = {port}\nunix_socket_dir =\npool_mode = transaction\nauth_file = {folder}/users\n"
        )
        with listening([PGBOUNCER, "--quiet", folder / "pool.ini"], port, user=None if os.geteuid() else "postgres"):
            given = {
                "DATABASE_URL": f"postgres://postgres:a/b@127.0.0.1:{port}/postgres",
                "MVPORTAL_DATA": str(tmp_path),
            }
            ran = python("-c", _THROUGH_THE_POOL, DJANGO_SETTINGS_MODULE="mvportal.settings", **given)
    assert ran.stdout.split() == ["a", "b", "c", "off", "True"], ran.stderr


@pytest.mark.skipif(not shutil.which("redis-server"), reason="run: scripts/system-packages redis")
def test_the_broker_and_the_cache_check_the_certificate_of_redis(certificate, monkeypatch, tmp_path):
    def reached(host):
        url, outcomes = verifying_redis(f"rediss://:a/b@{host}:{port}/0"), []
        with Connection(url) as broker:
            for connect in (lambda: broker.ensure_connection(max_retries=0), redis.from_url(url).ping):
                try:
                    outcomes.append(bool(connect()))
                except (OperationalError, redis.ConnectionError) as fault:
                    outcomes.append("untrusted" if "CERTIFICATE_VERIFY_FAILED" in str(fault) else fault)
        return outcomes

    port = free_port()
    tls = ["--tls-cert-file", certificate.path, "--tls-key-file", certificate.key, "--tls-auth-clients", "no"]
    command = ["redis-server", "--bind", "127.0.0.1", "--port", 0, "--tls-port", port, "--requirepass", "a/b", *tls]
    with listening(command, port, cwd=tmp_path):
        assert reached("localhost") == ["untrusted"] * 2
        monkeypatch.setenv("SSL_CERT_FILE", certificate.path)
        assert reached("127.0.0.1") == ["untrusted"] * 2
        assert reached("localhost") == [True] * 2


class _Store(BaseHTTPRequestHandler):
    """Answers as S3's manual says, and refuses the newer checksums as some other makers' stores do."""

    protocol_version = "HTTP/1.1"

    def do_PUT(self):
        self.server.files[self.path] = self.rfile.read(int(self.headers["Content-Length"]))
        self._answer(501 if any("checksum" in name.lower() for name in self.headers) else 200)

    def do_GET(self):
        self.server.asked += 1
        if self.server.busy:
            self._answer(503)
        elif "list-type=2" in self.path:
            self._answer(*((200, b"<ListBucketResult/>") if self.server.may_list else (403,)))
        elif self.path in self.server.files:
            self._answer(200, self.server.files[self.path])
        else:
            self._answer(404 if self.server.may_list else 403)

    do_HEAD = do_GET  # noqa: N815

    def _answer(self, status, body=b""):
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(b"" if self.command == "HEAD" else body)

    def log_message(self, *arguments):
        pass


def test_a_bucket_is_ready_only_with_the_right_to_list_it(db, client, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    monkeypatch.setattr("botocore.endpoint.time.sleep", lambda seconds: None)
    with running(ThreadingHTTPServer(("127.0.0.1", 0), _Store)) as store:
        store.files, store.may_list, store.busy, store.asked = {}, False, False, 0
        keys = {"access_key": "test", "secret_key": "test", "region_name": "us-east-1"}
        bucket = BucketStorage(bucket_name="portal", endpoint_url=f"http://127.0.0.1:{store.server_port}", **keys)
        monkeypatch.setattr(readiness, "default_storage", bucket)
        bucket.save("file", ContentFile(b"as it was"))
        assert store.files["/portal/file"] == b"as it was"
        assert client.get("/readyz").status_code == 503
        store.may_list = True
        assert client.get("/readyz").status_code == 200
        store.busy, store.asked = True, 0
        with pytest.raises(Exception, match="503"):
            bucket.exists("file")
        assert store.asked == 3
