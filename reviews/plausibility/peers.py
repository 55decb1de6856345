"""A filing's measures against other providers' of the same name. For the operator's staff only."""

from collections import defaultdict
from collections.abc import Iterator
from statistics import median

from django.db.models import F

from calculations.methods.evidence.names import FACTORS
from calculations.methods.evidence.peers import DEVIATIONS, FEWEST_PEERS
from calculations.traits.records import Kind
from calculations.wording import counted
from reviews.double_claims.evidence import PEER_TABLES
from reviews.plausibility.findings import doubt, times
from submissions.checks.findings import TaskFinding
from submissions.dossiers import Dossier
from submissions.models import Analysis
from submissions.states import APPROVING, IN_REVIEW
from submissions.traits.models import Description
from submissions.traits.selectors import measures_in


def like_other_providers(dossier: Dossier) -> Iterator[TaskFinding]:
    """Only what raises the value. For each measure, the difference with the most at stake."""
    if not (own := measures_in(dossier)):
        return
    peers = _peers(dossier)
    for record, traits in own:
        for kind in traits.kinds:
            mw, words = max(_differences(dossier, kind, peers[kind.kind]), default=(0, ""))
            if mw >= dossier.rules["least_mw_at_stake"]:
                yield doubt("unlike_other_providers", f"“{kind.measure}”: {words}", mw, record, where=traits.resource)


def _differences(dossier: Dossier, own: Kind, peers: list[Kind]) -> Iterator[tuple[float, str]]:
    for name, value in own.factors.items():
        if len(theirs := [peer.factors[name] for peer in peers if name in peer.factors]) >= FEWEST_PEERS:
            usual = median(theirs)
            gap = max(dossier.rules["peer_factor_gap"], DEVIATIONS * median(abs(each - usual) for each in theirs))
            if round(value - usual, 9) > gap:
                words = f"the {FACTORS[name]} is {value:.3g}, where {_others(theirs)} have {usual:.3g}."
                yield own.kw * (1 - usual / value) / 1000, words
    savings = [peer.unit_kw for peer in peers if peer.unit_kw]
    if own.unit_kw and len(savings) >= FEWEST_PEERS:
        ratio = own.unit_kw / median(savings)
        if ratio >= dossier.rules["unit_saving_ratio"]:
            words = f"one unit saves {own.unit_kw:,.3g} kW, which is {times(ratio)} what {_others(savings)} have."
            yield own.kw * (1 - 1 / ratio) / 1000, words


def _others(values: list[float]) -> str:
    return f"{counted(len(values), 'resource')} of other providers"


def _peers(dossier: Dossier) -> dict[str, list[Kind]]:
    """By kind of measure. A resource counts once, by its latest table."""
    submission = dossier.submission
    # A submission's analyses follow its draft, so they stand for its revision only while no new draft is open.
    filed = Analysis.objects.filter(
        submission__programme=submission.programme, submission__state__in=[*IN_REVIEW, *APPROVING]
    ).exclude(submission__organisation=submission.organisation_id)
    tables = Description.objects.filter(calculation__in=filed.values("calculation"), has_measures=True)
    latest: dict[str, dict[tuple[int, str], Kind]] = defaultdict(dict)
    for each in tables.annotate(provider=F("calculation__submission__organisation")).order_by("-pk")[:PEER_TABLES]:
        for traits in each.traits.measures:
            for kind in traits.kinds:
                latest[kind.kind].setdefault((each.provider, traits.resource), kind)
    return defaultdict(list, {kind: list(resources.values()) for kind, resources in latest.items()})
