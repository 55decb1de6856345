"""Rows of a table that are the customers of one registration."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import TypeVar

from calculations.findings import error
from calculations.methods.demand.columns import REGISTRATIONS
from calculations.methods.demand.records import Placed, flag
from calculations.methods.demand.registrations import Customer, Registration
from calculations.run import Run
from calculations.wording import listed

AnyRegistration = TypeVar("AnyRegistration", bound=Registration)
_LABELS = {heading.key: heading.label for heading in REGISTRATIONS.headings}
_OF_EACH_ROW = {*Customer.model_fields, "id", "part_of", "customers", "committed_kw"}


def gathered(placed: list[Placed[AnyRegistration]], run: Run) -> list[Placed[AnyRegistration]]:
    """The rows that are `part_of` a registration become that registration, in the place of the first of them."""
    groups: dict[str | int, list[Placed[AnyRegistration]]] = defaultdict(list)
    for number, each in enumerate(placed):
        groups[each.record.part_of or number].append(each)
    return [_joined(name, rows, run) if isinstance(name, str) else rows[0] for name, rows in groups.items()]


def _joined(name: str, rows: list[Placed[AnyRegistration]], run: Run) -> Placed[AnyRegistration]:
    records = [each.record for each in rows]
    shared = [each.model_dump(exclude=_OF_EACH_ROW) for each in records]
    committed = [each.committed_kw for each in records if each.committed_kw is not None]
    differing = [key for key, value in shared[0].items() if any(each[key] != value for each in shared)]
    if differing := differing + (["committed_kw"] if 0 < len(committed) < len(records) else []):
        columns = listed([f"“{_LABELS.get(key, key)}”" for key in differing])
        message = f"The customers of registration {name} differ in {columns}. Fill it in alike for all of them."
        flag(rows, error("customers_differ", message, rule="RAA Schedule 6 §I"), run)
    customers = [
        customer.model_dump(include=set(Customer.model_fields)) | {"meter": customer.meter or customer.id}
        for each in records
        for customer in each.by_customer()
    ]
    whole = {"id": name, "customers": customers, "committed_kw": math.fsum(committed) if committed else None}
    return replace(rows[0], record=records[0].model_validate(shared[0] | whole))
