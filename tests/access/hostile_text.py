"""Text that would do harm if it were taken for anything but text, and how to put it everywhere."""

import json
from functools import cache

from django.apps import apps
from django.db import connection, models

from calculations.rulebooks.loader import rulebooks
from calculations.rulebooks.questions import Question
from mvportal.history.triggers import remove_triggers

MARK = "x-bad"
HOSTILE = f"""=1+2" {MARK}="' {MARK}='</textarea><{MARK}>\r\n{MARK.upper()}:1,=1+2 """
"""A formula, a way out of both kinds of attribute, an element, a new header or calendar line, and a new cell."""

_OURS = ("api", "mvportal", "programmes", "reviews", "submissions")
_NOT_TYPED = {"action", "chain", "email", "key", "location", "parameter_name", "password", "path"}
_FILE_OR_JOB_NAMES = {"Attachment.name", "Document.name", "Job.name"}
"""Names of files pass through `safe_name`, so the test uploads one instead."""
_SHORTEST_TYPED = 100


def _questions_in(part):
    if isinstance(part, Question):
        yield part
    if isinstance(part, dict):
        part = list(part.values())
    elif hasattr(type(part), "model_fields"):
        part = [getattr(part, name) for name in type(part).model_fields]
    for child in part if isinstance(part, list | tuple) else ():
        yield from _questions_in(child)


@cache
def text_questions(programme=None):
    """The keys of the questions and columns that take free text, in one rulebook or in all.

    A key that is a date or a number elsewhere in them is left out, since no form stores text as one of those.
    """
    questions = list(_questions_in(rulebooks()[programme] if programme else rulebooks()))
    others = {each.key for each in questions if each.type not in ("text", "long_text")}
    return {each.key for each in questions} - others


def _keys_in(row):
    programme = getattr(getattr(row, "submission", row), "programme", None)
    return text_questions(programme)


def typed_fields():
    """Every column that could hold what somebody typed. A new one is included unless it is named above."""
    for model in apps.get_models():
        for field in model._meta.concrete_fields if model.__module__.startswith(_OURS) else ():
            is_text = isinstance(field, models.CharField | models.TextField) and not field.choices
            is_long = (field.max_length or _SHORTEST_TYPED) >= _SHORTEST_TYPED
            is_ours = field.name in _NOT_TYPED or f"{model.__name__}.{field.name}" in _FILE_OR_JOB_NAMES
            if isinstance(field, models.JSONField) or (is_text and is_long and not is_ours):
                yield model, field


def _spoiled(value, keys, key=""):
    """In a JSON document: answers, the cells of their tables, names, notes and messages."""
    if isinstance(value, list):
        return [_spoiled(each, keys, key) for each in value]
    if isinstance(value, dict):
        if {"key", "text", "rows"} <= set(value):
            rows = [[HOSTILE + cell for cell in row] for row in value["rows"]]
            return value | {"text": HOSTILE + value["text"], "rows": rows}
        is_file = "sha256" in value and "size" in value
        return value if is_file else {name: _spoiled(each, keys, name) for name, each in value.items()}
    return HOSTILE + value if isinstance(value, str) and key in keys else value


def spoil_everything():
    """Straight into the database, past every form, since the way out must be safe whatever got in."""
    connection.check_constraints()
    remove_triggers()
    in_records = {"title", "provider", "name", "note", "reason", "message"}
    for model, field in typed_fields():
        for pk, value in model._base_manager.values_list("pk", field.name):
            if isinstance(field, models.JSONField):
                is_answers = field.name in ("answers", "details")
                value = _spoiled(value, _keys_in(model._base_manager.get(pk=pk)) if is_answers else {"note", "message"})
            elif field.name.endswith("_json"):
                keys = in_records if field.name == "content_json" else {"message", "reason"}
                value = value and json.dumps(_spoiled(json.loads(value), keys))
            else:
                value = (HOSTILE + (value or ""))[: field.max_length]
            model._base_manager.filter(pk=pk).update(**{field.name: value})
