import pytest
from django.db import connection

from mvportal.history.services import record
from mvportal.operations import ids
from submissions.models import Resource

pytestmark = pytest.mark.twice

TABLE = "submissions_resource"


def next_id(world):
    resource = Resource.objects.create(organisation=world.a.organisation, programme="pjm-ee", name="Short-lived")
    number = resource.pk
    resource.delete()
    return number


def test_a_count_is_raised_and_never_lowered(world):
    first = next_id(world)
    ids.reserve_ids({TABLE: first + 50}, {TABLE: 1})
    ids.reserve_ids({TABLE: 1})

    assert ids.last_ids()[TABLE] == first + 50
    assert next_id(world) == first + 51


def test_migrating_skips_every_id_that_has_a_history(world):
    gone = next_id(world) + 1000
    record(f"resource:{gone}", "delete", "Deleted", by=None)

    ids.keep_ids()

    assert next_id(world) == gone + 1


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite rebuilds a table to alter it")
def test_a_table_that_a_migration_rebuilds_keeps_its_count(world):
    ids.reserve_ids({TABLE: 500})
    ids.remember_ids()
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [TABLE])

    ids.keep_ids()

    assert next_id(world) == 501
