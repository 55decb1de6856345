"""What a backup holds, and the models as they were when it was made."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any, Literal

from django.conf import settings
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from pydantic import BaseModel

from calculations.records.canonical import digest

INDEX = "backup.json"
_LEFT_OUT = ("sessions.session", "operations.pulse", "once.sentform")


class Table(BaseModel):
    columns: list[str]
    rows: int
    sha256: str


class Key(BaseModel):
    sha256: str
    value: str | None
    """None for one that the environment gave, which is the operator's to keep."""


class Index(BaseModel):
    format: Literal[1, 2] = 2
    made_at: datetime
    made_by: str
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]
    files: list[str]
    keys: dict[str, Key]
    """By the name of its file in the data folder."""
    last_ids: dict[str, int] = {}
    """From format 2 on: the highest id that each table had given out, which a deleted row may have had."""


def table_member(label: str) -> str:
    """One JSON array for each row."""
    return f"tables/{label}.jsonl"


def file_member(sha256: str) -> str:
    return f"files/{sha256}"


def models_at(loader: MigrationLoader, migrations: Iterable[tuple[str, str]]) -> dict[str, type[Model]]:
    """From the migrations and not from today's code, so that an old backup restores and is then migrated."""
    state: Any = loader.project_state(list(migrations))
    models = state.apps.get_models(include_auto_created=True)
    return {
        model._meta.label_lower: model
        for model in models
        if model._meta.managed and not model._meta.proxy and model._meta.label_lower not in _LEFT_OUT
    }


def keys_in_use() -> dict[str, Key]:
    found = {}
    for name, secret in (("secret-key", settings.SECRET_KEY), ("signing-key", settings.SIGNING_SECRET)):
        path = settings.DATA_DIR / name
        kept_here = path.exists() and path.read_text().strip() == secret
        found[name] = Key(sha256=digest(secret), value=secret if kept_here else None)
    return found
