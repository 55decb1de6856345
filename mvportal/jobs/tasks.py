from typing import Any

from celery.signals import worker_ready

from mvportal.jobs import dispatching, runner, services
from mvportal.jobs.celery import app
from mvportal.jobs.priority import give_way

app.task(name="mvportal.run_job")(dispatching.dispatch)
app.task(name="mvportal.run_nudge")(runner.run_nudge)
app.task(name="mvportal.routines")(runner.run_periodic_tasks)
app.task(name="mvportal.sweep")(services.sweep)


@worker_ready.connect
def _catch_up(sender: Any, **signal: Any) -> None:
    give_way(sender.hostname.partition("@")[0])
    services.sweep(starting=True)
