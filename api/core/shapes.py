"""The bases of all serializers, and the fields that many use. Input is strict: nothing is dropped or guessed at."""

import re
from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from django.db.models import QuerySet
from django.http import QueryDict
from drf_spectacular.utils import extend_schema_field
from pydantic import BaseModel
from rest_framework import serializers as s
from rest_framework.exceptions import ErrorDetail

from calculations.bounds import largest_in
from calculations.rulebooks.loader import programme_keys
from calculations.years import DeliveryYear
from mvportal.refusals import Refusal

LARGEST_ID = 2**63 - 1
_YEARS = range(1900, 2201)


class Out(s.Serializer):
    """What an operation gives. The schema names it without the `Out`."""


class In(s.Serializer):
    """What an operation takes. A misspelled name is refused, and so is a single value given twice."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping):
            faults = {name: [fault] for name in data if (fault := self._fault(data, name))}
            if faults:
                raise s.ValidationError(faults)
        return super().to_internal_value(data)

    def _fault(self, data: Mapping[str, Any], name: str) -> ErrorDetail | None:
        if name not in self.fields:
            return ErrorDetail(f"This is not known here. Known: {', '.join(self.fields) or 'nothing'}.", "unknown")
        repeated = isinstance(data, QueryDict) and len(data.getlist(name)) > 1
        if repeated and not isinstance(self.fields[name], s.ListField):
            return ErrorDetail("Give this once.", "repeated")
        return None


class Query(In):
    """A list's filters, all optional. The `source` of one is usually the lookup that it stands for."""

    def get_fields(self) -> dict[str, s.Field]:
        fields = super().get_fields()
        for each in fields.values():
            each.required = bool(each._kwargs.get("required"))  # type: ignore[attr-defined]
        return fields

    def to_internal_value(self, data: Any) -> Any:
        if empty := [name for name in data if "" in data.getlist(name)]:
            raise s.ValidationError({name: [ErrorDetail("Give a value, or leave it out.", "blank")] for name in empty})
        return super().to_internal_value(data)


class Flag(s.BooleanField):
    """Left out of a form or a query, it is not given. A checkbox would be false."""

    default_empty_html = s.empty


class Id(s.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"min_value": 1, "max_value": LARGEST_ID, **options})


class Version(s.IntegerField):
    def __init__(self, **options: Any) -> None:
        about = "The version that you read. If there is a later one, the answer is 409."
        super().__init__(**{"min_value": 0, "max_value": 2**31 - 1, "help_text": about, **options})


class Text(s.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"max_length": 50_000, "allow_blank": options.get("required") is False, **options})

    def to_internal_value(self, data: Any) -> str:
        return super().to_internal_value(data).replace("\r\n", "\n")


@extend_schema_field({"type": "string", "format": "decimal", "examples": ["1.250"]})
class Amount(s.DecimalField):
    """A figure that is claimed or approved. It travels as text, which keeps its digits."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"max_digits": 21, "decimal_places": 6, **options})

    def to_internal_value(self, data: Any) -> Any:
        amount = super().to_internal_value(data)
        if abs(amount) > (most := largest_in(str(self.field_name).rpartition("_")[2])):
            raise s.ValidationError(f"This is too large. Give {most:,.0f} or less.")
        return amount

    def to_representation(self, value: Any) -> str:
        return f"{value:f}"


@extend_schema_field({"type": "string", "pattern": "^(19|20|21)[0-9]{2}/[0-9]{2}$", "examples": ["2024/25"]})
class Year(s.Field):
    def to_internal_value(self, data: Any) -> DeliveryYear:
        try:
            return DeliveryYear.parse(data)
        except ValueError:
            raise s.ValidationError("Give a year like 2024/25.") from None

    def to_representation(self, value: Any) -> str:
        return str(value)


class Day(s.DateField):
    def to_internal_value(self, value: Any) -> date:
        day = super().to_internal_value(value)
        if day.year not in _YEARS:
            raise s.ValidationError("Give a year between 1900 and 2200.")
        return day


class Moment(s.DateTimeField):
    def to_internal_value(self, value: Any) -> datetime:
        found = re.fullmatch(r"([0-9]{4})-.+[T ].+(Z|[+-][0-9]{2}:[0-9]{2})", value) if isinstance(value, str) else None
        if not found or int(found[1]) not in _YEARS:
            message = "Give a time with its offset, like 2025-07-15T14:00:00-04:00. In an address, write + as %2B."
            raise s.ValidationError(message)
        return super().to_internal_value(value)


@extend_schema_field({"type": "string", "pattern": "^[0-9]{4}-[0-9]{2}$", "examples": ["2025-07"]})
class Month(s.Field):
    """Its value is the month's first day."""

    def to_internal_value(self, data: Any) -> date:
        found = re.fullmatch("([0-9]{4})-(0[1-9]|1[0-2])", data) if isinstance(data, str) else None
        if not found or not 2000 <= int(found[1]) < 2199:
            raise s.ValidationError("Give a month like 2025-07.")
        return date(int(found[1]), int(found[2]), 1)

    def to_representation(self, value: date) -> str:
        return f"{value:%Y-%m}"


class Files(s.ListField):
    child = s.FileField()

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"max_length": 100, "allow_empty": options.get("required") is False, **options})


class Programme(s.ChoiceField):
    def __init__(self, **options: Any) -> None:
        super().__init__(programme_keys(), **options)


@extend_schema_field({})
class Anything(s.JSONField):
    pass


@extend_schema_field({"type": "object", "additionalProperties": True})
class Keyed(s.DictField):
    """An object whose keys a rulebook or a method gives."""


def stored_format(model: type[BaseModel], **options: Any) -> s.Field:
    """One of the versioned formats of `calculations`, as it stands in an audit package."""

    @extend_schema_field(model)  # type: ignore[arg-type]
    class Stored(s.Field):
        def to_representation(self, value: BaseModel) -> Any:
            return value.model_dump(mode="json")

    return Stored(**options)


def among(rows: QuerySet[Any], ids: list[int], field: str) -> list[Any]:
    """The rows that a request names. Somebody else's is refused in the same words as one that does not exist."""
    found = {row.pk: row for row in rows.filter(pk__in=ids)}
    if missing := [each for each in ids if each not in found]:
        raise Refusal(f"There is no {missing[0]} among those that you can choose.", code="unknown_id", field=field)
    return [found[each] for each in dict.fromkeys(ids)]


def one_of(rows: QuerySet[Any], id: int | None, field: str) -> Any:
    return None if id is None else among(rows, [id], field)[0]
