"""An operation is one method at one address. Its declaration drives both the endpoint and the schema."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property, partialmethod
from typing import Any, TypeVar, cast

from django.http import FileResponse
from rest_framework.request import Request
from rest_framework.serializers import FileField, Serializer

from api.core.paging import PageQuery
from api.core.shapes import In, Query
from api.models import Scope, Token
from mvportal.accounts.models import Organisation, Role, User
from mvportal.web.requests import arrived_at

Handler = TypeVar("Handler", bound=Callable[..., Any])


@dataclass(frozen=True)
class Operation:
    handler: Callable[..., Any]
    """Gets a `Call` and the address's arguments. Its name and its docstring are published."""
    group: str
    method: str
    path: str
    gives: type[Serializer] | type[FileResponse] | None
    status: int
    scope: Scope
    takes: type[In] | None = None
    query: type[Query] = Query
    many: bool = False
    roles: tuple[Role, ...] = ()
    """For an address that names no object: other roles get 403."""

    @property
    def name(self) -> str:
        return self.handler.__name__

    @property
    def about(self) -> str:
        return inspect.getdoc(self.handler) or ""

    @property
    def paged(self) -> bool:
        return self.many and self.method == "GET"

    @property
    def takes_files(self) -> bool:
        fields = self.takes._declared_fields.values() if self.takes else ()
        return any(isinstance(getattr(each, "child", each), FileField) for each in fields)


@dataclass
class Routes:
    """A module's operations, under one heading of the reference."""

    group: str
    operations: list[Operation] = field(default_factory=list)

    def add(self, method: str, path: str, gives: Any = None, **options: Any) -> Callable[[Handler], Handler]:
        usual = {"status": 200 if gives else 204, "scope": Scope.READ if method == "GET" else Scope.WRITE}

        def declare(handler: Handler) -> Handler:
            self.operations.append(Operation(handler, self.group, method, path, gives, **usual | options))
            return handler

        return declare

    get = partialmethod(add, "GET")
    listing = partialmethod(add, "GET", many=True)
    download = partialmethod(add, "GET", gives=FileResponse)
    create = partialmethod(add, "POST", status=201)
    post = partialmethod(add, "POST")
    put = partialmethod(add, "PUT")
    patch = partialmethod(add, "PATCH")
    delete = partialmethod(add, "DELETE")


@dataclass
class Call:
    """One request. Its input is checked when it is first read, so find the object first: a 404 comes before a 400."""

    request: Request
    operation: Operation

    @property
    def token(self) -> Token:
        return cast(Token, self.request.auth)

    @property
    def user(self) -> User:
        return self.token.membership.user

    @property
    def organisation(self) -> Organisation:
        return self.token.membership.organisation

    @property
    def arrived_at(self) -> datetime:
        return arrived_at(self.request)

    @cached_property
    def data(self) -> dict[str, Any]:
        return _valid(self.operation.takes or In, self.request.data)

    @cached_property
    def query(self) -> dict[str, Any]:
        """The filters that were given, each under its `source`."""
        given = self.request.query_params.copy()
        for name in PageQuery._declared_fields if self.operation.paged else ():
            given.pop(name, None)
        return _valid(self.operation.query, given)


def _valid(shape: type[Serializer], given: Mapping[str, Any]) -> dict[str, Any]:
    serializer = shape(data=given)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
