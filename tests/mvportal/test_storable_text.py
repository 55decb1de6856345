"""NUL and half a surrogate pair, wherever they come from, fail no query and no page."""

import pytest
from django.core.files.base import ContentFile
from django.db import connection
from django.urls import reverse

from calculations.records.history import first_break
from calculations.storable import storable
from mvportal import clock
from mvportal.history.models import Event
from mvportal.history.services import record
from mvportal.jobs.models import Job
from submissions.drafts.attachments import attach


@pytest.mark.django_db
@pytest.mark.parametrize("odd", ["\0", "\ud800"], ids=["NUL", "surrogate"])
def test_text_json_and_look_ups_get_a_stand_in(odd):
    Job.objects.create(name=f"a{odd}", arguments={f"k{odd}": [f"v{odd}", "\\u0000", 1.5]})
    job = Job.objects.get(name__in=[f"a{odd}"], name__icontains=odd)
    # SQLite keeps JSON as text, in which both are harmless escapes.
    assert (job.name, storable(job.arguments)) == ("a\ufffd", {"k\ufffd": ["v\ufffd", "\\u0000", 1.5]})


@pytest.mark.django_db
def test_history_holds_whether_nul_was_cleaned_before_or_after_it_was_hashed():
    record("new", "note", "Mill\0East", by=None, site="Mill\0East")
    restored = Event(chain="old", sequence=1, at=clock.now(), summary="Mill\0East", detail_json="{}", previous="0" * 64)
    restored.hash = restored.entry.hash
    restored.save()
    for event in Event.objects.filter(chain__in=["new", "old"]):
        assert (event.summary, first_break([(event.entry, event.hash)])) == ("Mill\ufffdEast", None)
    restored.summary = "Mill\ufffdWest"
    assert first_break([(restored.entry, restored.hash)]) == "entry 1 was changed"


@pytest.mark.django_db
def test_plain_sql_is_covered_as_in_a_restore():
    with connection.cursor() as cursor:
        cursor.execute("SELECT %s", ["a\0b"])
        assert cursor.fetchone() == ("a\ufffdb",)


@pytest.mark.parametrize(
    ("query", "headers"), [("%00", {}), ("%2B2AA-", {"CONTENT_TYPE": "text/plain; charset=utf-7"})]
)
def test_a_query_string_is_searched_for_like_any_other(world, signed_in, query, headers):
    browser = signed_in(world.a.preparer)
    filters = "&".join(f"{name}=a{query}" for name in ("q", "state", "programme", "page"))
    assert browser.get(f"{reverse('submissions:list')}?{filters}", **headers).status_code == 200
    assert browser.get(reverse("submissions:home") + f"submissions/a{query}/", **headers).status_code == 404


def test_a_files_name_is_cleaned(world):
    draft = world.draft()
    slot = draft.kind.sections[0].key
    [attachment] = attach(draft, slot, [ContentFile(b"A letter.", name="a\0b\ud800c.txt")], by=world.a.preparer)
    assert attachment.name == "a b c.txt"
