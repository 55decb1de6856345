"""The rules that must hold. They are judged from the database, the stored bytes and the mail server's inbox."""

import hashlib
from collections import Counter
from collections.abc import Collection

from django.core.files.storage import default_storage
from django.db.models import QuerySet

from benchmarks.faults.clients import Answer, Told
from benchmarks.faults.filing import Filing
from benchmarks.faults.mail import MailServer
from benchmarks.faults.outcomes import Outcome, Rule
from mvportal.files.models import StoredFile
from mvportal.history.checking import check_chains
from mvportal.history.models import Event
from mvportal.jobs.models import Job
from mvportal.notices.models import Notice
from submissions.documents.services import documents_of
from submissions.models import ResultTable, Submission


def check_answer(step: str, answer: Answer, was: int, now: int, excuses: Collection[Told], outcome: Outcome) -> None:
    """`was` and `now` count the request's effect before and after it."""
    if answer.told == Told.DONE:
        outcome.require(now, Rule.KEPT, f"{step} was acknowledged, and is not there")
    elif answer.told == Told.NOT_DONE:
        outcome.require(now == was, Rule.TRUTH, f"{step} was saved, and its answer was: {answer.gist}")
    else:
        outcome.require(answer.told in excuses, Rule.TRUTH, f"{step} got {answer.told}: {answer.gist}")
        outcome.seen[f"requests got {answer.told}, and were {'saved' if now else 'not saved'}"] += 1


def check_all(filing: Filing, jobs: QuerySet[Job], mail: MailServer, outcome: Outcome) -> None:
    submission = Submission.objects.get(pk=filing.submission.pk)
    _check_record(filing, submission, outcome)
    _check_decision(filing, submission, outcome)
    _check_jobs(submission, jobs, outcome)
    _check_copies_and_package(filing, outcome)
    _check_mail(submission, mail, outcome)
    broken = [each for each in check_chains() if each.fault]
    outcome.require(not broken, Rule.HISTORY, str(broken))


def _check_record(filing: Filing, submission: Submission, outcome: Outcome) -> None:
    revision = submission.revisions.get()
    outcome.require(revision.sha256 == filing.signed, Rule.KEPT, "the revision is not what was signed")
    files = {file.name: file.sha256 for file in revision.content.files}
    outcome.require(files == filing.hashes, Rule.KEPT, f"the revision's files are {files}")
    tables = ResultTable.objects.filter(calculation__submission=submission)
    made = [*tables.values_list("file", flat=True), *revision.documents.values_list("file", flat=True)]
    for sha256 in [*files.values(), *made]:
        outcome.require(_is_whole(sha256), Rule.KEPT, f"the file {sha256} is missing or damaged")


def _is_whole(sha256: str) -> bool:
    try:
        with StoredFile.objects.get(pk=sha256).open() as stream:
            return hashlib.sha256(stream.read()).hexdigest() == sha256
    except (OSError, StoredFile.DoesNotExist):
        return False


def _check_decision(filing: Filing, submission: Submission, outcome: Outcome) -> None:
    outcomes = list(filing.decisions.values_list("outcome", flat=True))
    outcome.require(outcomes == [submission.state], Rule.ONCE, f"it is {submission.state}, by the decisions {outcomes}")
    actions = Counter(Event.objects.filter(chain=submission.chain).values_list("action", flat=True))
    counts = [actions["submit"], actions["approve"] + actions["deny"], actions["document"]]
    outcome.require(counts == [1, 1, submission.revision.documents.count()], Rule.ONCE, f"its history has {actions}")
    outcome.seen[f"races ended as {submission.state}"] += 1


def _check_jobs(submission: Submission, jobs: QuerySet[Job], outcome: Outcome) -> None:
    undone = list(jobs.exclude(state=Job.State.DONE).values_list("name", "state", "attempts", "error"))
    outcome.require(not undone, Rule.JOBS, str(undone))
    missing = [each.paper.name for each in documents_of(submission.revision) if not each.document]
    outcome.require(not missing, Rule.JOBS, f"never made: {missing}")
    if repeated := jobs.filter(attempts__gt=1).count():
        outcome.seen["jobs needed another attempt"] += repeated


def _check_copies_and_package(filing: Filing, outcome: Outcome) -> None:
    for copy in filing.submission.draft_copies.all():
        outcome.require(copy.file_id and _is_whole(copy.file_id), Rule.JOBS, f"the draft has no {copy.format}")
    for package in filing.packages:
        is_kept = package.location and default_storage.exists(package.location)
        content = default_storage.open(package.location).read() if is_kept else b""
        outcome.require(hashlib.sha256(content).hexdigest() == package.sha256, Rule.JOBS, "the package is not whole")


def _check_mail(submission: Submission, mail: MailServer, outcome: Outcome) -> None:
    notices = Notice.objects.filter(subject__contains=submission.reference)
    due = Counter(notices.values_list("user__email", "subject"))
    arrived = Counter(each for each in mail.received if submission.reference in each[1])
    outcome.require(not due - arrived, Rule.MAIL, f"never arrived: {list(due - arrived)}")
    for event in Event.objects.filter(chain=submission.chain, action__in=["submit", "approve", "deny"]):
        told = notices.filter(key=f"event:{event.pk}", user=submission.revision.officer)
        outcome.require(told.exists(), Rule.MAIL, f"the officer has no notice of “{event.summary}”")
    if twice := (arrived - due).total():
        outcome.seen["mails arrived twice"] += twice
