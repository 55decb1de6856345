import io

import pandas as pd
import pytest
from django.urls import reverse

from mvportal.demo.loading import settle
from programmes.pjm_ee.demo.accounts import measures_of
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.unused.selectors import unused_in


def as_workbook(frame):
    target = io.BytesIO()
    with pd.ExcelWriter(target) as book:
        frame.to_excel(book, sheet_name="Export", index=False, startrow=2)
    return "tracker.xlsx", target.getvalue()


def with_semicolons(frame):
    return "tracker.csv", frame.to_csv(index=False, sep=";", decimal=",").encode()


@pytest.mark.once
@pytest.mark.parametrize("saved", [as_workbook, with_semicolons])
def test_a_copy_without_the_unused_columns_gives_the_same_figures(world, signed_in, saved):
    resource = world.resource()
    draft = world.a.answered("Lamps", world.auction, [resource])
    frame = pd.DataFrame(measures_of([resource])).assign(customer_ssn="078-05-1120", crew="North")
    filing.calculate_with(draft, "stipulated", by=world.a.preparer, files={"measures": saved(frame)})
    before, client = Dossier.of_draft(draft).workings[0].result.values, signed_in(world.a.preparer)
    [unused] = unused_in(draft)
    assert [(each.heading, each.looks_like) for each in unused.columns] == [("customer_ssn", "tax_id"), ("crew", "")]
    assert "Looks like Social Security" in client.get(reverse("submissions:check", args=[draft])).text

    client.post(reverse("unused:columns", args=[draft]), {"attachment": unused.attachment.pk})
    settle()
    assert (unused.job.error, unused_in(draft)) == ("", [])
    after = Dossier.of_draft(draft)
    assert after.workings[0].result.values["summer_kw"] == pytest.approx(before["summer_kw"])
    assert [file.name for file in after.content.calculations[0].files] == ["tracker-used-columns.csv"]
    with draft.attachments.get(slot="measures").file.open() as copy:
        assert b"078-05" not in copy.read()
