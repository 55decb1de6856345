"""The OpenAPI schema, from the operations' own declarations."""

from functools import cache
from typing import Any

from django.http import FileResponse
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse

from api.core import idempotency
from api.core.errors import MEANINGS, ErrorOut
from api.core.operations import Operation
from api.core.paging import PageQuery, Pages
from api.core.shapes import In

_KEY = OpenApiParameter(
    idempotency.HEADER,
    location=OpenApiParameter.HEADER,
    pattern=idempotency.PATTERN,
    description="Sent again with the same key within a day, the call gets the first answer and does nothing twice.",
)


@cache
def document() -> dict[str, Any]:
    return dict(SchemaGenerator().get_schema(public=True))


class OperationSchema(AutoSchema):
    @property
    def declared(self) -> Operation:
        return self.view.operations[self.method]  # type: ignore[attr-defined]

    def get_operation_id(self) -> str:
        return self.declared.name

    def get_tags(self) -> list[str]:
        return [self.declared.group]

    def get_summary(self) -> str:
        return self.declared.about.partition("\n\n")[0].removesuffix(".")

    def get_description(self) -> str:  # type: ignore[override]
        return self.declared.about.partition("\n\n")[2]

    def get_auth(self) -> list[dict[str, Any]]:
        return [{"token": []}]

    def get_extensions(self) -> dict[str, Any]:
        return {"x-scope": str(self.declared.scope)}

    def get_override_parameters(self) -> list[Any]:
        declared = self.declared
        return [
            *[declared.query] * bool(declared.query._declared_fields),
            *[PageQuery] * declared.paged,
            *[_KEY] * (self.method == "POST"),
        ]

    def get_request_serializer(self) -> Any:
        return self.declared.takes

    def get_response_serializers(self) -> Any:
        declared = self.declared
        unmet = {409, 413, 415} if self.method == "GET" else set()
        errors = {status: OpenApiResponse(ErrorOut, text) for status, text in MEANINGS.items() if status not in unmet}
        if declared.gives is None:
            return {declared.status: OpenApiResponse(description="Done."), **errors}
        if issubclass(declared.gives, FileResponse):
            return {(200, "application/octet-stream"): OpenApiResponse(OpenApiTypes.BINARY, "The file."), **errors}
        return {declared.status: OpenApiResponse(declared.gives(many=declared.many), "Done."), **errors}

    def get_serializer_name(self, serializer: Any, direction: Any) -> str:
        return type(serializer).__name__.removesuffix("Out").removesuffix("In")

    def _is_list_view(self, serializer: Any = None) -> bool:
        return self.declared.many if serializer is None else bool(getattr(serializer, "many", False))

    def _get_paginator(self) -> Pages | None:
        return Pages() if self.declared.paged else None

    def _map_basic_serializer(self, serializer: Any, direction: Any) -> dict[str, Any]:
        schema = super()._map_basic_serializer(serializer, direction)
        # Spectacular would inherit a description from our base classes, which speak to developers of the portal.
        if not type(serializer).__doc__:
            schema.pop("description", None)
        return schema | ({"additionalProperties": False} if isinstance(serializer, In) else {})
