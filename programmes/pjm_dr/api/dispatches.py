from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Flag, Id, In, Keyed, Moment, Out, Query, one_of
from api.v1.common import NamedOut, ReasonIn
from api.v1.submissions import SubmissionOut
from api.v1.values import PreviewOut
from mvportal.accounts.models import Organisation
from programmes.pjm_dr.access import dispatches
from programmes.pjm_dr.api.plans import require_party
from programmes.pjm_dr.events import declaring, reports, scheduling
from programmes.pjm_dr.events.positions import Position, positions_in
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.programme import ROLES

routes = Routes("PJM demand resources: events and tests")
_DISPATCH = "pjm-dr/dispatches/<int:dispatch>"


class DrDispatchOut(Out):
    """A Load Management event or a test. One that is wrong is canceled and declared again."""

    id = s.IntegerField()
    kind = s.ChoiceField(Dispatch.Kind.values)
    zones = s.ListField(child=s.CharField(), help_text="Empty for all of them.")
    area = s.CharField(help_text="Its Emergency Action Area. Empty for a call that is netted by itself.")
    provider = NamedOut(allow_null=True, help_text="For a test of one provider's registrations.")
    by_provider = s.BooleanField(help_text="True for a test that the provider scheduled itself.")
    notified_at = s.DateTimeField()
    start = s.DateTimeField()
    end = s.DateTimeField()
    cancelled_at = s.DateTimeField(allow_null=True)
    cancellation_reason = s.CharField(source="cancelled_because")


class DrDispatchIn(In):
    kind = s.ChoiceField(Dispatch.Kind.values)
    zones = s.ListField(child=s.CharField(max_length=40), max_length=100, required=False)
    area = s.CharField(
        max_length=80,
        required=False,
        allow_blank=True,
        help_text="Events in one Emergency Action Area are netted together.",
    )
    provider = Id(required=False, allow_null=True)
    notified_at = Moment()
    start = Moment()
    end = Moment()


class DrTestIn(In):
    zones = s.ListField(child=s.CharField(max_length=40), max_length=100, required=False)
    start = Moment()
    end = Moment()


class DrDispatchQuery(Query):
    kind = s.ChoiceField(Dispatch.Kind.values)
    since = Moment(source="start__gte")
    standing = Flag(source="cancelled_at__isnull", help_text="True for those that have not been canceled.")


class DrPositionOut(Out):
    provider = NamedOut()
    reference = s.SerializerMethodField(help_text="Of its report for the month. The operator is not told of a draft.")
    nettings = s.ListField(child=Keyed(), help_text="As the submitted report gives them.")

    def get_reference(self, position: Position) -> str | None:
        report = position.report
        return (
            report.reference if report and (report.revision_id or not ROLES.is_operator(self.context["user"])) else None
        )


@routes.listing("pjm-dr/dispatches/", DrDispatchOut, query=DrDispatchQuery)
def list_dr_dispatches(call: Call) -> Any:
    """List the events and tests, latest first."""
    require_party(call)
    return dispatches(call.user).filter(**call.query).reverse()


@routes.create("pjm-dr/dispatches/", DrDispatchOut, takes=DrDispatchIn)
def declare_dr_dispatch(call: Call) -> Any:
    """Declare an event or a test, as the operator."""
    ROLES.require_operator(call.user)
    provider = one_of(Organisation.objects.all(), call.data.get("provider"), "provider")
    return declaring.declare(by=call.user, **call.data | {"provider": provider})


@routes.create("pjm-dr/tests/", DrDispatchOut, takes=DrTestIn)
def schedule_dr_test(call: Call) -> Any:
    """Schedule a test of your own registrations."""
    return scheduling.schedule_test(call.organisation, by=call.user, **call.data)


@routes.post(f"{_DISPATCH}/call-off/", DrDispatchOut, takes=ReasonIn)
def call_off_dr_test(call: Call, dispatch: int) -> Any:
    """Call off a test that you scheduled, before it begins."""
    scheduling.call_off(get_dr_dispatch(call, dispatch), by=call.user, **call.data)
    return get_dr_dispatch(call, dispatch)


@routes.get(f"{_DISPATCH}/", DrDispatchOut)
def get_dr_dispatch(call: Call, dispatch: int) -> Any:
    """Read an event or a test."""
    return get_object_or_404(dispatches(call.user), pk=dispatch)


@routes.post(f"{_DISPATCH}/cancel/", DrDispatchOut, takes=ReasonIn)
def cancel_dr_dispatch(call: Call, dispatch: int) -> Any:
    """Cancel it, as the operator. Approved reports are calculated again without it."""
    declaring.cancel(get_dr_dispatch(call, dispatch), by=call.user, **call.data)
    return get_dr_dispatch(call, dispatch)


@routes.post(f"{_DISPATCH}/cancel/preview/", PreviewOut, takes=ReasonIn)
def preview_dr_cancellation(call: Call, dispatch: int) -> Any:
    """See the values that canceling it would move."""
    seen = get_dr_dispatch(call, dispatch)
    return declaring.preview_cancelling(seen, by=call.user, **call.data)


@routes.listing(f"{_DISPATCH}/positions/", DrPositionOut)
def list_dr_positions(call: Call, dispatch: int) -> Any:
    """List how it went: for you or, as the operator, for each provider that it reached."""
    seen = get_dr_dispatch(call, dispatch)
    return [] if seen.cancelled_at else positions_in(seen, ROLES.in_view(call.user))


@routes.create(f"{_DISPATCH}/reports/", SubmissionOut)
def create_dr_report(call: Call, dispatch: int) -> Any:
    """Start your report for its month, with every resource that was dispatched. If one is begun, you get that one."""
    return reports.start_report(call.organisation, get_dr_dispatch(call, dispatch).occasion, by=call.user)
