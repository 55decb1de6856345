"""The jobs and periodic tasks that the manifests name."""

from collections.abc import Callable

from mvportal.jobs.types import JobFailed, JobType
from mvportal.manifests import installed


def job_types() -> dict[str, JobType]:
    return {each.name: each for manifest in installed() for each in manifest.job_types()}


def periodic_tasks() -> list[Callable[[], object]]:
    return [task for manifest in installed() for task in manifest.periodic_tasks]


def definition_of(name: str) -> JobType:
    """A row can outlive its job's code. It then fails where it can be seen, and holds up no other."""
    return job_types().get(name) or JobType(name, _unknown, attempts=1)


def _unknown(progress: object, **arguments: object) -> None:
    raise JobFailed("This release of the portal has no such job.")
