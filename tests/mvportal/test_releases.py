import pytest
from django.core import management
from django.db.migrations.recorder import MigrationRecorder

from mvportal.cli import main

pytestmark = pytest.mark.once


def test_a_database_from_a_later_release_is_left_alone(db, settings, monkeypatch, capsys):
    applied, commands = {("accounts", "0001_initial"): None}, []
    settings.MIGRATION_MODULES = {}
    monkeypatch.setattr("mvportal.cli.processes.set_up_django", lambda: None)
    monkeypatch.setattr(MigrationRecorder, "applied_migrations", lambda recorder: applied)
    monkeypatch.setattr(management, "call_command", lambda name, **options: commands.append(name))
    assert (main(["migrate"]), commands) == (0, ["migrate"])
    applied["accounts", "0099_later"] = None
    assert (main(["migrate"]), commands) == (1, ["migrate"])
    assert "A later release has migrated this database (accounts.0099_later)" in capsys.readouterr().err
