"""A Sell Offer Plan's quantities by zone, and how much of them can be approved (Schedule 6 §A-1)."""

import math
from collections import defaultdict
from collections.abc import Iterable

from calculations.findings import InputRefused, error, warning
from calculations.methods.demand.fields import PROGRAMME, Zone, zones_holding
from calculations.methods.demand.resources import Resource, by_zone
from calculations.methods.demand.schedule import Milestone, check_schedule
from calculations.methods.demand.site_table import PortfolioInputs, portfolio_of, sites_table
from calculations.methods.demand.sites import Segment, Site
from calculations.methods.demand.thresholds import SITE_DETAIL, HistoryInputs, sell_offer_threshold_mw
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed
from calculations.years import DeliveryYear


def unsupported_mw(existing_mw: float, segments_mw: float, threshold_mw: float) -> float:
    """§A-1(1)(c)(iv): what an offer has above the threshold must come from planned sites that are named."""
    return min(segments_mw, max(0.0, round(existing_mw + segments_mw - threshold_mw, 9)))


class PlanInputs(PortfolioInputs, HistoryInputs):
    year: DeliveryYear
    site_detail_zones: list[Zone] | None = None
    """The operator's list for the year when absent."""
    schedule: list[Milestone] | None = None
    lost_sites: list[int] = []
    """Those that another provider also claimed and that this one did not keep, by their number in the sites table."""
    resources: list[Resource] | None = None
    """One for each zone of the plan. With them, the result gives each one's approvable values."""


def plan(inputs: PlanInputs, run: Run) -> Values:
    rules = run.rules(PROGRAMME, inputs.year)
    portfolio = portfolio_of(inputs, run)
    run.tables["sites"] = sites_table(portfolio.sites)
    sites = {number: each.record for number, each in enumerate(portfolio.sites, 1)}
    segments = [each.record for each in portfolio.segments]
    if unknown := sorted(set(inputs.lost_sites) - set(sites)):
        raise InputRefused(error("unknown_site", f"The plan has no site {listed(unknown)}.", where="lost_sites"))
    offered: list[Site | Segment] = [*sites.values(), *segments]
    listed_zones = _listed_zones(inputs, rules)
    zones = []
    for zone in sorted({each.zone for each in offered}):
        needs_detail = bool(listed_zones.intersection(zones_holding(zone)))
        threshold = sell_offer_threshold_mw(zone, inputs, rules, run) if needs_detail else None
        zones.append(_zone(zone, sites, segments, set(inputs.lost_sites), threshold, run))
    if inputs.schedule is not None:
        check_schedule(inputs.schedule, {each["zone"]: each["total_mw"] for each in zones}, inputs.year, run)
    totals = {
        name: math.fsum(each[name] for each in zones)
        for name in ("existing_mw", "planned_mw", "total_mw", "approvable_mw")
    }
    return totals | {
        "sites": len(sites),
        "zones": zones,
        "resources": [] if inputs.resources is None else _by_resource(zones, inputs.resources, run),
        "segments": _by_segment(offered),
        "subsidy": _by_subsidy(offered),
    }


def _listed_zones(inputs: PlanInputs, rules: Rules) -> set[str | None]:
    if inputs.site_detail_zones is not None:
        return set(inputs.site_detail_zones)
    keys = {name: rules.book.zone_named(name) for name in rules["site_detail_zones"]}
    if unknown := [name for name, key in keys.items() if key is None]:
        message = f"The operator's list of zones that need site detail has {listed(unknown)}, which PJM does not."
        raise InputRefused(error("bad_parameter", message, rule=SITE_DETAIL, where="site_detail_zones"))
    return set(keys.values())


def _mw(offered: Iterable[Site | Segment]) -> float:
    return math.fsum(each.nominated_kw for each in offered) / 1000


def _zone(
    zone: str, sites: dict[int, Site], segments: list[Segment], lost: set[int], threshold: float | None, run: Run
) -> Values:
    here = {number: site for number, site in sites.items() if site.zone == zone}
    parts = {
        "existing_mw": _mw(site for site in here.values() if site.status == "existing"),
        "planned_sites_mw": _mw(site for site in here.values() if site.status == "planned"),
        "segments_mw": _mw(each for each in segments if each.zone == zone),
    }
    total = math.fsum(parts.values())
    formula = "existing sites + planned sites + Σ customers × average value in each segment"
    run.step(
        f"{zone}: Nominated DR Value", total, formula=formula, inputs=parts, unit="MW", rule="RAA Schedule 6 §A-1(1)(a)"
    )
    existing_kept = _mw(site for number, site in here.items() if site.status == "existing" and number not in lost)
    cuts = {
        "lost_mw": _mw(site for number, site in here.items() if number in lost),
        "unsupported_mw": 0.0 if threshold is None else unsupported_mw(existing_kept, parts["segments_mw"], threshold),
    }
    if cuts["unsupported_mw"]:
        message = (
            f"{zone} needs site detail above {threshold:,.3f} MW. "
            f"Name the sites behind another {cuts['unsupported_mw']:,.3f} MW, or offer that much less."
        )
        run.report(warning("site_detail_needed", message, rule=SITE_DETAIL))
    approvable = max(0.0, total - math.fsum(cuts.values()))
    formula = "total − sites claimed twice and not kept − segments above the threshold"
    terms = {"total_mw": total, **cuts}
    run.step(f"{zone}: approvable", approvable, formula=formula, inputs=terms, unit="MW", rule="RAA Schedule 6 §A-1(3)")
    planned = parts["planned_sites_mw"] + parts["segments_mw"]
    return {
        "zone": zone,
        "existing_mw": parts["existing_mw"],
        "planned_mw": planned,
        "threshold_mw": threshold,
        **terms,
        "approvable_mw": approvable,
        "approvable_existing_mw": existing_kept,
    }


def _by_resource(zones: list[Values], resources: list[Resource], run: Run) -> list[Values]:
    named = by_zone(resources, [each["zone"] for each in zones], run)
    return [
        {
            "resource": named[each["zone"]],
            "nominated_mw": each["approvable_mw"],
            "existing_mw": each["approvable_existing_mw"],
            "planned_mw": max(0.0, each["approvable_mw"] - each["approvable_existing_mw"]),
        }
        for each in zones
    ]


def _by_segment(offered: list[Site | Segment]) -> list[Values]:
    groups = defaultdict(list)
    for each in offered:
        groups[each.zone, each.segment].append(each)
    return [
        {
            "zone": zone,
            "segment": segment,
            "customers": sum(each.customers if isinstance(each, Segment) else 1 for each in members),
            "nominated_mw": _mw(members),
        }
        for (zone, segment), members in groups.items()
    ]


def _by_subsidy(offered: list[Site | Segment]) -> list[Values]:
    """§A-1(1)(e): subsidized quantities stand apart, load-backed from generation-backed. None is unstated."""
    groups = defaultdict(list)
    for each in offered:
        groups[each.zone, each.state_subsidy, each.backed_by if each.state_subsidy else None].append(each)
    return [
        {"zone": zone, "state_subsidy": subsidy, "backed_by": backing, "nominated_mw": _mw(members)}
        for (zone, subsidy, backing), members in groups.items()
    ]
