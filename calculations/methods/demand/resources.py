"""The resources of a submission: what is linked to each, and its values in MW."""

import math
from collections import defaultdict
from dataclasses import replace

from calculations.findings import error
from calculations.methods.demand.fields import Name, Zone, zones_holding
from calculations.methods.demand.records import Placed, flag
from calculations.methods.demand.registrations import Registration
from calculations.readers.tables import normalise
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run
from calculations.valuation import ValuationInputs
from calculations.wording import listed

_OFFER = "RAA Schedule 6 §A-1(1)(a)"


class Resource(Inputs):
    name: Name
    zone: Zone
    installation_period: None = None
    """Part of the portal's description of every resource. A demand resource has none."""


def by_zone(resources: list[Resource], zones: list[str], run: Run) -> dict[str, str]:
    """A plan is offered and approved by zone, so each of its zones needs exactly one resource."""
    names = defaultdict(list)
    for resource in resources:
        names[resource.zone].append(resource.name)
    for zone in zones:
        if not names[zone]:
            message = f"The plan offers MW in {zone}, and has no resource there. Add one, or take those rows out."
            run.report(error("no_resource", message, rule=_OFFER, where="resources"))
        elif len(names[zone]) > 1:
            message = f"A plan has one resource for each zone, and {listed(names[zone])} lie in {zone}. Keep one."
            run.report(error("zone_twice", message, rule=_OFFER, where="resources"))
    run.stop_on_errors()
    return {zone: names[zone][0] for zone in zones}


def linked(placed: list[Placed[Registration]], resources: list[Resource], run: Run) -> list[Placed[Registration]]:
    """§I, §C: each registration with its resource's own name, and its zone if it gave none."""
    sound, unknown, elsewhere = [], [], []
    for each in placed:
        resource = _named(each.record.resource, resources)
        if resource is None:
            unknown.append(each)
        elif resource.zone not in zones_holding(zone := each.record.zone or resource.zone):
            elsewhere.append(each)
        else:
            sound.append(replace(each, record=each.record.model_copy(update={"resource": resource.name, "zone": zone})))
    choices = listed([each.name for each in resources], joiner="or") or "it has none yet"
    message = f"Link this registration to one of the submission's resources: {choices}."
    flag(unknown, error("unknown_resource", message, rule="RAA Schedule 6 §I"), run)
    message = "This registration lies outside its resource's zone."
    flag(elsewhere, error("wrong_zone", message, rule="RAA Schedule 6 §C"), run)
    return sound


def _named(name: str | None, resources: list[Resource]) -> Resource | None:
    """A lone resource need not be named. A slip of case or punctuation is forgiven where it can mean only one."""
    exact = [each for each in resources if name in (None, each.name)]
    found = exact or [
        each for each in resources if name and normalise(name) and normalise(each.name) == normalise(name)
    ]
    return found[0] if len(found) == 1 else None


def value(inputs: ValuationInputs, run: Run) -> Values:
    """A resource's share of a plan, of registrations or of a month's events, with kW as MW and kWh as MWh."""
    values: Values = {}
    for key in dict.fromkeys(key for part in inputs.parts for key in part):
        stem, _, unit = key.rpartition("_")
        if unit in ("kw", "kwh", "mw"):
            terms = [part[key] for part in inputs.parts if part.get(key) is not None]
            total = math.fsum(terms) / (1 if unit == "mw" else 1000)
            values[f"{stem}_m{unit[1:]}"] = total if terms else None
    return values
