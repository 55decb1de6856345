"""`mvportal serve` and `mvportal load-demo`."""

import os
import socket
from argparse import Namespace
from collections.abc import Callable

from mvportal.cli.support import (
    LOOPBACK,
    Commands,
    Failure,
    add_address,
    announce_first_run,
    migrate,
    require_safe,
    set_up_django,
    sole_use_of_data,
    usual_url,
)


def register(commands: Commands) -> None:
    parser = commands.add_parser("serve", help="migrate, then run the web server, the workers and the scheduler")
    parser.add_argument("--demo", action="store_true", help="load the demo while serving it, on loopback only")
    add_address(parser)
    parser.set_defaults(run=serve)
    loader = commands.add_parser("load-demo", help="load the demo without serving")
    loader.add_argument(
        "--scenes", nargs="+", default=(), metavar="N", help="load only the scenarios with these numbers"
    )
    loader.set_defaults(run=load_demo)


def serve(options: Namespace) -> int:
    if options.demo and options.host != LOOPBACK:
        raise Failure("the demo's password is published, so it listens on loopback only", status=2)
    _require_free(options.host, options.port)
    os.environ["MVPORTAL_DEMO"] = "1" if options.demo else "0"
    os.environ.setdefault("MVPORTAL_URL", usual_url(options))
    set_up_django()
    require_safe(options.host)

    from django.db import connections

    from mvportal.demo import loading, tables
    from mvportal.serving import processes, supervisor

    with sole_use_of_data():
        if options.demo:
            tables.create_if_empty()
        migrate()
        if not options.demo:
            announce_first_run()
        once = {"demo's loader": processes.demo_loader()} if options.demo and loading.begin() else {}
        connections.close_all()
        supervisor.supervise(processes.all_of(options.host, options.port), _announcer(options), once)
    return 0


def load_demo(options: Namespace) -> int:
    os.environ["MVPORTAL_DEMO"] = "1"
    set_up_django()

    from mvportal.demo import loading, tables

    tables.create_if_empty()
    migrate()
    loading.load(lambda doing: print(doing, flush=True), options.scenes)
    print("The demo is loaded. Serve it with: mvportal serve --demo")
    return 0


def _require_free(host: str, port: int) -> None:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as fault:
        raise Failure(f"cannot listen on {host}:{port} ({fault.strerror}); choose another with --port") from None


def _announcer(options: Namespace) -> Callable[[], None]:
    """Prints the address once, when the web server has begun to answer."""
    announced = False

    def announce() -> None:
        nonlocal announced
        if announced:
            return
        try:
            socket.create_connection((options.host, options.port), timeout=1).close()
        except OSError:
            return
        announced = True
        accounts = " The sign-in page lists the demo's accounts." if options.demo else ""
        print(f"The portal is at {os.environ['MVPORTAL_URL']}/ (Ctrl+C stops it).{accounts}", flush=True)

    return announce
