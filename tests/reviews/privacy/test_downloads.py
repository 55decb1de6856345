from datetime import timedelta

from django.urls import reverse

from mvportal import clock
from reviews.audits.records import ask_for_records
from reviews.privacy.downloads import downloads_for
from tests.api.support import Api, token_for
from tests.reviews.audits.support import drawn


def test_every_download_is_shown_to_the_provider_and_an_unannounced_audits_once_it_is_announced(world, signed_in):
    plan = world.approved()
    sha256 = plan.revision.content.files[-1].sha256
    upload = reverse("submissions:revision_file", args=[plan, 1, sha256])
    signed_in(world.reviewer).get(upload)
    Api(token_for(world.a.officer)).call("download_revision_file", [plan.reference, 1, sha256], {})
    assert signed_in(world.b.officer).get(upload).status_code == 404
    audit = drawn(world, plan, announced=False)
    for path in (upload, reverse("audits:field_sheet", args=[audit.pk])):
        assert signed_in(world.auditor).get(path).status_code == 200

    def shown(user):
        return [(each.person, each.name) for each in downloads_for(user).reverse()]

    assert shown(world.a.preparer) == [("Reviewer", "measures.csv"), ("Officer A", "measures.csv")]
    ask_for_records(audit, by=world.auditor, text="Invoices", due=clock.today() + timedelta(5))
    assert shown(world.a.preparer)[2:] == [("Auditor", "measures.csv"), ("Auditor", f"{audit}-field-sheet.xlsx")]
    assert "Audit firm" in signed_in(world.a.preparer).get(reverse("privacy:downloads")).text
    assert not shown(world.b.officer)
