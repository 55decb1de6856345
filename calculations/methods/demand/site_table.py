"""Reading and checking a Sell Offer Plan's sites and segments."""

from typing import NamedTuple, Self

import pandas as pd
from pydantic import model_validator

from calculations.findings import InputRefused, error, warning
from calculations.methods.demand.claims import SiteKeys, same_sites, site_keys
from calculations.methods.demand.columns import SEGMENTS, SITES
from calculations.methods.demand.records import Placed, flag, read_records
from calculations.methods.demand.sites import Segment, Site
from calculations.methods.demand.templates import open_sheet, sheet_named
from calculations.readers.sources import Source, Sources
from calculations.requests import Inputs
from calculations.run import Run


class PortfolioInputs(Inputs):
    sites: list[Site] = []
    segments: list[Segment] = []
    sites_file: Sources | None = None
    """A table of sites. In a workbook, a sheet named Segments is read too."""

    @model_validator(mode="after")
    def _offers_something(self) -> Self:
        if not (self.sites or self.segments or self.sites_file):
            raise ValueError("list sites or segments, or give a file of them as sites_file")
        return self


class Portfolio(NamedTuple):
    sites: list[Placed[Site]]
    segments: list[Placed[Segment]]


def portfolio_of(inputs: PortfolioInputs, run: Run) -> Portfolio:
    portfolio = Portfolio(
        [Placed(site, f"sites.{number}") for number, site in enumerate(inputs.sites)],
        [Placed(segment, f"segments.{number}") for number, segment in enumerate(inputs.segments)],
    )
    for source in inputs.sites_file or []:
        _read(source, portfolio, run)
    _check(portfolio, run)
    run.stop_on_errors()
    if not portfolio.sites and not portfolio.segments:
        raise InputRefused(error("no_rows", "The plan has no site and no segment.", where="sites_file"))
    return portfolio


def _read(source: Source, portfolio: Portfolio, run: Run) -> None:
    """Either sheet may be empty, since a plan can be all sites or all segments."""
    if segments_sheet := sheet_named(SEGMENTS, source, run):
        table = open_sheet(SEGMENTS, Source(path=source.path, member=source.member, sheet=segments_sheet), run)
        portfolio.segments.extend(read_records(table, SEGMENTS.headings, Segment) if table.sample else [])
    table = open_sheet(SITES, source, run)
    if table.sample and not (segments_sheet and table.sheet == segments_sheet):
        portfolio.sites.extend(read_records(table, SITES.headings, Site))


def _keys(site: Site) -> SiteKeys:
    return site_keys(site.zone, site.account, site.address)


def _check(portfolio: Portfolio, run: Run) -> None:
    sites = portfolio.sites
    message = "A Critical Natural Gas Infrastructure facility cannot be part of a plan. Take it out."
    flag(
        (each for each in sites if each.record.critical_gas),
        error("critical_gas", message, rule="RAA Schedule 6 §A-1(2)"),
        run,
    )
    groups = same_sites({number: _keys(each.record) for number, each in enumerate(sites)})
    message = "The plan names this site more than once. Keep one row, or give each customer's own account."
    flag((sites[number] for group in groups for number in group), error("site_twice", message), run)
    message = "The nominated value is above the peak load contribution, which is the most that can be registered."
    above_peak = warning("above_peak", message, rule="RAA Schedule 6 §I")
    flag((each for each in sites if each.record.above_peak), above_peak, run)
    flag((each for each in portfolio.segments if each.record.above_peak), above_peak, run)


def sites_table(sites: list[Placed[Site]]) -> pd.DataFrame:
    """Numbered from 1, with the keys by which `same_sites` compares plans."""
    rows = [
        {"site": number, "origin": each.origin, "row": each.row}
        | each.record.model_dump()
        | _keys(each.record)._asdict()
        for number, each in enumerate(sites, 1)
    ]
    columns = ["site", "origin", "row", *(each.key for each in SITES.headings), *SiteKeys._fields]
    return pd.DataFrame(rows, columns=columns).astype({"row": "Int64"})
