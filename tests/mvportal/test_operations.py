import json
import logging
from urllib.parse import urlsplit

from django.db.models import BinaryField
from django.urls import reverse

from mvportal.accounts.models import User
from mvportal.jobs.models import Job
from mvportal.operations import readiness
from mvportal.operations.backups.writing import as_text
from mvportal.operations.first_run import first_run_address
from mvportal.operations.logs import JsonFormatter
from submissions.views import resources

FOUNDING = {
    "operator": "Operator",
    "programmes": ["isone"],
    "name": "Administrator",
    "email": "administrator@example.org",
    "password": "a long pass phrase",
}


def test_a_first_run_leads_to_the_first_administrator_and_then_closes(db, client):
    path = urlsplit(first_run_address()).path
    assert "no accounts yet" in client.get(reverse("account_login")).text
    assert client.post(reverse("operations:first_run", args=["guess"]), FOUNDING).status_code == 404
    assert "Add the first auction" in client.post(path, FOUNDING, follow=True).text
    assert User.objects.get().is_staff
    assert (first_run_address(), client.get(path).status_code) == (None, 302)


def test_a_failed_job_can_be_read_and_tried_again(world, signed_in):
    job = Job.objects.create(name="notices.mail", state="failed", attempts=30, error="SMTPException: relay denied")
    client, page = signed_in(world.administrator), reverse("admin:jobs_job_changelist")
    assert "1 job failed" in client.get(reverse("admin:index")).text
    assert all(words in client.get(page).text for words in ("relay denied", "not seen in the last minute"))
    client.post(page, {"action": "try_again", "_selected_action": [job.pk]})
    job.refresh_from_db()
    assert (job.state, job.attempts) == ("queued", 0)


def test_the_portal_is_ready_without_workers_but_not_without_storage(db, client, monkeypatch):
    assert client.get("/readyz").json() == {
        "ready": True,
        "database": True,
        "storage": True,
        "broker": True,
        "workers": False,
    }

    def full(*arguments):
        raise OSError("No space left on device")

    monkeypatch.setattr(readiness.default_storage, "save", full)
    assert client.get("/readyz").status_code == 503


def test_a_log_names_the_route_and_the_fault_and_nothing_of_the_customer(world, signed_in, monkeypatch, caplog):
    def crash(user):
        raise ValueError("account 0012345678")

    monkeypatch.setattr(resources, "desks", crash)
    client = signed_in(world.a.preparer)
    client.raise_request_exception = False
    with caplog.at_level(logging.INFO, "mvportal"):
        assert "may not have been saved" in client.get("/resources/?q=private").text
    lines = [JsonFormatter().format(record) for record in caplog.records]
    failure, access = map(json.loads, lines)
    assert (failure["route"], failure["exception"]) == ("submissions:resources", "builtins.ValueError")
    assert (access["status"], access["user"]) == (500, world.a.preparer.pk)
    assert not [word for word in ("0012345678", "private", "example.com") if word in "".join(lines)]


def test_bytes_come_back_from_a_backup_as_either_database_gave_them():
    for value in (b"\x00\xff", memoryview(b"\x00\xff")):
        assert bytes(BinaryField().to_python(as_text(value))) == b"\x00\xff"
