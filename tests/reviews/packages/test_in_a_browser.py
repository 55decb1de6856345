from datetime import timedelta

from django.core.files.storage import default_storage
from django.urls import reverse

from mvportal import clock
from mvportal.cli import main
from mvportal.demo.loading import settle
from reviews.packages.signing import fingerprint
from reviews.verifying.models import Verification
from reviews.verifying.services import discard_old_verifications
from tests.api.support import file
from tests.reviews.packages.support import built, named, zipped


def test_an_upload_gets_the_report_that_the_command_prints(world, signed_in, tmp_path, capsys):
    members, browser, form = built(world.approved()), signed_in(world.auditor), reverse("verifying:upload")
    changed = members | {named(members, "measures.csv"): b"other rows"}
    for package, verdict in ((members, "is verified, and was signed"), (changed, "FAILED verification")):
        path = zipped(package, tmp_path)
        page = browser.post(form, {"package": file(path.read_bytes(), path.name), "key": fingerprint().upper()}).url
        location = Verification.objects.first().location
        settle()
        main(["verify", str(path), "--key", fingerprint()])
        assert browser.get(f"{page}report.txt").getvalue().decode() == capsys.readouterr().out
        assert verdict in browser.get(page).text
        assert not default_storage.exists(location)

    assert "64 digits" in browser.post(form, {"package": file(), "receipts": "abc"}).text
    with clock.held_at(clock.now() + timedelta(days=31)):
        discard_old_verifications()
    assert not Verification.objects.exists()
