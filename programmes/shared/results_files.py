"""The rows of a file of an auction's results, each with the resource that it means."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from calculations.findings import Finding, error
from calculations.results import Values
from calculations.spreadsheets import inert
from calculations.years import DeliveryYear
from mvportal.market.models import Auction
from submissions.models import Resource


class Cleared(NamedTuple):
    resource: Resource
    product: str
    ucap_mw: Decimal
    price: Decimal | None
    frr_entity: str
    where: str


def bare(name: str) -> str:
    """Names match whatever their case and spacing."""
    return "".join(name.casefold().split())


def placed_rows(auction: Auction, rows: list[Values], resources: Iterable[Resource]) -> Iterator[Cleared | Finding]:
    """`rows` are those of `read.auction_results`."""
    named = defaultdict(list)
    for resource in resources:
        for spelling in _spellings(resource.name):
            named[spelling].append(resource)
    for row in rows:
        provider = bare(row.get("provider", ""))
        meant = [each for each in named[bare(row["resource"])] if provider in {"", *_spellings(each.organisation.name)}]
        if fault := _misplaced(auction, row, meant):
            yield error("row_misplaced", fault, where=row["where"])
        else:
            price = None if row.get("price") is None else _decimal(row["price"])
            entity = row.get("frr_entity", "").removeprefix("'")[:200]
            yield Cleared(meant[0], row["product"], _decimal(row["ucap_mw"]), price, entity, row["where"])


def _spellings(name: str) -> set[str]:
    """Our own export puts an apostrophe before a name that looks like a formula."""
    return {bare(name), bare(inert(name))}


def _decimal(number: float) -> Decimal:
    """A spreadsheet's sum can be off in its last bits."""
    return Decimal(f"{number:.12g}")


def _misplaced(auction: Auction, row: Values, meant: list[Resource]) -> str | None:
    names = {"", *map(bare, (auction.kind, auction.book.auction_kinds[auction.kind], str(auction)))}
    if bare(row.get("auction", "")) not in names or not _is_year(row.get("delivery_year", ""), auction.year):
        given = " ".join(filter(None, [row.get("delivery_year"), row.get("auction")]))
        return f"The row is for “{given}”, and this is the {auction}."
    if not meant:
        owner = f" by “{row['provider']}”" if row.get("provider") else ""
        return f"No resource named “{row['resource']}” has been submitted{owner}."
    return f"Several providers have a “{row['resource']}”. Name one in a column “provider”." if meant[1:] else None


def _is_year(text: str, year: DeliveryYear) -> bool:
    try:
        return not text or DeliveryYear.parse(text) == year
    except ValueError:
        return False
