"""The schema, and a reference page that is made from it and needs no script."""

from collections import defaultdict
from typing import Any, NamedTuple

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from api.core.errors import MEANINGS
from api.core.schema import document

Schema = dict[str, Any]


class Type(NamedTuple):
    words: str
    shape: str = ""
    """The name of a shape that follows the words, as a link."""


@login_not_required
@require_safe
def schema(request: HttpRequest) -> JsonResponse:
    return JsonResponse(document(), content_type="application/vnd.oai.openapi+json")


@login_not_required
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    groups = defaultdict(list)
    for path, methods in document()["paths"].items():
        for method, operation in methods.items():
            groups[operation["tags"][0]].append(_operation(method, path, operation))
    shapes = {name: each for name, each in document()["components"]["schemas"].items() if not _is_page(name)}
    context = {
        "groups": list(groups.items()),
        "shapes": [(name, each.get("description"), _type(each), _fields(each)) for name, each in shapes.items()],
        "errors": MEANINGS.items(),
    }
    return render(request, "api/docs.html", context)


def _is_page(name: str) -> bool:
    return name.startswith("Paginated")


def _operation(method: str, path: str, operation: Schema) -> Schema:
    status, answer = next((code, each) for code, each in operation["responses"].items() if code.startswith("2"))
    body = operation.get("requestBody", {}).get("content", {})
    asked = [each for each in operation.get("parameters", []) if each["in"] == "query"]
    return operation | {
        "method": method.upper(),
        "path": path.removeprefix("/api/v1"),
        "scope": operation["x-scope"],
        "query": [
            (each["name"], _type(each["schema"]), each.get("required"), each.get("description", ""))
            for each in asked
            if each["name"] not in ("page", "page_size")
        ],
        "takes": [(media, _type(each["schema"])) for media, each in body.items()],
        "status": status,
        "gives": [_type(each["schema"]) for each in answer.get("content", {}).values()],
    }


def _fields(shape: Schema) -> list[tuple[str, Type, bool, str]]:
    return [
        (name, _type(each), name in shape.get("required", []), each.get("description", ""))
        for name, each in shape.get("properties", {}).items()
    ]


def _type(schema: Schema) -> Type:
    if name := schema.get("$ref", "").rpartition("/")[2]:
        if _is_page(name):
            return Type("pages of", name.removeprefix("Paginated").removesuffix("List"))
        return Type("", name)
    if options := [_type(each) for key in ("allOf", "oneOf", "anyOf") for each in schema.get(key, [])]:
        ordered = sorted(options, key=lambda each: bool(each.shape))
        words = " or ".join([*(f"{each.words} {each.shape}".strip() for each in ordered[:-1]), ordered[-1].words])
        return Type(words.strip(), ordered[-1].shape)
    if "enum" in schema:
        return Type(" | ".join("null" if each is None else str(each) for each in schema["enum"] if each != ""))
    types = schema.get("type", "anything")
    first, *rest = types if isinstance(types, list) else [types]
    if first == "array":
        inner = _type(schema.get("items", {}))
        return Type(f"list of {inner.words}".strip(), inner.shape)
    named = {"binary": "file", "int64": "integer", "double": "number"}.get(schema.get("format", ""))
    return Type(" or ".join([str(named or schema.get("format", first)), *rest]))
