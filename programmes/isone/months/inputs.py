"""The inputs that come from the ISO, and never from the provider's own word."""

from calculations.methods.isone.months import Month
from calculations.results import Values
from programmes.isone.models import Asset
from programmes.isone.months import system_load
from programmes.isone.plans.approved import Plans, waives_load_reporting
from submissions.calculating.inputs import InputContext


def system_load_in_force(given: InputContext) -> list[Values] | None:
    claim, month = given.analysis.claim, given.submission.month
    if not (claim and month and claim.resource.details["resource_type"] == "seasonal_peak"):
        return None
    if (load := system_load.in_force(month)) is None:
        return None
    given.files += [file for file in load.calculation.files if file not in given.files]
    return list(load.calculation.request["system_load"])


def justified_documents(given: InputContext) -> list[str] | None:
    ids = [claim.resource_id for claim in given.claims]
    plans = Plans(ids)
    return sorted({title for each in ids for title in plans.justified(each)}) or None


def load_reporting_waived(given: InputContext) -> bool | None:
    if not (claim := given.analysis.claim):
        return None
    plan = Plans([claim.resource_id]).approval(claim.resource_id, given.submission.year)
    return waives_load_reporting(plan, claim.resource_id)


def demand_assets(given: InputContext) -> list[Values] | None:
    if not given.submission.month:
        return None
    resources = [claim.resource_id for claim in given.claims if given.analysis.claim_id in (None, claim.pk)]
    return assets_in_service(resources, Month(given.submission.month)) or None


def assets_in_service(resources: list[int], month: Month) -> list[Values]:
    """As a request holds them."""
    names = ("name", "identifier", "meter", "account", "distribution_company", "is_aggregate")
    return [
        {"resource": each.resource.name, "approved": each.is_approved}
        | {name: value for name in names if (value := getattr(each, name))}
        for each in Asset.objects.filter(resource__in=resources).select_related("resource")
        if each.serves_in(month)
    ]
