"""Setting aside an audit that should not count. A decision is superseded, and a ruling is made again."""

from django.core.exceptions import PermissionDenied
from django.db import transaction

from mvportal.accounts.models import User
from mvportal.locks import hold
from mvportal.refusals import Refusal, Stale
from reviews.values.access import operates
from reviews.values.facts import AUDITS, Cause, Fact
from reviews.values.recording import record_fact
from reviews.values.selectors import Value, values_of
from submissions.models import Resource, Revision


def _bearing(resource: Resource, key: str) -> list[tuple[Value, Fact]]:
    """One audit can bear on two values: a plan's, and that of the report which follows it."""
    facts = ((value, each) for value in values_of(resource) for each in value.facts)
    return [(value, each) for value, each in facts if each.key == key and each.cause in AUDITS]


def find_audit(resource: Resource, key: str) -> tuple[Value, Fact] | None:
    return next(iter(_bearing(resource, key)), None)


@transaction.atomic
def set_aside(resource: Resource, fact: str, *, by: User, reason: str) -> None:
    """`fact` is its key. The audit stays on record, and the value is what the other facts leave."""
    if not operates(by, resource):
        raise PermissionDenied
    hold(Resource.objects.filter(pk=resource.pk))
    if not (found := _bearing(resource, fact)):
        message = "Only an audit can be set aside. Supersede a decision, and make a ruling again."
        raise Refusal(message, code="not_correctable")
    value, wrong = found[0]
    if any(each.corrects == wrong.key for each in value.facts):
        raise Stale(f"{wrong.reference} has already been set aside.", code="already_set_aside")
    if not reason.strip():
        raise Refusal("Say why the audit does not count.", code="reason_missing", field="reason")
    said = f"{wrong.reference} is set aside. {reason.strip()}"
    for value, _ in found:
        decided = next((each.revision for each in reversed(value.facts) if each.cause == Cause.APPROVAL), None)
        revision = Revision.objects.get(pk=decided) if decided else None
        about = (resource, value.family, value.occasion, Cause.CORRECTION)
        record_fact(*about, {}, reason=said, by=by, corrects=wrong.key, revision=revision)
