"""What an auditor reads beside a decided revision: its value in force, its findings and its history."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calculations.records.history import Entry
from mvportal.accounts.models import User
from mvportal.history.models import Event
from reviews.packages.histories import submission_history
from reviews.packages.scopes import Scope, about, decided_revisions
from reviews.values.facts import family_key
from reviews.values.selectors import Value, ValuesInForce
from submissions import access
from submissions.models import Revision


def reads_as_auditor(user: User, revision: Revision) -> bool:
    audited = access.audited_submissions(user).filter(pk=revision.submission_id)
    return audited.exists() and revision.decisions.exists() and access.sees_files(user, revision)


@dataclass
class AuditedRecord:
    revision: Revision

    @cached_property
    def values(self) -> list[Value]:
        """Of its resources, for its auction, year or month, whichever filing they now rest on."""
        submission, resources = self.revision.submission, list(self.revision.resources.all())
        family, ids = family_key(submission.kind), [each.pk for each in resources]
        found = ValuesInForce(programme=submission.programme, year=submission.year, resources=ids, families=[family])
        return [found.of(each, family, submission.occasion) for each in resources] if submission.kind.values else []

    @property
    def findings(self) -> list[dict[str, Any]]:
        """Those that the reviewer had before them at the last decision."""
        return list(self.revision.decisions.latest("pk").findings)

    @property
    def history(self) -> list[Event]:
        """Newest first, and no more than an auditor's package shows."""
        submission = self.revision.submission
        links = submission_history(
            submission, Scope(submission, "auditor", list(about(submission, decided_revisions()))), ()
        )
        shown = [link.entry.sequence for link in links if isinstance(link.entry, Entry)]
        return list(Event.objects.filter(chain=submission.chain, sequence__in=shown).order_by("-sequence"))
