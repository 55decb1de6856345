"""Checks on a month's report."""

from collections.abc import Iterator

from django.db.models import Q

from calculations.findings import Finding, error, note, warning
from calculations.first_results import is_named
from calculations.methods.isone.months import Month
from calculations.results import Values
from calculations.wording import counted, listed, long_date
from programmes.isone.assets.meters import METER_RULE
from programmes.isone.checking import plans_behind
from programmes.isone.models import Asset, MeterNotice
from programmes.isone.months import system_load
from submissions.checks.completeness import INCOMPLETE
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier, ResourceValues

RULE = "M-MVDR §3.1, §13.2"


def plan_approved(dossier: Dossier) -> Iterator[TaskFinding]:
    plans = plans_behind(dossier)
    for resource in dossier.content.resources:
        if plans.approval(resource.id, dossier.content.year) is None:
            yield flag(error("no_plan", "This resource has no approved M&V Plan.", rule="M-MVDR §1.1"), resource)


def month_over(dossier: Dossier) -> Iterator[TaskFinding]:
    month = Month.parse(dossier.content.month)
    if dossier.submitted_on <= month.last:
        message = f"This is filed before the end of {month.name}, so it cannot cover the whole month."
        yield flag(warning("month_not_over", message, rule=RULE, where=month.name))


def performance_claimed(dossier: Dossier) -> Iterator[TaskFinding]:
    """A value is claimed in just those months that have one."""
    month = Month.parse(dossier.content.month)
    in_season = month.season(dossier.rules)
    for line in dossier.lines:
        _, claimed, calculated = line.figures[0]
        if claimed is not None and not in_season:
            message = f"{month.name} has no performance hours. Leave the value empty."
            yield flag(error("out_of_season", message, rule=RULE), line.resource)
        elif claimed is None and (calculated is not None or (in_season and line.parts is None)):
            yield flag(error(INCOMPLETE, "Still needed: the month's performance.", rule=RULE), line.resource)
        elif in_season and line.valuation and calculated is None:
            message = "No usable data gives this month a value" + ("." if claimed is None else ", yet one is claimed.")
            yield flag(warning("no_calculated_value", message, rule="M-MVDR §12.2(3)"), line.resource)


def system_load_current(dossier: Dossier) -> Iterator[TaskFinding]:
    """A frozen report keeps the system load that it was calculated with, even if the ISO has since replaced that."""
    load = system_load.in_force(Month.parse(dossier.content.month).first) if dossier.revision else None
    if load is None:
        return
    for record in dossier.content.calculations:
        request = record.request or {}
        if request.get("resource_type") == "seasonal_peak" and system_load.is_outdated(
            request.get("system_load"), load
        ):
            message = "The ISO has published system load since this was calculated. The report needs a revision."
            yield flag(warning("system_load_replaced", message, rule=system_load.RULE), record)


def load_validated(dossier: Dossier) -> Iterator[TaskFinding]:
    """§12.2(4): the checks are for the metered load, which a ready-made reduction hides."""
    for record in dossier.content.calculations:
        if record.offer == "month_load_management" and "meter" in (record.request or {}):
            message = (
                "Only the reduction is given, so the metered load behind it was not validated here. "
                "To have that done, upload the baseline and the metered load in its place."
            )
            yield flag(note("load_not_validated", message, rule="M-MVDR §6.2(3), §12.2(4)"), record)


def assets_reported(dossier: Dossier) -> Iterator[TaskFinding]:
    """§13.2: performance is reported for each asset."""
    month = Month.parse(dossier.content.month)
    assets = list(Asset.objects.filter(resource__in=[each.id for each in dossier.content.resources]))
    for line in dossier.lines:
        serving = [each for each in assets if each.resource_id == line.resource.id and each.serves_in(month)]
        if not serving:
            message = (
                f"No asset of this resource is in service in {month.name}. Register its assets under “New England”."
            )
            yield flag(warning("no_asset", message, rule=RULE), line.resource)
        elif line.parts and line.resource.given["measure_type"] != "efficiency" and not _is_sampled(line, dossier):
            approved = [each for each in serving if each.is_approved]
            yield from (flag(finding, line.resource) for finding in _unmatched(approved, line))
        if dossier.revision and (decided := _decided_since(serving, line, dossier)):
            message = f"The approval of {listed(decided)} has changed since this was signed. It needs a revision."
            yield flag(warning("asset_approval_changed", message, rule=RULE), line.resource)


def _requests(line: ResourceValues, dossier: Dossier) -> list[Values]:
    own = (each for each in dossier.content.calculations if each.resource in (None, line.resource.id))
    return [each.request for each in own if each.request]


def _is_sampled(line: ResourceValues, dossier: Dossier) -> bool:
    return any("history" in request and "population" in request for request in _requests(line, dossier))


def _decided_since(assets: list[Asset], line: ResourceValues, dossier: Dossier) -> list[Asset]:
    signed = {
        each["name"]: each["approved"]
        for request in _requests(line, dossier)
        for each in request.get("demand_assets", [])
        if each["resource"] == line.resource.name
    }
    return [each for each in assets if signed.get(each.name, True) != each.is_approved]


def _unmatched(assets: list[Asset], line: ResourceValues) -> Iterator[Finding]:
    """Meters are matched to assets by name. Those that their files do not name can only be counted."""
    found = [meter for part in line.parts or [] for meter in part.get("meters", []) if meter.get("counted", True)]
    meters, named = [each["id"] for each in found], [each["id"] for each in found if is_named(each)]
    if twice := sorted({each for each in named if named.count(each) > 1}):
        yield warning("meter_twice", f"More than one calculation counts the meter {listed(twice)}.", rule=RULE)
    strangers = [each for each in meters if each not in {asset.meter for asset in assets}]
    absent = [asset for asset in assets if asset.meter not in meters]
    open_to_match = sum(not asset.meter for asset in absent) + sum(each not in named for each in strangers)
    if len(absent) == len(strangers) <= open_to_match:
        return
    message = f"{counted(len(assets), 'asset')} in service, and data from {counted(len(meters), 'meter')}."
    message += f" No meter is named for: {listed(absent)}." if absent else ""
    message += f" No asset is named for: {listed(strangers)}." if strangers else ""
    yield warning("assets_unmatched", message, rule=RULE)


def inaccurate_meters(dossier: Dossier) -> Iterator[TaskFinding]:
    month, resources = Month.parse(dossier.content.month), {each.id: each for each in dossier.content.resources}
    touching = Q(since__lte=month.last) & (Q(until=None) | Q(until__gte=month.first))
    for notice in MeterNotice.objects.filter(touching, asset__resource__in=resources).select_related("asset"):
        span = f"from {long_date(notice.since)}" + (f" to {long_date(notice.until)}" if notice.until else "")
        message = f"The meter of {notice.asset} was inaccurate {span}. Those readings must be left out, or corrected."
        yield flag(warning("inaccurate_meter", message, rule=METER_RULE), resources[notice.asset.resource_id])
