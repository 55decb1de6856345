"""Every list comes in pages of the same shape."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers as s
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request

from api.core.shapes import Query


class PageQuery(Query):
    page = s.IntegerField(min_value=1, max_value=10**9, default=1)
    page_size = s.IntegerField(min_value=1, max_value=500, default=100)


class Pages(PageNumberPagination):
    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any]:
        given = request.query_params.copy()
        for name in set(given) - set(PageQuery._declared_fields):
            del given[name]
        asked = PageQuery(data=given)
        asked.is_valid(raise_exception=True)
        self.page_size = asked.validated_data["page_size"]
        if isinstance(queryset, QuerySet) and not queryset.ordered:
            queryset = queryset.order_by("pk")
        return super().paginate_queryset(queryset, request, view) or []

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        link = {"type": ["string", "null"], "description": "The address of that page."}
        properties = {"count": {"type": "integer"}, "next": link, "previous": link, "results": schema}
        return {"type": "object", "required": list(properties), "properties": properties}

    def get_schema_operation_parameters(self, view: Any) -> list[Any]:
        return []


@dataclass
class Mapped:
    """A long list whose rows need work before they are shown. Only those of the page get it."""

    rows: QuerySet[Any]
    prepare: Callable[[list[Any]], Iterable[Any]]

    def __len__(self) -> int:
        return self.rows.count()

    def __getitem__(self, page: slice) -> list[Any]:
        return list(self.prepare(list(self.rows[page])))
