"""What each release stored opens whole. `scripts/release_fixtures.py` made the folders here with its code."""

import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from calculations import ENGINE_VERSION
from tests.served.portal import Portal, scratch_database

pytestmark = pytest.mark.twice

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("*/shown.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def opened(release, source, folder):
    """What the release showed, and what is there now."""
    with scratch_database() as database:
        environment = Portal(folder, database, DJANGO_SETTINGS_MODULE="mvportal.settings", REDIS_URL="").environment
        command = [sys.executable, "-m", "tests.releases.opening", release, source, folder]
        done = subprocess.run(command, env=environment, cwd=HERE.parent.parent, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads((release / "shown.json").read_text()), json.loads((folder / "facts.json").read_text())


def assert_as_shown(then, now):
    assert {name.partition("-")[0] for name in then["revisions"]} == {"PJM", "PDR", "ISONE", "NWS"}
    for part in ("figures", "working", "findings"):
        assert {name: each[part] for name, each in now["revisions"].items()} == {
            name: each[part] for name, each in then["revisions"].items()
        }
    assert now["next_resource"] > then["deleted_resource"]


@each_release
def test_its_database_keeps_what_was_signed_and_its_drafts_follow_the_engine(release, tmp_path):
    then, now = opened(release, "database", tmp_path)

    assert_as_shown(then, now)
    assert (now["unfrozen"], now["draft_engines"]) == (0, [ENGINE_VERSION])
    assert any("Nominated EE Value went from" in body for body in now["told"])
    assert now["to_examine"] == ["approved", "denied", "draft", "in_review"]


@each_release
def test_its_backup_restores_and_no_id_comes_twice(release, tmp_path):
    then, now = opened(release, "backup", tmp_path)

    assert_as_shown(then, now)
    with zipfile.ZipFile(tmp_path / "again.zip") as again:
        assert json.loads(again.read("backup.json"))["last_ids"]["submissions_resource"] == now["next_resource"]
    assert now["next_after_restoring_again"] > now["given_out_since"] > now["next_resource"]
