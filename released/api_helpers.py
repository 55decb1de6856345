"""Helpers of the release's API modules. Their rules are now in each programme's `access` and `ROLES`."""

from django.db.models import QuerySet

from api.core.operations import Call
from programmes.pjm_dr.programme import ROLES
from programmes.pjm_ee import access
from programmes.pjm_ee.programme import ROLES as EFFICIENCY
from submissions.models import Resource


def as_operator(call: Call) -> None:
    """The operator's objects do not exist for anybody else."""
    ROLES.as_operator(call.user)


def own_ee_resources(call: Call) -> QuerySet[Resource]:
    return access.own_resources(call.user)


def is_seller(call: Call) -> bool:
    return bool(EFFICIENCY.providers_of(call.user))
