"""Telling when two plans name the same site, and who keeps it (Schedule 6 §A-1(3))."""

import re
from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping
from typing import NamedTuple, TypeVar

from calculations.methods.demand.fields import zones_holding

Claim = TypeVar("Claim", bound=Hashable)

_SHORT_FORMS = {
    "avenue": "ave", "boulevard": "blvd", "building": "bldg", "court": "ct", "drive": "dr", "east": "e",
    "highway": "hwy", "lane": "ln", "north": "n", "parkway": "pkwy", "place": "pl", "road": "rd", "route": "rte",
    "south": "s", "street": "st", "suite": "ste", "west": "w",
}  # fmt: skip


class SiteKeys(NamedTuple):
    """A site's account and address, each within its zone and freed of spelling. Empty where it is not given."""

    account_key: str
    address_key: str


def site_keys(zone: str, account: str | None, address: str | None) -> SiteKeys:
    number = re.sub(r"[\W_]", "", account or "").casefold().lstrip("0")
    without_zip = re.sub(r"(?<=\D)\d{5}(-\d{4})?\s*$", "", address or "")
    words = [_SHORT_FORMS.get(word, word) for word in re.findall(r"[^\W_]+", without_zip.replace(".", "").casefold())]
    whole_zone = zones_holding(zone)[-1]
    # A placeholder such as "unknown" must not make all the sites that have it one.
    account_key = f"{whole_zone}:{number}" if re.search(r"\d", number) else ""
    return SiteKeys(account_key, f"{whole_zone}:{' '.join(words)}" if len(words) > 1 else "")


def same_sites(sites: Mapping[Claim, SiteKeys]) -> list[list[Claim]]:
    """The groups of two or more claims that name one site.

    Accounts decide. An address decides for a claim that has no account, since one building can hold several customers.
    """
    by_account, by_address = defaultdict(list), defaultdict(list)
    for claim, keys in sites.items():
        by_account[keys.account_key].append(claim)
        by_address[keys.address_key].append(claim)
    links = [claims for key, claims in by_account.items() if key]
    links += [
        claims for key, claims in by_address.items() if key and not all(sites[each].account_key for each in claims)
    ]
    group_of = {claim: claim for claim in sites}

    def group(claim: Claim) -> Claim:
        while group_of[claim] != claim:
            claim = group_of[claim]
        return claim

    for first, *others in links:
        for other in others:
            group_of[group(other)] = group(first)
    groups = defaultdict(list)
    for claim in sites:
        groups[group(claim)].append(claim)
    return [claims for claims in groups.values() if len(claims) > 1]


def keeper(supported: Collection[Claim]) -> Claim | None:
    """Given the providers that have the customer's letter: one keeps the site; with none or several, nobody does."""
    providers = set(supported)
    return providers.pop() if len(providers) == 1 else None
