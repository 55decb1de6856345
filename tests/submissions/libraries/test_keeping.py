"""Loading, publishing and reading a library."""

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.db import IntegrityError, transaction
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.refusals import Refusal, Stale
from submissions.libraries import services
from submissions.libraries.entries import changes_between, entries_of
from submissions.libraries.models import Library, Version
from submissions.libraries.selectors import Keeper, visible_libraries
from tests.submissions.libraries.made import TABLE, loaded, published, table


@pytest.fixture
def library(world):
    return services.create_library(Keeper(world.a.organisation), "Ours", by=world.a.preparer)


def test_a_table_is_shown_before_it_is_published_and_a_form_sent_twice_does_it_once(world, signed_in):
    browser = signed_in(world.a.preparer)
    form = {"name": "State manual", "keeper": Keeper(world.a.organisation).key}
    [path] = {browser.post(reverse("libraries:new"), form | {"file": table()}).url for _ in range(2)}
    assert "Waiting for a worker" in browser.get(path).text
    settle()
    assert "2 measure codes in 3 rows" in browser.get(path).text
    assert not Version.objects.exists()
    [shown] = {browser.post(f"{path}publish/", {"number": 1, "note": "First."}).url for _ in range(2)}
    assert shown == Version.objects.get().get_absolute_url()


def test_faults_come_by_row_and_column_and_stop_the_version(world, library, signed_in):
    load = loaded(library, world.a.preparer, table("much"))
    browser = signed_in(world.a.preparer)
    assert "deemed.csv, row 3, column “Baseline kW”" in browser.get(load.get_absolute_url()).text
    assert b"3,Baseline kW,error" in browser.get(reverse("libraries:faults", args=[library.pk, load.pk])).getvalue()
    with pytest.raises(Refusal, match="without an error"):
        services.publish(load, by=world.a.preparer, number=1)


def test_a_column_is_named_without_loading_the_file_again(world, library, signed_in):
    load = loaded(library, world.a.preparer, table(text=TABLE.replace("Code,", "Kennung,")))
    assert load.result.refused
    signed_in(world.a.preparer).post(load.get_absolute_url(), {"column-0": "measure_code", "column-7": "-"})
    settle()
    assert entries_of(library.loads.first())[2].values == {"baseline_kw": 5, "installed_kw": 3, "summer_cf": 0.5}


def test_each_version_is_new_and_none_changes(world):
    user = world.a.preparer
    first = published(user)
    with pytest.raises(Refusal, match="very entries of version 1"):
        services.publish(loaded(first.library, user, table(text=TABLE + "\n")), by=user, number=2)
    waiting = loaded(first.library, user, table(0.3, TABLE.replace("VFD-1", "VFD-2")))
    second = published(user, library=first.library, baseline=0.08)
    with pytest.raises(Stale):
        services.publish(waiting, by=user, number=2)
    assert changes_between(second.load, waiting) == (["VFD-2"], ["LED-1"], ["VFD-1"])
    with pytest.raises(IntegrityError), transaction.atomic():
        Version.objects.filter(pk=first.pk).update(load=waiting)


@pytest.mark.parametrize(
    ("query", "count"), [("", 3), ("q=troffer+2020", 1), ("on=2019-12-31", 1), ("on=2020-01-01", 2), ("on=x", 3)]
)
def test_entries_are_searched_by_words_and_by_day(world, signed_in, query, count):
    page = signed_in(world.a.officer).get(f"{published(world.a.preparer).get_absolute_url()}?{query}")
    assert len(page.context["page"]) == count


def test_the_download_loads_again_as_the_same_entries(world, library, signed_in):
    version = published(world.a.preparer)
    download = signed_in(world.a.preparer).get(reverse("libraries:entries", args=[version.library_id, 1]))
    again = loaded(library, world.a.preparer, ContentFile(download.getvalue(), name="again.csv"))
    assert entries_of(again) == entries_of(version.load) != []


def test_providers_see_their_own_and_what_the_operator_has_published(world, library):
    operator = world.reviewer.memberships.get().organisation
    theirs = services.create_library(Keeper(operator, "pjm-ee"), "Reference values", by=world.reviewer)
    assert [list(visible_libraries(each)) for each in (world.b.preparer, world.reviewer)] == [[], [theirs]]
    published(world.reviewer, library=theirs)
    assert [list(visible_libraries(each.preparer)) for each in (world.a, world.b)] == [[library, theirs], [theirs]]
    with pytest.raises(PermissionDenied):
        services.load_table(theirs, table(), by=world.a.preparer)
    with pytest.raises(PermissionDenied):
        services.create_library(Keeper(world.a.organisation, "pjm-ee"), "For all", by=world.a.preparer)
    assert Library.objects.count() == 2
