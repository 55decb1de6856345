"""The view behind every address: it checks the token, runs the operation and shapes its answer."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, cast

from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.urls import URLPattern, path
from rest_framework import exceptions
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import IsAuthenticated
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api.core.errors import as_response
from api.core.idempotency import once
from api.core.operations import Call, Operation, Routes
from api.core.paging import Pages
from api.core.parsing import ExactJSONParser
from api.core.schema import OperationSchema
from api.core.shapes import LARGEST_ID
from api.tokens.authentication import TokenAuthentication
from mvportal.limits import spend
from mvportal.manifests import installed
from submissions.manifests import Programme


class _AlwaysJSON(DefaultContentNegotiation):
    """Whatever the client accepts: one that asks for a file must still be able to read an error."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class Base(APIView):
    renderer_classes = [JSONRenderer]
    content_negotiation_class = _AlwaysJSON

    def get_exception_handler(self) -> Any:
        return as_response


class Endpoint(Base):
    authentication_classes = [TokenAuthentication]
    permission_classes = [IsAuthenticated]
    schema = OperationSchema()
    operations: Mapping[str, Operation] = {}

    @property
    def default_response_headers(self) -> dict[str, str]:
        return super().default_response_headers | {"Cache-Control": "private, no-store"}

    def initialize_request(self, request: HttpRequest, *arguments: Any, **named: Any) -> Request:
        self.operation = self.operations.get("GET" if request.method == "HEAD" else str(request.method))
        self.parser_classes = [MultiPartParser if self.operation and self.operation.takes_files else ExactJSONParser]
        return super().initialize_request(request, *arguments, **named)

    def handle(self, request: Request, **arguments: Any) -> HttpResponseBase:
        call = Call(request, cast(Operation, self.operation))
        _admit(call)
        if any(each > LARGEST_ID if isinstance(each, int) else "\0" in each for each in arguments.values()):
            raise Http404
        if request.method == "POST":
            return once(call, lambda: _perform(call, arguments))
        return _perform(call, arguments)

    get = head = post = put = patch = delete = handle


def _admit(call: Call) -> None:
    operation = call.operation
    spend("api", call.user.pk, things="calls")
    if operation.scope not in call.token.scopes:
        raise exceptions.PermissionDenied(f"This needs a token with the scope “{operation.scope}”.", "scope_missing")
    if operation.roles and not call.user.is_a(*operation.roles):
        raise exceptions.PermissionDenied("The token's role does not allow this.", "forbidden")
    if operation.takes_files:
        spend("upload", call.user.pk, things="uploads")


def _perform(call: Call, arguments: dict[str, Any]) -> Any:
    operation = call.operation
    _ = call.query, operation.takes or call.data  # What the handler never reads must not be ignored in silence.
    found = operation.handler(call, **arguments)
    if operation.gives is None:
        return Response(status=operation.status)
    if issubclass(operation.gives, FileResponse):
        return found
    pages = Pages()
    shown = pages.paginate_queryset(found, call.request) if operation.paged else found
    data = operation.gives(shown, many=operation.many, context={"user": call.user}).data
    return pages.get_paginated_response(data) if operation.paged else Response(data, operation.status)


class Nowhere(Base):
    """For an address under the API that is no endpoint."""

    authentication_classes = permission_classes = ()
    schema = None

    def initial(self, request: Request, *arguments: Any, **named: Any) -> None:
        raise exceptions.NotFound("There is no such address. Each one ends with a slash.")


def patterns(operations: Iterable[Operation]) -> list[URLPattern]:
    """One for each operation, under its name. Those at one address share a view."""
    by_path: dict[str, dict[str, Operation]] = defaultdict(dict)
    for operation in operations:
        by_path[operation.path][operation.method] = operation
    found = []
    for address, methods in by_path.items():
        names = [method.lower() for method in methods] + ["head"] * ("GET" in methods)
        view = Endpoint.as_view(operations=methods, http_method_names=names)
        found += [path(address, view, name=operation.name) for operation in methods.values()]
    return found


def patterns_of(*headings: Routes) -> list[URLPattern]:
    return patterns(operation for routes in headings for operation in routes.operations)


def published_patterns() -> list[URLPattern]:
    """The shared ones first, whose manifest comes after the programs'."""
    manifests = sorted(installed(), key=lambda manifest: isinstance(manifest, Programme))
    return [pattern for manifest in manifests for pattern in manifest.api]


def published_operations() -> list[Operation]:
    views = dict.fromkeys(cast(Any, pattern.callback) for pattern in published_patterns())
    return [operation for view in views for operation in view.initkwargs["operations"].values()]
