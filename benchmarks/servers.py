"""A private PostgreSQL and a private Redis, each on a free loopback port and gone when its block ends.

    with postgres() as database, redis() as broker:
        environment = {"DATABASE_URL": database.url, "REDIS_URL": broker.url}

PostgreSQL keeps its default durability, so a commit waits for the disk as it does in production.
"""

import os
import shutil
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_until(condition: Callable[[], object], what: str, seconds: float = 120) -> None:
    give_up = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > give_up:
            raise TimeoutError(f"Gave up waiting for {what}.")
        time.sleep(0.05)


class Postgres:
    """A new cluster in `folder`. As root it runs as the `postgres` user, since PostgreSQL refuses to be root."""

    def __init__(self, folder: Path, settings: dict[str, object]) -> None:
        self.folder, self.port = folder, free_port()
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        self._user = "postgres" if os.geteuid() == 0 else None
        if self._user:
            shutil.chown(folder, self._user)
        self._run("initdb", "--auth", "trust", "--username", "postgres", "--encoding", "UTF8", "--no-sync")
        private = {"port": self.port, "listen_addresses": "127.0.0.1", "unix_socket_directories": ""}
        with (folder / "cluster" / "postgresql.conf").open("a") as configuration:
            configuration.writelines(f"{name} = '{value}'\n" for name, value in (settings | private).items())

    def start(self) -> None:
        self._run("pg_ctl", "start", "--log", self.folder / "postgres.log")

    def stop(self, mode: str = "fast") -> None:
        """The mode `immediate` is a crash: the next start recovers from the write-ahead log."""
        if (self.folder / "cluster" / "postmaster.pid").exists():
            self._run("pg_ctl", "stop", "--mode", mode)

    def restart(self, mode: str = "fast") -> None:
        self.stop(mode)
        self.start()

    def _run(self, program: str, *arguments: object) -> None:
        debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{program}"))
        command = [debian[-1] if debian else program, "--pgdata", self.folder / "cluster", *arguments]
        subprocess.run(
            list(map(str, command)), user=self._user, group=self._user, cwd="/", stdout=subprocess.DEVNULL, check=True
        )


class Redis:
    """It keeps nothing on disk, so it is empty at every start."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL)
        wait_until(self._listens, "Redis")

    def stop(self) -> None:
        if self.process:
            self.process.kill()
            self.process.wait()

    def restart(self) -> None:
        self.stop()
        self.start()

    def _listens(self) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


@contextmanager
def postgres(**settings: object) -> Iterator[Postgres]:
    """`settings` go into postgresql.conf, as in `postgres(max_connections=200)`."""
    with TemporaryDirectory(prefix="mvportal-postgres-") as folder:
        server = Postgres(Path(folder), settings)
        try:
            server.start()
            yield server
        finally:
            server.stop("immediate")


@contextmanager
def redis() -> Iterator[Redis]:
    with TemporaryDirectory(prefix="mvportal-redis-") as folder:
        server = Redis(Path(folder))
        try:
            server.start()
            yield server
        finally:
            server.stop()
