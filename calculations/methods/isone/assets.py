"""Whose each meter or measure is. Only an asset that the ISO has approved counts (M-MVDR §3.1, §13.2)."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calculations.findings import warning
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run
from calculations.wording import listed

RULE = "M-MVDR §3.1, §13.2"


class DemandAsset(Inputs):
    """One that is in service in the month."""

    name: str
    approved: bool = True
    resource: str | None = None
    identifier: str = ""
    meter: str = ""
    account: str = ""
    distribution_company: str = ""
    is_aggregate: bool = False


class Owner(NamedTuple):
    asset: str | None
    """None where nothing tells which of several it is."""
    counts: bool


def _key(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold())).lstrip("0") or text


class Owners:
    """One resource's assets."""

    def __init__(self, assets: Sequence[DemandAsset]) -> None:
        self._assets = assets
        self._exact = {each.meter: each for each in assets if each.meter}
        self._named: dict[str, dict[str, DemandAsset]] = defaultdict(dict)
        for each in assets:
            for text in filter(None, (each.meter, each.name, each.identifier, each.account)):
                self._named[_key(text)][each.name] = each

    def of_meters(self, names: Sequence[str]) -> list[Owner]:
        """A meter that no asset names belongs to one that has no meter of its own here."""
        found = [self._exact.get(name) or self._meant_by(name) for name in names]
        taken = {each.name for each in found if each}
        free = [each for each in self._assets if each.is_aggregate or not (each.meter or each.name in taken)]
        return [self._among([each] if each else free) for each in found]

    def of_measure(self, site: str, account: str, distribution_company: str) -> Owner:
        """§12.2(1), (2): a facility is known by its name or account, and a group by its distribution company."""
        if named := self._meant_by(site) or self._meant_by(account):
            return self._among([named])
        groups = [each for each in self._assets if each.is_aggregate]
        served = [each for each in groups if _key(each.distribution_company) == _key(distribution_company)]
        return self._among(served or groups or (self._assets if len(self._assets) == 1 else []))

    def _meant_by(self, text: str) -> DemandAsset | None:
        meant = self._named.get(_key(text), {})
        return next(iter(meant.values())) if len(meant) == 1 else None

    def _among(self, candidates: Sequence[DemandAsset]) -> Owner:
        """What might be that of an asset without approval does not count."""
        counts = all(each.approved for each in candidates or self._assets)
        return Owner(candidates[0].name if len(candidates) == 1 else None, counts)


def by_asset(
    parts: Iterable[tuple[Owner, str, float | None]], run: Run, *, resource: str | None = None
) -> list[Values]:
    """Each part has its owner, its name and its kW. Those that do not count are reported."""
    grouped = defaultdict(list)
    for owner, name, kw in parts:
        grouped[owner].append((name, kw))
    if waiting := [owner.asset for owner in grouped if owner.asset and not owner.counts]:
        message = f"Not counted, as the ISO has not approved the asset: {listed(waiting)}."
        run.report(warning("asset_not_approved", message, rule=RULE, where=resource))
    if unplaced := grouped.get(Owner(None, False)):
        message = (
            f"Not counted, as nothing shows that it belongs to an approved asset: "
            f"{listed(list(dict.fromkeys(name for name, _ in unplaced)))}. Give it the name or account of its asset."
        )
        run.report(warning("asset_unknown", message, rule=RULE, where=resource))
    return [
        ({"resource": resource} if resource else {})
        | {"asset": owner.asset, "counted": owner.counts, "average_kw": _sum([kw for _, kw in own])}
        for owner, own in grouped.items()
    ]


def _sum(amounts: list[float | None]) -> float | None:
    known = [kw for kw in amounts if kw is not None and not math.isnan(kw)]
    return math.fsum(known) if known else None
