"""What a worker would do with the nudges that pages have sent to the tests' broker."""

from django.core.cache import cache

from mvportal.jobs.celery import app
from mvportal.jobs.runner import run_nudge
from mvportal.jobs.types import Queue


def take_nudges():
    found = []
    with app.connection_for_read() as broker:
        for queue in Queue:
            while message := broker.default_channel.basic_get(str(queue), no_ack=True):
                if message.headers["task"] == "mvportal.run_nudge":
                    found.append(message.decode()[0])
    return found


def run_nudges():
    cache.clear()  # Or a page could not send the same one again for some seconds.
    for name, arguments in take_nudges():
        run_nudge(name, arguments)
