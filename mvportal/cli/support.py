"""What the subcommands share."""

import argparse
import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
LOOPBACK = "127.0.0.1"


class Failure(Exception):
    """Ends the command with a message and no traceback."""

    def __init__(self, message: str, status: int = 1) -> None:
        super().__init__(message)
        self.status = status


def set_up_django() -> None:
    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mvportal.settings")
    django.setup()


def migrate() -> None:
    from django.core.management import call_command
    from django.db import connection
    from django.db.migrations.loader import MigrationLoader

    from mvportal.operations.releases import require_no_later_release

    require_no_later_release(MigrationLoader(connection))
    call_command("migrate", interactive=False, verbosity=0)


def add_address(parser: argparse.ArgumentParser) -> None:
    def port(text: str) -> int:
        if not 1 <= int(text) <= 65535:
            raise ValueError
        return int(text)

    parser.add_argument("--port", type=port, default=8000)
    parser.add_argument("--host", default=LOOPBACK, help="the address to listen on (default: %(default)s)")


def require_safe(host: str) -> None:
    from django.core.exceptions import ImproperlyConfigured

    from mvportal.safety import require_safe_settings

    try:
        require_safe_settings(host)
    except ImproperlyConfigured as fault:
        raise Failure(str(fault), status=2) from None


def announce_first_run() -> None:
    from mvportal.operations.first_run import first_run_address

    if address := first_run_address():
        print(f"There are no accounts yet. Make the first administrator at {address}", flush=True)


@contextmanager
def sole_use_of_data() -> Iterator[None]:
    """Keeps a restore, or a second `serve`, away from a data folder that is being served."""
    from django.conf import settings

    with (settings.DATA_DIR / "in-use").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Failure(f"the portal is running on {settings.DATA_DIR}; stop it first") from None
        yield


def usual_url(options: argparse.Namespace) -> str:
    """Where a browser finds the portal if `MVPORTAL_URL` does not say."""
    host = {"localhost": "localhost", "::1": "[::1]"}.get(options.host, LOOPBACK)
    return f"http://{host}:{options.port}"
