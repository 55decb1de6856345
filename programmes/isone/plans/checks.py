"""Checks on a plan's project, baselines and meters."""

from collections.abc import Iterator
from decimal import Decimal

from calculations.findings import error
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from programmes.isone.checking import fault, of_type
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier, ResourceValues


def metered_in_all_hours(dossier: Dossier) -> Iterator[TaskFinding]:
    """These answers open the questions on meters and their data, so a wrong one would leave those unasked."""
    given = dossier.content.given
    if of_type(dossier, "generation", "load_management"):
        for section, key in (("meters", "uses_meters"), ("data", "has_interval_data")):
            if given(section).get(key) is False:
                message = "Generation and load management need interval meters that record all hours."
                yield fault(dossier, section, "not_metered", message, "§5.2(3), §11.2(2)")
    affected = given("monitoring").get("systems_affected")
    if of_type(dossier, "generation") and affected and "generation" not in affected:
        message = "The plan has a generation resource, so select “Distributed generation”."
        yield fault(dossier, "monitoring", "generation_undeclared", message, "§9.2(6)")


def _largest_facility_mw(line: ResourceValues) -> float:
    """As far as the calculations and the claim show it."""
    sizes = [0.0]
    for part in line.parts or []:
        sizes.append(part.get("largest_facility_kw", 0) / 1000)
        sizes += [max(each["summer_kw"], each["winter_kw"]) / 1000 for each in part.get("facilities", [])]
    if line.resource.given.get("delivery_points") == "single":
        sizes += map(float, line.resource.claimed.values())
    return round(max(sizes), 9)


def _single_point_mw(given: Values) -> Decimal:
    """The nameplate capacity, where it all stands behind one retail delivery point."""
    return Decimal(given["nameplate_mw"]) if given.get("delivery_points") == "single" else Decimal(0)


def large_facilities(dossier: Dossier) -> Iterator[TaskFinding]:
    """§2.2(8) starts at 5 MW, and §2.3 above it."""
    given, limit = dossier.content.given("location"), dossier.rules["large_project_mw"]
    for line in dossier.lines:
        name = line.resource.name
        if given.get("has_large_facility") is False and _largest_facility_mw(line) >= limit:
            message = f"{name} expects {limit:g} MW or more at one facility. Give that customer's name and address."
            yield fault(dossier, "location", "large_facility", message, "§2.2(8)")
        if given.get("has_large_generation") is False and _single_point_mw(line.resource.given) > limit:
            message = f"{name} has over {limit:g} MW at one delivery point. Give its nameplate and the customer's peak."
            yield fault(dossier, "location", "large_generation", message, "§2.3")


def baselines(dossier: Dossier) -> Iterator[TaskFinding]:
    section = dossier.content.section("baseline")
    situations, methodologies = (
        section.given.get(key) or [] for key in ("baseline_situations", "baseline_methodologies")
    )
    if "none" in situations and len(situations) > 1:
        yield fault(dossier, "baseline", "baseline_conflict", "Select “None of these” alone, or not at all.", "§6.2")
    if of_type(dossier, "load_management") and situations and "load_management" not in situations:
        message = "Load management needs a baseline for all hours. Select it, and say how that is estimated."
        yield fault(dossier, "baseline", "baseline_missing", message, "§6.2(3)")
    if of_type(dossier, "generation") and methodologies and "generator_output" not in methodologies:
        message = "Generation takes the methodology “Metering generator output”."
        yield fault(dossier, "baseline", "wrong_baseline", message, "§6.2(6)(c)")
    if section.given.get("new_construction_baseline") == "less_stringent" and not section.files:
        message = "Attach the study which shows that standard practice is below the code."
        yield fault(dossier, "baseline", "study_missing", message, "§6.3(3)")


def _shortfalls(device: Values, rules: Rules) -> Iterator[tuple[str, str]]:
    accuracy, longest = rules["meter_accuracy"], rules["longest_interval_minutes"]
    direct = device.get("measures") == "demand"
    if float(Decimal(device.get("accuracy") or 0) / 100) > accuracy:
        yield f"must give demand to within ±{accuracy * 100:g}%", "§10.2(6)" if direct else "§10.2(9)"
    if direct and not device.get("true_rms"):
        yield "measures demand, so it must be true RMS", "§10.2(6)"
    if Decimal(device.get("interval_minutes") or 0) > longest:
        yield f"must record every {longest} minutes or less", "§10.2(16)"


def meters(dossier: Dossier) -> Iterator[TaskFinding]:
    """§10.2(17): where the plan proposes an alternative, a shortfall is for the reviewer to judge."""
    given = dossier.content.given("meters")
    devices, stops = given.get("devices") or [], not given.get("meter_alternatives")
    for number, device in enumerate(devices, start=1):
        for shortfall, rule in _shortfalls(device, dossier.rules):
            yield fault(
                dossier, "meters", "meter_inadequate", f"The device in row {number} {shortfall}.", rule, stops=stops
            )
    interval = any(each.get("measures") == "demand" and each.get("interval_minutes") for each in devices)
    if devices and not interval and of_type(dossier, "generation"):
        message = "Generation needs a meter that measures demand directly. List it, with its interval."
        yield fault(dossier, "meters", "not_metered", message, "§5.2(1), §9.2(6)")


def load_waiver(dossier: Dossier) -> Iterator[TaskFinding]:
    """§9.2(6)(b) limits the waiver behind one delivery point. For several, (d) sets no limit."""
    limit, rule = dossier.rules["waiver_below_mw"], dossier.rules.source("waiver_below_mw")
    for resource in dossier.content.resources:
        given = resource.given
        supplies = any(Decimal(given.get(f"{season}_net_supply_mw") or 0) for season in ("summer", "winter"))
        if (given.get("load_reporting_waived") or supplies) and not given.get("net_supply_capable"):
            message = "Net supply and its waiver are only for generation that can push power onto the grid."
            yield flag(error("no_net_supply", message, rule=rule), resource)
        elif given.get("load_reporting_waived") and _single_point_mw(given) >= limit:
            message = f"The reporting of facility load can be waived only under {limit:g} MW of nameplate capacity."
            yield flag(error("waiver_refused", message, rule=rule), resource)
