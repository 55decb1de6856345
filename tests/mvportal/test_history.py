from concurrent.futures import ThreadPoolExecutor

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction

from mvportal.history.checking import check_chains, unguarded_tables
from mvportal.history.models import AppendOnly, Event
from mvportal.history.services import record
from mvportal.history.triggers import install_triggers, remove_triggers


@pytest.fixture
def events(db):
    record("other", "note", "Of something else", by=None)
    return [record("plan", "note", f"Entry {number}", by=None, text="é ☃", share=0.1) for number in (1, 2, 3)]


def behind_the_triggers(change):
    connection.check_constraints()  # PostgreSQL alters no table that has checks pending.
    remove_triggers()
    change()
    connection.check_constraints()
    install_triggers()


def faults(capsys, *arguments):
    with pytest.raises(CommandError):
        call_command("check_history", *arguments)
    return capsys.readouterr().out


def test_what_is_on_record_can_be_neither_updated_nor_deleted(world):
    world.approved()
    filled = [model for model in apps.get_models() if issubclass(model, AppendOnly) and model.objects.exists()]
    assert {"Event", "Revision", "Decision", "DecidedValue"} <= {model.__name__ for model in filled}
    assert unguarded_tables() == []
    connection.check_constraints()
    for table in (model._meta.db_table for model in filled):
        emptying = [f"TRUNCATE {table} CASCADE"] if connection.vendor == "postgresql" else []
        for statement in (f"UPDATE {table} SET id = id", f"DELETE FROM {table}", *emptying):
            with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
                connection.cursor().execute(statement)


def test_a_sound_history_holds_with_its_receipt(events, capsys):
    call_command("check_history", "--receipt", events[1].hash)
    printed = capsys.readouterr().out
    assert "is entry 2 of plan" in printed
    assert "4 entries in 2 chains" in printed


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda rows: rows.update(summary="Another"), "entry 2 was changed"),
        (lambda rows: rows.update(detail_json="{"), "an entry's details cannot be read"),
        (lambda rows: rows.update(previous="0" * 64), "entry 2 does not follow"),
        (lambda rows: rows.delete(), "entry 2 is missing"),
    ],
)
def test_a_change_behind_the_triggers_is_found(events, capsys, change, said):
    behind_the_triggers(lambda: change(Event.objects.filter(pk=events[1].pk)))
    printed = faults(capsys)
    assert f"The chain plan is broken: {said}" in printed
    assert "other" not in printed.split()


def test_a_receipt_shows_that_the_end_of_a_chain_was_rewritten(events, capsys):
    behind_the_triggers(Event.objects.filter(pk=events[2].pk).delete)
    record("plan", "note", "Something else", by=None)
    call_command("check_history")
    assert "is in no chain" in faults(capsys, "--receipt", events[2].hash)


def test_a_dropped_trigger_is_found(db, capsys):
    remove_triggers()
    assert "No trigger keeps history_event append-only" in faults(capsys)


def test_writers_at_once_make_one_chain(committed_world):
    def write(number):
        try:
            record("busy", "note", f"Entry {number}", by=None)
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(12)))
    assert Event.objects.filter(chain="busy").count() == 12
    assert dict(check_chains())["busy"] is None
