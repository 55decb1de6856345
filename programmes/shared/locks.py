"""The lock on what a program keeps about a resource."""

from submissions.models import Resource


def lock(*resources: Resource) -> None:
    """Hold their rows, as submitting does, until the transaction ends."""
    list(Resource.objects.select_for_update(no_key=True).filter(pk__in=[each.pk for each in resources]).order_by("pk"))
