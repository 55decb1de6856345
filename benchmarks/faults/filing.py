"""One plan's way from its uploads to its audit package, as requests to the pages or to the API."""

import hashlib
import random
import time
from collections.abc import Callable
from dataclasses import dataclass

from django.db.models import QuerySet
from django.urls import reverse

from benchmarks.faults.clients import Answer, Sending
from benchmarks.faults.people import People, Person
from mvportal.demo.accounts import PASSWORD
from mvportal.history.models import Event
from programmes.pjm_ee.demo.accounts import measures_of
from reviews.packages.models import Package
from submissions.demo.data import measures_csv
from submissions.drafts.analyses import add_analysis
from submissions.models import Decision

_DOCUMENT_BYTES = 3_000_000
"""More than the web server and Django keep in memory, so it passes through the temporary files of both."""


@dataclass
class Act:
    sending: Sending
    effect: QuerySet
    """The rows that it makes: one when it is done, however often it was sent."""
    delay: float = 0

    def send(self) -> Answer:
        time.sleep(self.delay)
        return self.sending.send()

    @property
    def times_done(self) -> int:
        return self.effect.count()


class Filing:
    """It starts as a draft with its questions answered. The document and the claim always go by the API."""

    def __init__(self, people: People, seed: int, *, by_pages: bool) -> None:
        self.people, self.officer, self.by_pages = people, people.officer, by_pages
        self.chance, provider = random.Random(seed), people.provider
        self.resource = provider.resource(f"Lamps {seed}", "PECO", people.auction.year - 1)
        self.submission = provider.answered(f"Plan {seed}", people.auction, [self.resource])
        self.reference = self.submission.reference
        self.analysis = add_analysis(self.submission, "stipulated", by=provider.officer)
        # A site that another run had claimed would stop the approval.
        rows = [
            row | {"address": f"{100 * seed + n} Elm Street"} for n, row in enumerate(measures_of([self.resource]), 1)
        ]
        self.files = {"study.bin": self.chance.randbytes(_DOCUMENT_BYTES), "lamps.csv": measures_csv(rows)}

    def steps(self) -> dict[str, Callable[[], list[Act]]]:
        drafting = (self.attach, self.upload, self.claim, self.copy, self.send)
        return {step.__name__: step for step in (*drafting, self.certify, self.comment, self.decide, self.package)}

    @property
    def hashes(self) -> dict[str, str]:
        return {name: hashlib.sha256(content).hexdigest() for name, content in self.files.items()}

    def attach(self) -> list[Act]:
        return [self._uploading("study.bin", slot="metering")]

    def upload(self) -> list[Act]:
        act = self._uploading("lamps.csv", slot="measures", analysis=self.analysis.pk)
        if self.by_pages:
            path, files = self.analysis.get_absolute_url(), {"measures": ("lamps.csv", self.files["lamps.csv"])}
            act.sending = self.officer.browser.form(path, lambda page: ">lamps.csv</a>" in page.text, files)
        return [act]

    def _uploading(self, name: str, **place: object) -> Act:
        files = {"file": (name, self.files[name])}
        sending = self.officer.api.call("POST", "upload_file", self.reference, data=place, files=files)
        return Act(sending, self._events("upload").filter(detail_json__contains=self.hashes[name]))

    def claim(self) -> list[Act]:
        draft = self.officer.api.read("get_draft", self.reference)
        claimed = {value["key"] for value in draft["content"]["values"] if value["claimed"]}
        answers = {each["key"]: each["calculated_rounded"] for each in draft["figures"] if each["key"] in claimed}
        answers |= {"life_ends": f"{self.submission.year.first + 6}-05-31", "annual_mwh": 3100}
        body = {"answers": answers, "version": 0}
        sending = self.officer.api.call("PATCH", "change_claim", self.reference, self.resource.pk, json=body)
        return [Act(sending, self.submission.claims.filter(answers__has_key="life_ends"))]

    def copy(self) -> list[Act]:
        sending = self.officer.api.call("POST", "order_draft_copies", self.reference)
        return [Act(sending, self.submission.draft_copies.filter(format="pdf"))]

    def send(self) -> list[Act]:
        if self.by_pages:
            then = self._page("submissions:certify")
            sending = self.officer.browser.form(self._page("submissions:check"), lambda page: then in page.url)
        else:
            sending = self.officer.api.call("POST", "request_certification", self.reference)
        return [Act(sending, self._events("request_certification"))]

    def certify(self) -> list[Act]:
        self.signed = self.officer.api.read("get_draft", self.reference)["sha256"]
        signature = {"sha256": self.signed, "agreed": True, "title": "President", "password": PASSWORD}
        if self.by_pages:
            path, receipt = self._page("submissions:certify"), self._page("submissions:revision", 1)
            sending = self.officer.browser.form(path, lambda page: receipt in page.url, **signature)
        else:
            sending = self.officer.api.call("POST", "certify", self.reference, json=signature)
        return [Act(sending, self.submission.revisions.all())]

    def comment(self) -> list[Act]:
        """Always by its form: no state would refuse a second one."""
        text, page = f"A word on {self.reference}.", self._page("submissions:detail")
        sending = self.officer.browser.form(page, lambda page: page.ok and text in page.text, text=text)
        sending.request.url = self.officer.browser.url + self._page("submissions:comment")
        return [Act(sending, self.submission.comments.filter(text=text))]

    def package(self) -> list[Act]:
        return [Act(self.officer.api.call("POST", "create_submission_package", self.reference), self.packages)]

    @property
    def packages(self) -> QuerySet[Package]:
        return Package.objects.filter(submission=self.submission)

    def decide(self) -> list[Act]:
        """Two reviewers at once: one approves and the other denies."""
        approval = self._deciding(self.people.reviewer, "approved")
        if self.by_pages:
            path, browser = self._page("reviews:decide"), self.people.reviewer.browser
            approval.sending = browser.form(path, lambda page: "Decision recorded" in page.text, outcome="approved")
        denial = self._deciding(self.people.rival, "denied", inadequacies={"metering": "Too brief."})
        denial.delay = self.chance.uniform(0, 0.2 if self.by_pages else 0.02)  # A page takes longer to reach the lock.
        return [approval, denial]

    def _deciding(self, reviewer: Person, outcome: str, **more: object) -> Act:
        verdict = {"outcome": outcome, "reason": "As the plan shows.", **more}
        sending = reviewer.api.call("POST", "create_decision", self.reference, 1, json=verdict)
        return Act(sending, self.decisions.filter(reviewer=reviewer.user, outcome=outcome))

    @property
    def decisions(self) -> QuerySet[Decision]:
        return Decision.objects.filter(revision__submission=self.submission)

    def _events(self, action: str) -> QuerySet[Event]:
        return Event.objects.filter(chain=self.submission.chain, action=action)

    def _page(self, route: str, *arguments: object) -> str:
        return reverse(route, args=[self.reference, *arguments])
