"""Values as rows for a spreadsheet: one for each figure."""

from collections.abc import Iterable, Iterator
from typing import Any

from reviews.values.listing import Priced

HEADER = [
    *("programme", "provider", "resource", "zone", "filing", "year", "period"),
    *("key", "unit", "in_force", "approved", "basis", "submission", "revision"),
]


def rows_of(values: Iterable[Priced]) -> Iterator[list[Any]]:
    for value in (each.value for each in values):
        resource, occasion, approval = value.resource, value.occasion, value.approval
        named = [occasion.programme, resource.organisation.name, resource.name, resource.zone, value.family]
        source = [approval.reference, approval.number] if approval else [None, None]
        for spec in value.specs:
            figures = (value.get(spec.key), approval.figures.get(spec.key) if approval else None)
            yield [
                *(*named, str(occasion.year), str(occasion), spec.key, spec.unit),
                *(None if each is None else spec.rounded(each) for each in figures),
                *(value.basis.cause.value if value.basis else "", *source),
            ]
