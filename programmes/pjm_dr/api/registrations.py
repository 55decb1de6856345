import json
from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_renamed
from api.core.operations import Call, Routes
from api.core.shapes import Day, Id, In, Keyed, Out, Query, Text, Year
from api.models import Scope
from api.v1.common import NamedOut
from api.v1.lookups import found
from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.files.responses import download
from programmes.pjm_dr.access import notice_requests, registrations_for
from programmes.pjm_dr.models import NoticeRequest, NoticeStep
from programmes.pjm_dr.registrations import notice

routes = Routes("PJM demand resources: registrations")
_EXCEPTION = "pjm-dr/notice-exceptions/<int:exception>"


class DrRegistrationOut(Out):
    identifier = s.CharField()
    reference = s.CharField(source="revision.submission.reference")
    year = Year(source="revision.submission.year")
    provider = NamedOut(source="resource.organisation")
    resource = NamedOut()
    zone = s.CharField()
    summer_kw = s.FloatField()
    winter_kw = s.FloatField()
    capacity_performance = s.BooleanField()
    base_capacity = s.BooleanField()
    terms = Keyed()
    notice_exception = s.IntegerField(source="notice_request_id", allow_null=True)


class DrRegistrationQuery(Query):
    identifier = s.CharField()
    account = s.CharField(help_text="The registration's, or that of one of its customers.")
    year = Year(source="revision__submission__year")
    provider = Id(source="resource__organisation")
    resource = Id()
    zone = s.CharField()


class DrNoticeStepOut(Out):
    id = s.IntegerField()
    action = s.ChoiceField(NoticeStep.Action.values)
    text = s.CharField()
    file_name = s.CharField()
    due = s.DateField(allow_null=True)
    at = s.DateTimeField()


class DrNoticeExceptionOut(Out):
    """A request for longer notice than the default (RAA Schedule 6 §A.2)."""

    id = s.IntegerField()
    reference = s.CharField(source="submission.reference")
    registration = s.CharField()
    minutes = s.IntegerField()
    ground = s.CharField()
    reason = s.CharField()
    determination = s.ChoiceField(["granted", "refused", "lapsed"], source="determination.action", allow_null=True)
    documents_due = s.DateField(source="documents_asked.due", allow_null=True)
    decision_due = s.DateField(allow_null=True)
    awaits_operator = s.BooleanField()
    steps = DrNoticeStepOut(many=True)


class DrNoticeQuery(Query):
    reference = s.CharField(source="submission__reference")


class DrDocumentsWantedIn(In):
    text = Text(help_text="Which documents you need.")


class DrDocumentsIn(In):
    file = s.FileField(source="upload", help_text="All of them, zipped if several.")
    text = Text(required=False)


class DrMaterialChangeIn(In):
    text = Text()
    known_on = Day()


class DrDeterminationIn(In):
    granted = s.BooleanField()
    reason = Text(source="text", required=False, help_text="The provider reads it.")


def _visible(call: Call, requests: QuerySet[NoticeRequest]) -> QuerySet[NoticeRequest]:
    return notice_requests(call.user, requests).select_related("submission").prefetch_related("steps")


@routes.listing("pjm-dr/registrations/", DrRegistrationOut, query=DrRegistrationQuery)
def list_dr_registrations(call: Call) -> Any:
    """List the approved registrations: your own or, for the operator, everybody's."""
    query, visible = dict(call.query), registrations_for(call.user)
    if account := query.pop("account", None):
        visible = visible.filter(Q(terms__account__iexact=account) | Q(terms__customers__icontains=json.dumps(account)))
    return visible.filter(**query)


@routes.listing(
    "pjm-dr/notice-exceptions/", DrNoticeExceptionOut, query=DrNoticeQuery, roles=(*FILING_ROLES, Role.REVIEWER)
)
def list_dr_notice_exceptions(call: Call) -> Any:
    """List the requests for longer notice, of registrations that are approved or in review."""
    return _visible(call, notice.standing_requests()).filter(**call.query)


@routes.get(f"{_EXCEPTION}/", DrNoticeExceptionOut)
def get_dr_notice_exception(call: Call, exception: int) -> Any:
    """Read a request for longer notice."""
    return get_object_or_404(_visible(call, NoticeRequest.objects.all()), pk=exception)


@routes.post(f"{_EXCEPTION}/ask-for-documents/", DrNoticeExceptionOut, takes=DrDocumentsWantedIn)
def ask_for_dr_documents(call: Call, exception: int) -> Any:
    """Ask for the documents behind it, as a reviewer."""
    notice.ask_for_documents(get_dr_notice_exception(call, exception), by=call.user, **call.data)
    return get_dr_notice_exception(call, exception)


@routes.post(f"{_EXCEPTION}/documents/", DrNoticeExceptionOut, takes=DrDocumentsIn)
def upload_dr_documents(call: Call, exception: int) -> Any:
    """Send the documents, as its provider."""
    with fields_renamed(upload="file"):
        notice.send_documents(get_dr_notice_exception(call, exception), by=call.user, at=call.arrived_at, **call.data)
    return get_dr_notice_exception(call, exception)


@routes.post(f"{_EXCEPTION}/report-change/", DrNoticeExceptionOut, takes=DrMaterialChangeIn)
def report_dr_material_change(call: Call, exception: int) -> Any:
    """Report a material change, as its provider."""
    notice.report_change(get_dr_notice_exception(call, exception), by=call.user, at=call.arrived_at, **call.data)
    return get_dr_notice_exception(call, exception)


@routes.post(f"{_EXCEPTION}/determine/", DrNoticeExceptionOut, takes=DrDeterminationIn, scope=Scope.DECIDE)
def determine_dr_notice_exception(call: Call, exception: int) -> Any:
    """Grant or refuse it, as a reviewer."""
    with fields_renamed(text="reason"):
        notice.determine(get_dr_notice_exception(call, exception), by=call.user, **call.data)
    return get_dr_notice_exception(call, exception)


@routes.download(f"{_EXCEPTION}/steps/<int:step>/download/")
def download_dr_documents(call: Call, exception: int, step: int) -> Any:
    """Download the documents that came with a step."""
    taken = get_object_or_404(get_dr_notice_exception(call, exception).steps, pk=step)
    return download(found(taken.file), taken.file_name)
