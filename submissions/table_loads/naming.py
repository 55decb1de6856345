"""Finding the resource that a row of a table names."""

from collections import defaultdict
from collections.abc import Iterable

from calculations.results import Values
from submissions.models import Resource
from submissions.table_loads.kinds import Fault


def bare(name: str) -> str:
    """Names match whatever their case and spacing."""
    return "".join(name.casefold().split())


class ResourceNames:
    def __init__(self, resources: Iterable[Resource]) -> None:
        self._named: dict[str, list[Resource]] = defaultdict(list)
        for resource in resources:
            self._named[bare(resource.name)].append(resource)

    def of(self, row: Values) -> Resource | Fault:
        """By its `resource` and, if it has one, its `provider`."""
        name, provider = row["resource"], row.get("provider", "")
        meant = [each for each in self._named[bare(name)] if bare(provider) in ("", bare(each.organisation.name))]
        if not meant:
            whose = f" of “{provider}”" if provider else ""
            return Fault(row["row"], "unknown_resource", f"There is no resource “{name}”{whose} here.")
        if len(meant) > 1:
            message = f"Several providers have a resource “{name}”. Name one in a column “Provider”."
            return Fault(row["row"], "provider_needed", message)
        return meant[0]
