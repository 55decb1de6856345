"""A backup of the running portal, restored elsewhere."""

import json
import zipfile

import pytest

from tests.served.portal import Portal, scratch_database

pytestmark = pytest.mark.scenes("all")


@pytest.fixture(scope="module")
def backup(portal, tmp_path_factory):
    path = tmp_path_factory.mktemp("backup") / "portal.zip"
    made = portal.run("backup", path)
    assert made.returncode == 0, made.stderr
    return path


def tables_of(path):
    with zipfile.ZipFile(path) as archive:
        index = json.loads(archive.read("backup.json"))
        rows = {name: list(map(json.loads, archive.open(f"tables/{name}.jsonl"))) for name in index["tables"]}
    return rows, index["files"], index["keys"]


def restored(folder, backup, database=""):
    folder.mkdir(exist_ok=True)
    portal = Portal(folder, database)
    outcome = portal.run("restore", backup)
    assert (outcome.returncode, outcome.stderr) == (0, "")
    assert portal.run("backup", folder / "again.zip").returncode == 0
    return portal, folder / "again.zip"


def test_a_backup_comes_back_whole_on_sqlite_and_from_there_on_the_other_database(backup, tmp_path):
    last, again = restored(tmp_path / "sqlite", backup)
    with scratch_database() as database:
        if database:
            last, again = restored(tmp_path / "postgres", again, database)
        assert tables_of(again) == tables_of(backup)
        assert last.run("check-history").returncode == 0
        refused = last.run("restore", backup)
        assert (refused.returncode, "--replace" in refused.stderr) == (1, True)
        assert last.run("restore", backup, "--replace").returncode == 0
        assert (
            last.run("invite-administrator", "new@example.org", "--operator", "New", "--new-operator").returncode == 0
        )


def test_a_damaged_backup_is_refused_before_anything_changes(backup, tmp_path):
    damaged = tmp_path / "damaged.zip"
    with zipfile.ZipFile(backup) as source, zipfile.ZipFile(damaged, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"Provider A", b"Provider Z"))
    outcome = Portal(tmp_path).run("restore", damaged)
    assert (outcome.returncode, "is missing or damaged" in outcome.stderr) == (1, True)
    assert not (tmp_path / "data" / "files").exists()


def test_nothing_is_restored_under_a_running_portal(portal, backup):
    assert "stop it first" in portal.run("restore", backup, "--replace").stderr
