from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s
from rest_framework.exceptions import PermissionDenied

from api.core.operations import Call, Routes
from api.core.shapes import Flag, Moment, Out, Query
from api.models import Scope
from api.v1.common import NamedOut
from mvportal.accounts.models import Role
from mvportal.notices.models import Notice
from mvportal.notices.services import mark_read

routes = Routes("Your account")


class TokenOut(Out):
    name = s.CharField()
    scopes = s.ListField(child=s.ChoiceField(Scope.values))
    expires_at = s.DateTimeField()
    person = NamedOut(source="membership.user")
    role = s.ChoiceField(Role.values, source="membership.role")
    organisation = NamedOut(source="membership.organisation")
    programmes = s.ListField(child=s.CharField(), source="membership.organisation.programmes")


class NoticeOut(Out):
    id = s.IntegerField()
    subject = s.CharField()
    body = s.CharField()
    page = s.CharField(source="path", help_text="The path of the page that it is about.")
    created_at = s.DateTimeField()
    read_at = s.DateTimeField(allow_null=True)


class NoticeQuery(Query):
    unread = Flag(source="read_at__isnull")
    created_since = Moment(source="created_at__gte")


def _notices(call: Call) -> QuerySet[Notice]:
    """Notices go to a person, and one organization's systems must not read what another's work brought them."""
    if call.user.memberships.exclude(organisation=call.organisation).exists():
        raise PermissionDenied("You are in several organizations, so read your notices on the pages.", "divided_roles")
    return call.user.notices.all()


@routes.get("token/", TokenOut)
def get_token(call: Call) -> Any:
    """See who this token acts for, and until when."""
    return call.token


@routes.listing("notices/", NoticeOut, query=NoticeQuery)
def list_notices(call: Call) -> Any:
    """List your notices, newest first."""
    return _notices(call).filter(**call.query)


@routes.post("notices/<int:notice>/read/")
def mark_notice_read(call: Call, notice: int) -> None:
    """Mark a notice as read."""
    mark_read(call.user, get_object_or_404(_notices(call), pk=notice))


@routes.post("notices/read/")
def mark_all_notices_read(call: Call) -> None:
    """Mark all your notices as read."""
    _notices(call)
    mark_read(call.user)
