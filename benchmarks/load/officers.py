"""An officer at a browser, with a tab open on each plan that is to be certified."""

import html
import re
import threading
import time
from dataclasses import dataclass, field

from django.urls import reverse

from benchmarks.load import seed
from benchmarks.load.clients import PASSWORD, Client, Reply

_POLL = re.compile(r'hx-get="([^"]*/documents/[^"]*)" hx-trigger="load delay:(\d+)s"')
_CERTIFICATE = re.compile(r'href="([^"]*-certificate\.pdf)"')


@dataclass
class Tab:
    reference: str
    path: str
    form: dict[str, str]
    replies: list[Reply] = field(default_factory=list)
    """One for each time that the form was sent."""


class Officer:
    def __init__(self, port: int, provider: int, references: list[str]) -> None:
        self.client = Client(port).sign_in(f"officer-{provider}")
        self.tabs = [self._open(reference) for reference in references]

    def _open(self, reference: str) -> Tab:
        path = reverse("submissions:certify", args=[reference])
        signature = {"agreed": "on", "title": "Vice President", "password": PASSWORD}
        return Tab(reference, path, self.client.get(path).hidden_fields | signature)

    def certify(self, tab: Tab) -> Reply:
        tab.replies.append(reply := self.client.send(tab.path, tab.form))
        return reply

    def watch(self, receipt: str, leave: threading.Event, seconds: float) -> str | None:
        """Stay on the receipt as htmx does, until it links the certificate. Gives that link."""
        page, give_up = self.client.get(receipt).text, time.monotonic() + seconds
        while not (link := _CERTIFICATE.search(page)):
            path, delay = _POLL.findall(page)[0]
            if leave.wait(int(delay)) or time.monotonic() > give_up:
                return None
            page = self.client.get(html.unescape(path)).text
        return link[1]


def waiting_at(provider: int) -> list[str]:
    plans = seed.waiting_plans().filter(organisation__name=f"Provider {provider}")
    return list(plans.values_list("reference", flat=True))
