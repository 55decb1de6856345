"""Reading and checking a Sell Offer Plan's sites and segments."""

from typing import NamedTuple, Self

import pandas as pd
from pydantic import model_validator

from calculations.findings import InputRefused, error, warning
from calculations.methods.demand.claims import SiteKeys, same_sites, site_keys
from calculations.methods.demand.columns import SEGMENTS, SITES, aliases
from calculations.methods.demand.records import Placed, flag, read_records
from calculations.methods.demand.sites import Segment, Site
from calculations.readers.sources import Source, Sources
from calculations.readers.tables import open_table
from calculations.requests import Inputs
from calculations.run import Run

SITES_SHEET, SEGMENTS_SHEET = "Sites", "Segments"


class PortfolioInputs(Inputs):
    sites: list[Site] = []
    segments: list[Segment] = []
    sites_file: Sources | None = None
    """A table of sites. In a workbook, a sheet named Segments is read too."""

    @model_validator(mode="after")
    def _offers_something(self) -> Self:
        if not (self.sites or self.segments or self.sites_file):
            raise ValueError("give sites, segments or a sites_file")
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
    table = open_table(source, run, aliases(SITES))
    sheets = {name.strip().casefold(): name for name in table.sheets}
    if segments_sheet := sheets.get(SEGMENTS_SHEET.casefold()):
        segments = open_table(
            source.model_copy(update={"sheet": segments_sheet, "columns": {}, "header_row": None}),
            run,
            aliases(SEGMENTS),
        )
        if segments.sample:
            portfolio.segments.extend(read_records(segments, SEGMENTS, Segment))
        if source.sheet is None and SITES_SHEET.casefold() in sheets:
            table = open_table(source.model_copy(update={"sheet": sheets[SITES_SHEET.casefold()]}), run, aliases(SITES))
    if table.sample and (table.sheet is None or table.sheet != segments_sheet):
        portfolio.sites.extend(read_records(table, SITES, Site))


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
    columns = ["site", "origin", "row", *(each.key for each in SITES), *SiteKeys._fields]
    return pd.DataFrame(rows, columns=columns).astype({"row": "Int64"})
