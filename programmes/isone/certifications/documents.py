"""The Annual Certification of Accuracy of Measurement and Verification Documents (M-MVDR §14.2(1))."""

from collections.abc import Iterator
from functools import partial
from operator import attrgetter
from typing import Any

from calculations.rulebooks.loader import rulebook
from programmes.isone.certifications.subjects import certificate_in
from programmes.isone.months.performance import approved_months
from programmes.isone.plans.approved import Plans
from programmes.isone.programme import MONTHLY, PROGRAMME
from submissions.documents.kinds import DueDocument
from submissions.dossiers import Dossier
from submissions.models import Revision


def annual_certification(revision: Revision) -> Iterator[DueDocument]:
    label, template = "Certification of Accuracy", "isone/papers/certification_of_accuracy.html"
    yield DueDocument("accuracy", label, template, revision, context=partial(_context, revision))


def _context(revision: Revision) -> dict[str, Any]:
    content = revision.content
    ids = [each.id for each in content.resources]
    plans = Plans(ids)
    return {
        "projects": [(each, plans.approval(each.id, content.year)) for each in content.resources],
        "months": sorted(approved_months(ids, year=content.year), key=attrgetter("month")),
        "specs": rulebook(PROGRAMME).kinds[MONTHLY].values,
        "certifier": {answer.key: answer for answer in content.section("certifier").answers},
        "certificate": certificate_in(Dossier.of_revision(revision)),
        "sections": {section.key: section for section in content.sections},
        "found": content.given("conclusion") | content.given("sampling_statement"),
    }
