"""Schemathesis against the portal on loopback, with the stage's own objects so that it gets past every 404.

MVPORTAL_FUZZ_EXAMPLES sets how many calls of each kind, valid and invalid, every operation gets. Without it, only those
that take a body or a filter are tried, and briefly.
"""

import os
import re
import threading
from contextlib import contextmanager, suppress
from wsgiref.simple_server import WSGIRequestHandler, make_server

import requests
import schemathesis
from django.core.cache import cache
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, connections, transaction
from drf_spectacular.validation import validate_schema
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.errors import Unsatisfiable
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.api.support import BY_NAME

EXAMPLES = int(os.environ.get("MVPORTAL_FUZZ_EXAMPLES", "0"))
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]


class _Quiet(WSGIRequestHandler):
    def log_message(self, *arguments):
        pass


@contextmanager
def serving():
    """On the test's own connection, which alone sees the stage. Each call is rolled back."""
    shared, portal = connections["default"], WSGIHandler()

    def application(environment, start_response):
        connections["default"] = shared
        cache.clear()
        with transaction.atomic():
            body = b"".join(portal(environment, start_response))
            transaction.set_rollback(True)
        return [body]

    shared.inc_thread_sharing()
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    with make_server("127.0.0.1", 0, application, handler_class=_Quiet) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
            shared.dec_thread_sharing()
            for signal in (request_started, request_finished):
                signal.connect(close_old_connections)


def faults_in(stage, tokens, calls):
    faults, statuses = [], []
    with serving() as address, requests.Session() as session:
        session.trust_env = False
        schema = schemathesis.openapi.from_dict(session.get(f"{address}/api/v1/schema/").json())
        if EXAMPLES:
            validate_schema(schema.raw_schema)
        for name, declared in BY_NAME.items():
            if not (EXAMPLES or declared.takes or declared.query._declared_fields):
                continue
            call, operation = calls[name], schema.find_operation_by_id(name)
            place = dict(zip(re.findall(r":(\w+)>", declared.path), map(str, call.arguments(stage)), strict=True))
            headers = {"Authorization": f"Bearer {tokens[min(call.allowed)]}"}

            def attempt(case, headers=headers):
                response = case.call(base_url=address, session=session, headers=headers)
                statuses.append(response.status_code)
                try:
                    case.validate_response(response, checks=CHECKS)
                except FailureGroup as failures:
                    faults.append(f"{case.operation.label} {case.query} {case.body!r:.300}: {failures.message:.400}")

            for mode in schemathesis.GenerationMode:
                _try(operation.as_strategy(generation_mode=mode, path_parameters=place), attempt)
            if EXAMPLES and place:
                _try(operation.as_strategy(), attempt)
    assert sum(status < 300 for status in statuses) > len(statuses) / 10, "Too few calls got past the refusals."
    print(f"{len(statuses)} calls:", {status: statuses.count(status) for status in sorted(set(statuses))})  # noqa: T201
    return faults


def _try(cases, attempt):
    @settings(
        max_examples=EXAMPLES or 3,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(cases)
    def run(case):
        attempt(case)

    with suppress(Unsatisfiable):  # An operation that takes nothing has no invalid call.
        run()
