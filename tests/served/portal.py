"""`mvportal serve --demo` in processes of its own: on SQLite, or on what DATABASE_URL and REDIS_URL name."""

import os
import socket
import subprocess
import sys
import time
import urllib.request
import uuid
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg2

COMMAND = str(Path(sys.executable).with_name("mvportal"))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_until(condition, what, seconds=180):
    give_up = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < give_up, f"Gave up waiting for {what}."
        time.sleep(0.2)
    return found


@contextmanager
def scratch_database():
    """The address of a new, empty PostgreSQL database; or nothing, for SQLite."""
    server = os.environ.get("DATABASE_URL", "")
    if not server.startswith("postgres"):
        yield ""
        return
    name = f"mvportal_served_{uuid.uuid4().hex[:12]}"
    with closing(psycopg2.connect(server)) as connection:
        connection.autocommit = True
        connection.cursor().execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server)._replace(path=f"/{name}").geturl()
        finally:
            connection.cursor().execute(f"DROP DATABASE {name} WITH (FORCE)")


class Portal:
    def __init__(self, folder, database_url="", **environment):
        self.folder, self.port = folder, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = folder / "portal.log"
        inherited = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
        self.environment = (
            inherited | {"MVPORTAL_DATA": str(folder / "data"), "DATABASE_URL": database_url} | environment
        )

    def run(self, *arguments):
        """An `mvportal` command on this portal's data."""
        return subprocess.run([COMMAND, *map(str, arguments)], env=self.environment, capture_output=True, text=True)

    def answers(self):
        assert self.process.poll() is None, self.log.read_text()
        try:
            return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{self.url}/healthz", timeout=10)
        except OSError:
            return None

    @contextmanager
    def running(self, *arguments):
        with self.log.open("a") as log:
            command = [COMMAND, *map(str, arguments)]
            self.process = subprocess.Popen(command, env=self.environment, cwd=self.folder, stdout=log, stderr=log)
        try:
            yield self
        finally:
            self.process.terminate()
            self.process.wait()

    @contextmanager
    def serving(self, *options):
        with self.running("serve", "--port", self.port, *options):
            wait_until(self.answers, "the portal to answer")
            yield self
