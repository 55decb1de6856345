"""A portal with servers of its own. This process is set up as one more of its parts, to read its database."""

import os
import signal
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import servers
from benchmarks.faults.disk import Disk, small_disk
from benchmarks.faults.mail import MailServer
from benchmarks.faults.processes import Serve
from mvportal.cli.support import migrate, set_up_django

PATIENCE_SECONDS = 300
JOB_SILENCE_SECONDS = 12


@dataclass
class Portal:
    disk: Disk
    """Holds the data folder and the temporary files."""
    log: Path
    mail: MailServer
    postgres: servers.Postgres | None
    redis: servers.Redis | None
    port: int = field(default_factory=servers.free_port)

    @property
    def embedded(self) -> bool:
        return self.postgres is None

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    @property
    def environment(self) -> dict[str, str]:
        return {
            "MVPORTAL_DATA": str(self.disk.folder / "data"),
            "PYTHONPATH": str(Path(__file__).parents[2]),
            "TMPDIR": str(self.disk.folder),
            "DATABASE_URL": self.postgres.url if self.postgres else "",
            "REDIS_URL": self.redis.url if self.redis else "",
            "EMAIL_URL": f"smtp://127.0.0.1:{self.mail.port}",
            "MVPORTAL_S3_BUCKET": "",
            "MVPORTAL_URL": self.url,
            "MVPORTAL_WEB_PROCESSES": "1",  # So that the one that is frozen is the one that has the request.
            "MVPORTAL_DEMO": "1",
            "MVPORTAL_JOB_SILENCE_SECONDS": str(JOB_SILENCE_SECONDS),
            "DJANGO_SETTINGS_MODULE": "mvportal.settings",
        }

    def start(self) -> None:
        self.serve = Serve(self.port, self.log)

    def stop(self) -> None:
        if hasattr(self, "serve"):
            self.serve.send(signal.SIGTERM)
            self.serve.survivors()

    def wait_for_web(self) -> None:
        servers.wait_until(self._answers, "the web server", PATIENCE_SECONDS)

    def _answers(self) -> bool:
        connection = HTTPConnection("127.0.0.1", self.port, timeout=30)
        with suppress(OSError):
            connection.request("GET", "/healthz", headers={"Connection": "close"})
            return connection.getresponse().status == 200
        return False

    def logged_since(self, position: int) -> str:
        with self.log.open("rb") as log:
            log.seek(position)
            return log.read().decode(errors="replace")


@contextmanager
def deployment(*, embedded: bool) -> Iterator[Portal]:
    """With the demo loaded, and not yet started."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="mvportal-faults-")))
        portal = Portal(
            disk=stack.enter_context(small_disk(folder / "disk")),
            log=folder / "portal.log",
            mail=MailServer(),
            postgres=None if embedded else stack.enter_context(servers.postgres()),
            redis=None if embedded else stack.enter_context(servers.redis()),
        )
        portal.mail.start()
        stack.callback(portal.stop)
        os.environ.update(portal.environment)
        set_up_django()
        migrate()

        from mvportal.demo.loading import load

        load(print, only=["10"])  # The runs file plans of their own.
        yield portal
