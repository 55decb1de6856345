"""M-MVDR §2.2(17), §8.1: a resource's type decides the hours over which its savings are averaged."""

from collections.abc import Iterator

from calculations.findings import error
from submissions.calculating.inputs import InputContext
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.models import Resource

_READ_BY_THE_HOUR = ("shapes", "shape_files", "studies")


def is_efficiency(resource: Resource) -> bool:
    return bool(resource.details["measure_type"] == "efficiency")


def shared_type(given: InputContext) -> str | None:
    """For a table of measures, which serves all the efficiency resources. None if they are of both types."""
    details = (claim.resource.details for claim in given.claims)
    types = {each["resource_type"] for each in details if each["measure_type"] == "efficiency"}
    return str(types.pop()) if len(types) == 1 else None


def one_type_by_the_hour(dossier: Dossier) -> Iterator[TaskFinding]:
    """A table's own factors can differ from row to row, but a load shape or a logger study gives only one."""
    given = (resource.given for resource in dossier.content.resources)
    if len({each["resource_type"] for each in given if each["measure_type"] == "efficiency"}) < 2:
        return
    for record in dossier.content.calculations:
        if any(name in (record.request or {}) for name in _READ_BY_THE_HOUR):
            message = (
                "Load shapes and logger studies are read over either On-Peak or Seasonal Peak Hours. "
                "File the resources of each type in a submission of their own."
            )
            yield flag(error("mixed_resource_types", message, rule="M-MVDR §2.2(17), §8.1"), record)
