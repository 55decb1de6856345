"""A month's reports side by side, for an officer to read before signing."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from calculations.findings import Finding, Severity, errors_among
from programmes.isone.models import Preparation
from programmes.isone.month_filing.owing import OwedMonth
from programmes.isone.programme import MONTHLY, PROGRAMME
from reviews.values.selectors import ValuesInForce
from submissions.calculating.services import draft_to_read
from submissions.checks import findings_for
from submissions.dossiers import Dossier, Figure
from submissions.models import Resource, Submission

_KEY = "performance_mw"


class Earlier(NamedTuple):
    month: date
    mw: Decimal


@dataclass
class Report:
    submission: Submission

    @cached_property
    def dossier(self) -> Dossier:
        revision = None if self.submission.is_unsent else self.submission.revision
        return Dossier.of_revision(revision) if revision else draft_to_read(self.submission)

    @cached_property
    def findings(self) -> list[Finding]:
        """Errors and warnings, while it is unsent."""
        found = findings_for(self.dossier) if self.submission.is_unsent and not self.dossier.pending else []
        return [each for each in found if each.severity is not Severity.NOTE]

    @property
    def is_ready(self) -> bool:
        return self.submission.is_unsent and not self.dossier.pending and not errors_among(self.findings)


@dataclass
class Row:
    resource: Resource
    report: Report | None
    earlier: Earlier | None
    """The latest earlier month that has a value in force."""
    remark: str
    """What the last preparation could not do."""
    leads: bool = field(default=True)
    """False in all but the first row of a report that covers several resources."""

    @cached_property
    def figure(self) -> Figure | None:
        lines = self.report.dossier.lines if self.report else []
        return next((line.figures[0] for line in lines if line.resource.id == self.resource.pk), None)

    @property
    def change_mw(self) -> Decimal | None:
        claimed = self.figure.claimed if self.figure else None
        return claimed - self.earlier.mw if claimed is not None and self.earlier else None

    @property
    def change_percent(self) -> Decimal | None:
        change = self.change_mw
        return 100 * change / abs(self.earlier.mw) if change is not None and self.earlier and self.earlier.mw else None

    @property
    def files(self) -> list[str]:
        records = self.report.dossier.content.calculations if self.report else []
        own = (each for each in records if each.counts and each.resource in (None, self.resource.pk))
        return list(dict.fromkeys(file.name for record in own for file in record.files))


def rows_of(owed: OwedMonth, resources: Iterable[Resource], last: Preparation | None) -> list[Row]:
    resources, reports, rows = list(resources), dict[Submission, Report](), []
    earlier, remarks = _earlier(owed, resources), last.remarks if last else {}
    for resource in resources:
        submission = owed.reports[resource]
        leads = submission not in reports
        report = reports.setdefault(submission, Report(submission)) if submission else None
        remark = (
            "" if report and (report.is_ready or not report.submission.is_unsent) else remarks.get(str(resource.pk))
        )
        rows.append(Row(resource, report, earlier.get(resource.pk), remark or "", leads))
    return rows


def _earlier(owed: OwedMonth, resources: list[Resource]) -> dict[int, Earlier]:
    values = ValuesInForce(programme=PROGRAMME, families=[MONTHLY], resources=[each.pk for each in resources])
    return {
        value.resource.pk: Earlier(month, mw)
        for value in values
        if (month := value.occasion.month) and month < owed.month.first and (mw := value.get(_KEY)) is not None
    }
