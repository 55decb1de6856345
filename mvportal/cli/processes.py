"""The parts of `mvportal serve`, one at a time, for containers and for several machines."""

import os
from argparse import Namespace
from typing import NoReturn

from mvportal.cli.support import (
    Commands,
    add_address,
    announce_first_run,
    migrate,
    require_safe,
    set_up_django,
    usual_url,
)
from mvportal.jobs.types import Queue
from mvportal.serving import processes


def register(commands: Commands) -> None:
    commands.add_parser("migrate", help="bring the database up to this release").set_defaults(run=run_migrations)
    web = commands.add_parser("web", help="run the web server alone")
    add_address(web)
    web.set_defaults(run=run_web)
    worker = commands.add_parser("worker", help="run one worker alone")
    worker.add_argument("queue", choices=[str(queue) for queue in Queue])
    worker.set_defaults(run=lambda options: _become(processes.worker(Queue(options.queue))))
    scheduler = commands.add_parser("scheduler", help="run the scheduler alone")
    scheduler.set_defaults(run=lambda options: _become(processes.scheduler()))


def run_migrations(options: Namespace) -> int:
    set_up_django()
    migrate()
    print("The database is up to date.")
    return 0


def run_web(options: Namespace) -> NoReturn:
    os.environ.setdefault("MVPORTAL_URL", usual_url(options))
    set_up_django()
    require_safe(options.host)
    announce_first_run()
    _become(processes.web(options.host, options.port))


def _become(command: list[str]) -> NoReturn:
    os.execv(command[0], command)
