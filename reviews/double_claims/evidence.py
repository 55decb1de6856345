"""Each resource's evidence, as shares of what is claimed for it."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from calculations.methods.evidence.names import DOUBTS, EVIDENCE
from calculations.methods.evidence.peers import Unusual, unlike_peers
from calculations.records.revision import Content, ResourceRecord
from reviews.double_claims.models import Coverage
from submissions.dossiers import Dossier
from submissions.models import Analysis
from submissions.states import APPROVING, IN_REVIEW

PEER_TABLES = 200
"""How many of the other providers' latest tables a factor is compared with."""


class Doubt(NamedTuple):
    words: str
    rows: int
    mw: float


@dataclass(frozen=True)
class Covered:
    name: str
    mw: float
    """The claim, or the rows' total where that is more. What is claimed beyond the rows has no evidence."""
    sums: Counter[str]

    @property
    def percentages(self) -> list[int | None]:
        """In the order of `EVIDENCE`. Anything short of all stays under 100."""
        return [int(round(self.sums[f"{name}_kw"] / self.mw / 10, 6)) if self.mw else None for name in EVIDENCE]

    @property
    def doubts(self) -> list[Doubt]:
        found = (
            Doubt(words, self.sums[f"{name}_rows"], self.sums[f"{name}_kw"] / 1000) for name, words in DOUBTS.items()
        )
        return [doubt for doubt in found if doubt.rows]


def coverages_of(content: Content) -> list[Coverage]:
    counted = [record.id for record in content.calculations if record.counts]
    return list(Coverage.objects.filter(calculation__in=counted).select_related("job").order_by("pk"))


def covered(content: Content, coverages: list[Coverage]) -> list[Covered]:
    sums: dict[str, Counter[str]] = defaultdict(Counter)
    for entry in (entry for each in coverages if each.values for entry in each.values["resources"]):
        sums[entry["resource"]].update({name: value for name, value in entry.items() if name != "resource"})
    return [
        Covered(resource.name, basis_of(content, resource, sums[resource.name]["kw"] / 1000), sums[resource.name])
        for resource in content.resources
    ]


def basis_of(content: Content, resource: ResourceRecord, rows_mw: float) -> float:
    """A claim that is only the rows' total, rounded up, is no more than that total."""
    spec = next((spec for spec in content.values if spec.claimed), None)
    claimed = resource.claimed.get(spec.key) if spec and spec.unit == "MW" else None
    return float(claimed) if spec and claimed and claimed > spec.rounded(rows_mw) else rows_mw


def unusual_within(coverages: list[Coverage]) -> list[Unusual]:
    return [Unusual(**case) for each in coverages if each.values for case in each.values["unusual_factors"]]


def unusual_among_providers(dossier: Dossier, coverages: list[Coverage]) -> list[Unusual]:
    """For the operator's staff only, since it rests on competitors' figures. A resource counts once."""
    if not (own := [entry for each in coverages if each.values for entry in each.values["factors"]]):
        return []
    submission = dossier.submission
    # A submission's analyses follow its draft, so they stand for its revision only while no new draft is open.
    filed = Analysis.objects.filter(
        submission__programme=submission.programme, submission__state__in=[*IN_REVIEW, *APPROVING]
    ).exclude(submission__organisation=submission.organisation_id)
    profiles = Coverage.objects.filter(calculation__in=filed.values("calculation"), values__isnull=False)
    latest = Coverage.objects.filter(pk__in=profiles.order_by("-pk").values("pk")[:PEER_TABLES]).order_by("pk")
    peers = {
        (provider, entry["resource"], entry["kind"]): entry
        for provider, entries in latest.values_list("calculation__submission__organisation", "values__factors")
        for entry in entries
    }
    return list(unlike_peers(own, peers.values()))
