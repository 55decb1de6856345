"""What an invited certifier sees."""

from dataclasses import dataclass
from functools import cached_property

from calculations.records.revision import Content, ResourceRecord, SectionRecord
from programmes.isone.certifications import subjects
from programmes.isone.models import Certificate, Certifier
from programmes.isone.months.performance import ApprovedMonth, approved_months
from programmes.isone.plans.approved import Plans
from submissions.dossiers import Dossier
from submissions.models import Revision


@dataclass
class ToCertify:
    certifier: Certifier

    @cached_property
    def dossier(self) -> Dossier:
        submission = self.certifier.submission
        sent = None if submission.is_unsent else submission.revision
        return Dossier.of_revision(sent) if sent else Dossier.of_draft(submission)

    @property
    def content(self) -> Content:
        return self.dossier.content

    @property
    def sections(self) -> list[SectionRecord]:
        return subjects.signed_sections(self.content)

    @property
    def sha256(self) -> str:
        return subjects.sha256_of(self.content)

    @property
    def statements(self) -> tuple[str, ...]:
        return subjects.STATEMENTS

    @property
    def certificate(self) -> Certificate | None:
        """None, too, where it has been outdated."""
        held = subjects.certificate_in(self.dossier)
        return held if held and subjects.is_current(held, self.content) else None

    @cached_property
    def projects(self) -> list[tuple[ResourceRecord, Revision | None]]:
        plans = Plans(each.id for each in self.content.resources)
        return [(each, plans.governing(each.id, self.content.year)) for each in self.content.resources]

    @property
    def plans(self) -> list[Revision]:
        return list(dict.fromkeys(plan for _, plan in self.projects if plan))

    @cached_property
    def months(self) -> list[ApprovedMonth]:
        return approved_months([each.id for each in self.content.resources], year=self.content.year)[::-1]
