"""Calling the API with a token, and holding every answer to the schema."""

import json
from functools import cache

from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.serializers.json import DjangoJSONEncoder
from django.test import Client
from django.urls import reverse
from jsonschema import Draft202012Validator

from api.core.endpoint import published_operations
from api.core.schema import document
from api.tokens.services import make_token, scopes_open_to

BY_NAME = {operation.name: operation for operation in published_operations()}


def token_for(user, scopes=None, membership=None):
    membership = membership or user.memberships.first()
    scopes = scopes_open_to(membership.role) if scopes is None else scopes
    return make_token(membership, by=user, name="Tests", scopes=scopes, days=30)[1]


def file(content=b"resource\n", name="upload.csv"):
    return SimpleUploadedFile(name, content)


@cache
def _validator(name, status):
    declared = next(
        op for methods in document()["paths"].values() for op in methods.values() if op["operationId"] == name
    )
    content = declared["responses"][str(status)].get("content", {})
    if "application/json" not in content:
        return None
    schema = content["application/json"]["schema"] | {"components": document()["components"]}
    return Draft202012Validator(schema, format_checker=Draft202012Validator.FORMAT_CHECKER)


class Api:
    """`api.get_section(reference, "metering")` makes that call. Named arguments are its body or, for GET, its query."""

    client = Client()

    def __init__(self, secret):
        self.headers = {"Authorization": f"Bearer {secret}"} if secret else {}

    @classmethod
    def of(cls, user, **options):
        return cls(token_for(user, **options))

    def __getattr__(self, name):
        return lambda *arguments, **data: self.call(name, arguments, data)

    def keyed(self, key):
        keyed = Api(None)
        keyed.client, keyed.headers = Client(), self.headers | {"Idempotency-Key": key}
        return keyed

    def call(self, name, arguments=(), data=None):
        operation, data = BY_NAME[name], data or {}
        options = {"headers": self.headers}
        if operation.method != "GET" and not operation.takes_files:
            data, options["content_type"] = json.dumps(data, cls=DjangoJSONEncoder), "application/json"
        response = getattr(self.client, operation.method.lower())(
            reverse(f"api:{name}", args=arguments), data, **options
        )
        if validator := _validator(name, response.status_code):
            validator.validate(response.json())
        return response


def ok(response):
    assert response.status_code < 300, response.content
    if response.streaming:
        return b"".join(response.streaming_content)
    return response.json() if response.content else None


def rows(response):
    return ok(response)["results"]


def fault(response):
    return response.status_code, response.json()["code"], response.json()["field"]
