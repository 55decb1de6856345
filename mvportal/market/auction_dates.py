"""Dates that an auction cannot have. Most come of a mistyped year."""

from collections.abc import Iterator
from itertools import pairwise

from calculations.wording import long_date
from mvportal.market.models import Auction

_OPENS = "auction_opens"
_MOST_YEARS_AHEAD = 6
"""Of its year. The markets hold their first auction about three years ahead."""
_MOST_YEARS_TO_QUALIFY = 2


def faults_in(auction: Auction) -> Iterator[tuple[str, str]]:
    """Each with the name of the field at fault."""
    book, dates, start = auction.book, auction.anchors, auction.year.start
    year = book.year_name(auction.year)
    if auction.opens >= start:
        yield "opens", f"An auction for {year} opens before that year starts on {long_date(start)}. Check the year."
    elif auction.opens.year < start.year - _MOST_YEARS_AHEAD:
        yield "opens", f"That is more than {_MOST_YEARS_AHEAD} years before {year} starts. Check the year."
    for name in book.auction_dates:
        if (auction.opens - dates[name]).days > 366 * _MOST_YEARS_TO_QUALIFY:
            yield name, f"That is more than {_MOST_YEARS_TO_QUALIFY} years before the auction opens. Check the year."
    for run in book.dates_in_order:
        for first, second in pairwise(run):
            if dates[first] > dates[second]:
                field = "opens" if first == _OPENS else first
                yield field, f"This cannot come after {book.anchors[second]}, on {long_date(dates[second])}."
    yield from (("opens", fault) for fault in _among_its_year(auction))


def _among_its_year(auction: Auction) -> Iterator[str]:
    order = auction.book.auctions_in_order
    if auction.kind in order:
        others = Auction.objects.filter(programme=auction.programme, year=auction.year, kind__in=order)
        for other in others.exclude(kind=auction.kind):
            comes_first = order.index(other.kind) < order.index(auction.kind)
            if other.opens >= auction.opens if comes_first else other.opens <= auction.opens:
                side = "after" if comes_first else "before"
                yield f"This auction opens {side} the {other}, which opens on {long_date(other.opens)}."
