"""A portal of a given size, with its own data folder and servers, all on loopback."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.load.clients import Client
from benchmarks.servers import free_port, postgres, redis, wait_until
from calculations.calendars.eastern import EASTERN

ROOT = Path(__file__).parents[2]
CLOCK = Path(__file__).with_name("clock")
_COMMAND = str(Path(sys.executable).with_name("mvportal"))


class Portal:
    def __init__(self, folder: Path, database_url: str = "", redis_url: str = "") -> None:
        self.folder, self.port, self.log = folder, free_port(), folder / "portal.log"
        inherited = {name: os.environ[name] for name in ("PATH", "HOME", "LANG", "TMPDIR") if name in os.environ}
        self.environment = inherited | {
            "DJANGO_SETTINGS_MODULE": "mvportal.settings",
            "PYTHONPATH": str(ROOT),
            "MVPORTAL_DATA": str(folder / "data"),
            "MVPORTAL_DEMO": "1",
            "MVPORTAL_KEEP_RENDERED": "0",  # Each request is then as costly as the first for its submission.
            "DATABASE_URL": database_url,
            "REDIS_URL": redis_url,
        }

    def command(self, *arguments: object) -> None:
        subprocess.run([_COMMAND, *map(str, arguments)], env=self.environment, stdout=subprocess.DEVNULL, check=True)

    def call(self, function: str, *arguments: object) -> Any:
        """Call a function of this package in a process that has the portal's database and clock."""
        answer = self.folder / "answer.json"
        command = [sys.executable, "-m", f"{__package__}.inside", function, json.dumps(arguments), str(answer)]
        subprocess.run(command, env=self.environment, cwd=ROOT, check=True)
        return json.loads(answer.read_text())

    def give_own_clock(self) -> None:
        """Processes that start from now on share a clock that `rush` can move."""
        (self.folder / "clock").write_text("0")
        self.environment |= {"PYTHONPATH": f"{CLOCK}:{ROOT}", "CLOCK_SHIFT_FILE": str(self.folder / "clock")}

    @contextmanager
    def running(self, *command: str) -> Iterator[None]:
        """`command` is `serve --demo`, or `web` alone."""
        arguments = [_COMMAND, *command, "--port", str(self.port)]
        with self.log.open("a") as log:
            process = subprocess.Popen(arguments, env=self.environment, stdout=log, stderr=log)
        try:
            wait_until(Client(self.port).reaches_portal, "the portal")
            yield
        finally:
            process.terminate()
            process.wait()


@contextmanager
def seeded(folder: Path | None) -> Iterator[Path]:
    """A backup of the seed. Its waiting plans are due at the end of today."""
    with TemporaryDirectory(prefix="mvportal-seed-") as scratch:
        backup = (folder or Path(scratch)).absolute() / f"seed-{datetime.now(EASTERN).date()}.zip"
        if not backup.exists():
            print("Making the seed, which takes a few minutes.", file=sys.stderr)
            backup.parent.mkdir(parents=True, exist_ok=True)
            portal = Portal(Path(scratch))
            portal.command("migrate")
            portal.call("seed.make")
            portal.command("backup", backup)
        yield backup


@contextmanager
def stocked(seed: Path, providers: int, *, embedded: bool) -> Iterator[Portal]:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="mvportal-load-")))
        servers = [] if embedded else [stack.enter_context(postgres()), stack.enter_context(redis())]
        portal = Portal(folder, *(server.url for server in servers))
        print(f"Stocking a portal with {providers} providers.", file=sys.stderr)
        portal.command("restore", seed)
        portal.call("stocking.grow", providers)
        yield portal
