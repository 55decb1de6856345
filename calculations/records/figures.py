"""A resource's calculated values, from a revision's content and its calculations' results."""

from collections.abc import Mapping
from decimal import Decimal

from calculations.engine import calculate
from calculations.records.revision import CalculationRecord, Content, ResourceRecord
from calculations.results import Result, Values
from calculations.rulebooks.kinds import ValueSpec


def parts_of(content: Content, resource: ResourceRecord, results: Mapping[int, Result]) -> list[Values] | None:
    """The values of each calculation that counts for the resource. None while one of them has no result."""
    parts = []
    for record in content.calculations_of(resource):
        if record.counts:
            result = results.get(record.id) if record.id else None
            if result is None or result.refused:
                return None
            parts += [values | {"label": record.label} for values in _share(record, resource, result)]
    return parts


def _share(record: CalculationRecord, resource: ResourceRecord, result: Result) -> list[Values]:
    if record.resource:
        return [result.values]
    return [each for each in result.values.get("resources", []) if each["resource"] == resource.name]


def valuation_request(content: Content, resource: ResourceRecord, parts: list[Values]) -> Values:
    return {
        "method": content.valuation,
        "programme": content.programme,
        "year": str(content.year),
        "parts": parts,
        "resource": {"name": resource.name, "zone": resource.zone, **resource.given},
        "rule_parameters": content.rule_parameters,
    }


def value_resource(content: Content, resource: ResourceRecord, results: Mapping[int, Result]) -> Result | None:
    """None where there is nothing to value it from, or not yet."""
    parts = parts_of(content, resource, results)
    return calculate(valuation_request(content, resource, parts)) if parts and content.valuation else None


def approved_figure(
    spec: ValueSpec, calculated: Mapping[str, tuple[ValueSpec, float | None]], approved: Mapping[str, Decimal]
) -> Decimal | None:
    """A figure that is only calculated is approved as calculated, or in step with the one that it scales with.

    `calculated` has all of a resource's values, and `approved` those that are claimed or audited.
    """
    if spec.claimed or spec.remainder_of or spec.key in approved:
        return spec.among(approved)
    if (own := calculated[spec.key][1]) is None:
        return None
    base, whole = calculated.get(spec.scales_with, (None, None))
    if base is None or approved.get(base.key) == base.rounded(whole or 0):
        return spec.rounded(own)
    return spec.rounded(own * float(approved[base.key]) / whole) if whole and base.key in approved else None
