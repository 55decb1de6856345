from typing import Any

from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Keyed, Out
from api.v1.common import JobOut
from api.v1.lookups import REVISION, SUBMISSION, own, reviewed_revision
from calculations.methods.evidence.names import EVIDENCE
from mvportal.files.responses import download_csv
from reviews.double_claims import evidence
from reviews.double_claims.selectors import gaps_for
from submissions.dossiers import Dossier
from submissions.workflow import permissions

routes = Routes("Evidence")


class DoubtOut(Out):
    words = s.CharField()
    rows = s.IntegerField()
    mw = s.FloatField()


class CoveredResourceOut(Out):
    resource_name = s.CharField(source="name")
    mw = s.FloatField()
    percentages = s.SerializerMethodField(help_text="By kind of evidence, the share of the MW that has it.")
    doubts = DoubtOut(many=True)

    def get_percentages(self, covered: evidence.Covered) -> dict[str, int | None]:
        return dict(zip(EVIDENCE, covered.percentages, strict=True))


class EvidenceOut(Out):
    unfinished = JobOut(allow_null=True, help_text="While there is one, the figures are not complete.")
    resources = CoveredResourceOut(many=True)
    unusual = s.ListField(child=Keyed(), help_text="Factors unlike those of the submission's other rows.")
    unlike_others = s.ListField(child=Keyed(), help_text="Factors unlike other providers'. For the operator only.")
    with_gaps = s.ListField(child=s.IntegerField(), help_text="The calculations that have gaps to download.")


def _evidence(call: Call, dossier: Dossier) -> dict[str, Any]:
    coverages = evidence.coverages_of(dossier.content)
    is_operator = permissions.operator(dossier.submission, call.user)
    unlike = evidence.unusual_among_providers(dossier, coverages) if is_operator else []
    return {
        "unfinished": next((each.job for each in coverages if each.values is None), None),
        "resources": evidence.covered(dossier.content, coverages) if coverages else [],
        "unusual": [each._asdict() for each in evidence.unusual_within(coverages)],
        "unlike_others": [each._asdict() for each in unlike],
        "with_gaps": [each.calculation_id for each in coverages if each.gaps_id],
    }


@routes.get(f"{SUBMISSION}/draft/evidence/", EvidenceOut)
def get_draft_evidence(call: Call, reference: str) -> Any:
    """See how much of your draft's measures has each kind of evidence."""
    return _evidence(call, Dossier.of_draft(own(call, reference)))


@routes.get(f"{REVISION}/evidence/", EvidenceOut)
def get_evidence(call: Call, reference: str, number: int) -> Any:
    """See how much of a revision's measures has each kind of evidence, as its reviewer."""
    return _evidence(call, Dossier.of_revision(reviewed_revision(call, reference, number)))


@routes.download(f"{SUBMISSION}/calculations/<int:calculation>/evidence-gaps/")
def download_evidence_gaps(call: Call, reference: str, calculation: int) -> Any:
    """Download the rows that lack evidence, as CSV."""
    return download_csv(gaps_for(call.user, reference, calculation), f"{reference}-evidence-gaps.csv")
