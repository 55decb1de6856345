"""What plug-ins have added through the release's registries. It is empty until one does."""

from collections.abc import Callable

from mvportal.jobs.types import JobType
from mvportal.manifests import Hooked, Manifest
from mvportal.web.links import Link
from released import rulebook_names

hooks: list[Hooked] = [*rulebook_names.HOOKS]
jobs: list[JobType] = []
periodic_tasks: list[Callable[[], object]] = []
links: list[Link] = []

MANIFEST = Manifest(hooks=hooks, jobs=jobs, periodic_tasks=periodic_tasks, links=links, demo="released.demo.DEMO")
