"""Copying one provider, with every row that hangs on it, many times over. The copies' hashes do not verify."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any

from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.models import Model

from mvportal.accounts.models import Organisation, User
from mvportal.history.models import Event
from mvportal.jobs.models import Job
from mvportal.notices.models import Notice
from programmes.pjm_dr.models import Site
from submissions.models import Analysis, Calculation, Resource, Revision

Row = dict[str, Any]

_STRIDE = 100_000
"""The nth copy of a row has the original's id plus n times this."""
_MOST_PARAMETERS = 30_000
_JOB_SUBJECTS = {"revision": Revision, "calculation": Calculation, "notice": Notice}


class Portfolio:
    def __init__(self, provider: Organisation) -> None:
        self.name = provider.name
        self.references = list(provider.submissions.values_list("reference", flat=True))
        people = User.objects.filter(memberships__organisation=provider)
        self.emails = [person.email for person in people]
        self.ids: dict[type[Model], set[int]] = defaultdict(set)
        self.ids |= {Organisation: {provider.pk}, User: {person.pk for person in people}}
        self._add_dependants()
        self._add_unlinked()

    def _add_dependants(self) -> None:
        models = [model for model in apps.get_models(include_auto_created=True) if model is not Event]
        links = [(model, field) for model in models for field in model._meta.concrete_fields if field.is_relation]
        known = 0
        while known < (known := sum(map(len, self.ids.values()))):
            for model, field in links:
                if owners := self.ids[field.related_model]:
                    self._add(model._base_manager.filter(**{f"{field.name}__in": owners}))

    def _add_unlinked(self) -> None:
        """History, the reviewers' notices and jobs name their subjects without a foreign key."""
        for reference in self.references:
            self._add(Event.objects.filter(chain__contains=reference))
            self._add(Notice.objects.filter(path__contains=reference))
        for job in Job.objects.all():
            if any(job.arguments.get(name) in self.ids[model] for name, model in _JOB_SUBJECTS.items()):
                self.ids[Job].add(job.pk)

    def _add(self, rows: Any) -> None:
        self.ids[rows.model].update(rows.values_list("pk", flat=True))

    def words_of(self, copy: int) -> dict[str, str]:
        """What a copy says in place of the original's name, references and addresses."""
        return (
            {self.name: f"Provider {copy}"}
            | {reference: f"{reference[:-4]}{copy:04}" for reference in self.references}
            | {email: email.replace("@", f"-{copy}@") for email in self.emails}
        )

    def id_of(self, model: type[Model], original: Any, copy: int) -> Any:
        return original + copy * _STRIDE if original in self.ids[model] else original


@transaction.atomic
def multiply(provider: Organisation, copies: int) -> None:
    """Plain SQL, since the ORM would take minutes over a million rows."""
    portfolio = Portfolio(provider)
    models = [model for model, ids in portfolio.ids.items() if ids]
    for model in models:
        originals, copier = _read(model, portfolio.ids[model]), _copier(portfolio, model)
        for copy in range(1, copies + 1):
            _insert(model, copier(originals, copy))
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _copier(portfolio: Portfolio, model: type[Model]) -> Callable[[list[Row], int], list[Row]]:
    fields = [field for field in model._meta.concrete_fields if field.is_relation or field.primary_key]
    keys = {field.column: field.related_model or model for field in fields}
    pattern, pieces = re.compile(f"({'|'.join(map(re.escape, portfolio.words_of(0)))})"), {}

    def reworded(text: str, words: dict[str, str]) -> str:
        if text not in pieces:
            pieces[text] = pattern.split(text)
        return text if len(pieces[text]) == 1 else "".join(words.get(piece, piece) for piece in pieces[text])

    def copied(originals: list[Row], copy: int) -> list[Row]:
        words = portfolio.words_of(copy)
        return [
            {name: reworded(value, words) if isinstance(value, str) else value for name, value in row.items()}
            | {name: portfolio.id_of(target, row[name], copy) for name, target in keys.items()}
            for row in originals
        ]

    return lambda originals, copy: [row | _special(portfolio, model, row, copy) for row in copied(originals, copy)]


def _special(portfolio: Portfolio, model: type[Model], row: Row, copy: int) -> Row:
    """Ids inside JSON, and values that must differ from one copy to the next."""
    if model is Revision:
        content = json.loads(row["content_json"])
        for resource in content["resources"]:
            resource["id"] = portfolio.id_of(Resource, resource["id"], copy)
        for record in content["calculations"]:
            for name, target in (("id", Calculation), ("analysis", Analysis), ("resource", Resource)):
                record[name] = portfolio.id_of(target, record[name], copy)
        return {"content_json": json.dumps(content)}
    if model is Job:
        given = json.loads(row["arguments"])
        moved = {name: portfolio.id_of(_JOB_SUBJECTS[name], given[name], copy) for name in given.keys() & _JOB_SUBJECTS}
        return {"arguments": json.dumps(given | moved)}
    if model is Notice:
        return {"key": f"{row['key']}:copy-{copy}"}
    if model is Site:
        return {name: row[name] and f"{row[name]} {copy}" for name in ("account_key", "address_key")}
    return {}


def _read(model: type[Model], ids: Iterable[int]) -> list[Row]:
    with connection.cursor() as cursor:
        table, key = model._meta.db_table, model._meta.pk.column
        cursor.execute(f"SELECT * FROM {table} WHERE {key} IN ({', '.join(map(str, ids))}) ORDER BY {key}")
        return [dict(zip([column[0] for column in cursor.description], row, strict=True)) for row in cursor.fetchall()]


def _insert(model: type[Model], rows: list[Row]) -> None:
    columns, at_once = ", ".join(map(connection.ops.quote_name, rows[0])), _MOST_PARAMETERS // len(rows[0])
    with connection.cursor() as cursor:
        for batch in (rows[first : first + at_once] for first in range(0, len(rows), at_once)):
            places = ", ".join([f"({', '.join(['%s'] * len(rows[0]))})"] * len(batch))
            values = list(chain.from_iterable(row.values() for row in batch))
            cursor.execute(f"INSERT INTO {model._meta.db_table} ({columns}) VALUES {places}", values)
