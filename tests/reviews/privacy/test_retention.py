from datetime import datetime, time
from pathlib import Path

import pytest
from django.core.files.storage import default_storage
from django.db import connection
from django.urls import reverse

from calculations.calendars.eastern import EASTERN
from mvportal import clock
from mvportal.demo.loading import settle
from mvportal.files.models import StoredFile
from mvportal.files.services import store
from mvportal.history.models import Event
from mvportal.refusals import Stale
from programmes.pjm_ee.demo.accounts import measures_of
from reviews.privacy.purging import Preview, order_purge
from reviews.privacy.retention import place_hold, release_hold, set_retention
from submissions.drafts.attachments import attach
from submissions.evidence.models import ViewingCopy
from submissions.states import State
from tests.reviews.audits.support import finalised, inspected, paper


def on(day):
    return clock.held_at(datetime.combine(day, time(12), EASTERN))


def everything_stored():
    paths = (Path(default_storage.path(each.location)) for each in StoredFile.objects.all())
    with connection.cursor() as cursor:
        rows = []
        for name in connection.introspection.table_names():
            cursor.execute(f'SELECT * FROM "{name}"')
            rows.append(cursor.fetchall())
    return b"".join(path.read_bytes() for path in paths if path.exists()) + repr(rows).encode()


def test_a_purge_removes_what_was_previewed_and_leaves_the_record(world, signed_in):
    plans = []
    for provider in (world.a, world.b):
        draft = world.draft(provider)
        attach(draft, "equipment", [paper("shared.txt")], by=provider.preparer)
        plans.append(world.decided(provider.submit(draft), State.APPROVED))
    own, held = plans
    audit = finalised(world, inspected(world, own))
    viewed = ViewingCopy.objects.create(key="viewed", recipe_json="{}", file=store(b"A copy for the row viewer"))
    viewed.originals.add(own.revision.content.files[-1].sha256)
    accounts = [measures_of([each.claims.get().resource])[0]["account"].encode() for each in plans]
    *_, upload = own.revision.content.files
    shared = next(each for each in own.revision.content.files if each.name == "shared.txt")
    with StoredFile.objects.get(pk=upload.sha256).open() as stream:
        original = stream.read()

    with on((own.year + 3).start):
        assert not Preview("pjm-ee").ids
        set_retention("pjm-ee", 2, by=world.reviewer)
    with on((own.year + 2).end):
        assert not Preview("pjm-ee").ids
    with on((own.year + 3).start):
        both = Preview("pjm-ee").token
        hold = place_hold("pjm-ee", by=world.reviewer, reason="A complaint.", provider=world.b.organisation)
        with pytest.raises(Stale):
            order_purge("pjm-ee", by=world.reviewer, token=both)
        preview = Preview("pjm-ee")
        assert (preview.ids, preview.spared, shared.sha256 in preview.files) == ([own.pk], 1, False)
        order_purge("pjm-ee", by=world.reviewer, token=preview.token)
        settle()
    assert set(StoredFile.objects.exclude(purged_at=None).values_list("pk", flat=True)) == preview.files
    assert viewed.file_id in preview.files
    assert [each in everything_stored() for each in accounts] == [False, True]
    assert Event.objects.filter(chain=own.chain).last().action == "purge"

    client = signed_in(world.reviewer)
    for page in (own.revision.get_absolute_url(), reverse("reviews:workbench", args=[own])):
        assert "were purged on" in client.get(page).text
    assert client.get(audit.get_absolute_url()).status_code == 200
    gone = client.get(reverse("submissions:revision_file", args=[own, 1, upload.sha256]))
    assert (gone.status_code, upload.sha256 in gone.text) == (410, True)

    with on((own.year + 3).start):
        release_hold(hold, by=world.reviewer)
        assert (Preview("pjm-ee").ids, shared.sha256 in Preview("pjm-ee").files) == ([held.pk], True)
    assert store(original).purged_at is None
