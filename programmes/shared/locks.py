"""The lock on what a program keeps about a resource."""

from mvportal.locks import hold
from submissions.models import Resource


def lock(*resources: Resource) -> None:
    """Hold their rows, as submitting does, until the transaction ends."""
    hold(Resource.objects.filter(pk__in=[each.pk for each in resources]))
