"""Running a function in a portal that has other settings than the tests', with an empty SQLite database."""

import json
import os
import subprocess
import sys
from pathlib import Path

_ROOT = Path(__file__).parents[1]
_SCRIPT = """
import pkgutil, django
django.setup()
from django.conf import settings
from django.core.management import call_command
settings.MIGRATION_MODULES = dict.fromkeys(django.apps.apps.app_configs)
call_command("migrate", run_syncdb=True, verbosity=0)
pkgutil.resolve_name({function!r})()
"""


def python(*arguments, **settings):
    environment = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=_ROOT, env=environment | settings, capture_output=True, text=True)


def printed_by(function, *arguments, **settings):
    """What it prints, as JSON."""
    ran = python("-c", _SCRIPT.format(function=function), *arguments, **settings)
    assert ran.returncode == 0, ran.stderr
    return json.loads(ran.stdout)
