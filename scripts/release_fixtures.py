"""Make what `tests/releases` opens: a release's databases, backup and packages, and the figures that it showed.

Run it with the Python of an installed copy of that release, so that only the release's code writes them:

    RELEASE/.venv/bin/python scripts/release_fixtures.py tests/releases/NAME postgres://USER@HOST/postgres

It needs `pg_dump`, and makes and drops one database on that server. It uses only names that release 89eef69 has.
"""

import json
import lzma
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import urlsplit

import django
import psycopg2

SCENES = ("10", "20", "30", "40", "50", "70")
"""The demo's, for all four programs and an audit. The others add megabytes."""
KEYS = {"SECRET_KEY": "published with the tests " * 3, "MVPORTAL_SIGNING_KEY": "also published with the tests " * 2}
"""From the environment, so that no key is in the backup."""


def mvportal(*arguments: object, **environment: str) -> None:
    command = [str(Path(sys.executable).with_name("mvportal")), *map(str, arguments)]
    subprocess.run(command, env=os.environ | environment, check=True)


def delete_newest_resource() -> int:
    from submissions.models import Resource
    from submissions.resources import create_resource, delete_resource

    like = Resource.objects.filter(programme="pjm-ee").earliest("pk")
    by = like.organisation.memberships.get(role="preparer").user
    fields = {"name": "Deleted", "zone": like.zone, "installation_period": like.installation_period}
    number = (resource := create_resource(like.organisation, like.programme, by=by, **fields)).pk
    delete_resource(resource, by=by)
    return number


def shown() -> dict[str, Any]:
    from calculations.records.canonical import canonical, digest
    from submissions.checks import findings_for
    from submissions.dossiers import Dossier
    from submissions.models import Revision

    def of(revision: Revision) -> dict[str, Any]:
        dossier, decision = Dossier.of_revision(revision), revision.decisions.last()
        found = decision.findings if decision else [each.model_dump(mode="json") for each in findings_for(dossier)]
        working = [[line.parts, line.valuation and line.valuation.model_dump(mode="json")] for line in dossier.lines]
        return {
            "figures": [[figure.calculated for figure in line.figures] for line in dossier.lines],
            "working": digest(canonical(working)),
            "findings": sorted(f"{each['severity']} {each['code']} {each['task']}" for each in found),
        }

    return {f"{each.submission.reference}/{each.number}": of(each) for each in Revision.objects.all()}


def write_packages(folder: Path) -> None:
    """The first approved submission of each kind that has values, and one that was audited."""
    from reviews.audits.models import Outcome
    from reviews.packages.building import build
    from reviews.packages.scopes import scope_for_export
    from submissions.models import Submission

    approved = Submission.objects.filter(state__in=["approved", "approved_reduced"]).order_by("-pk")
    chosen = {f"{each.programme}-{each.kind_key}": each for each in approved if each.kind.valuation}
    chosen["audited"] = Outcome.objects.earliest("pk").audit.submission
    folder.mkdir()
    for name, submission in chosen.items():
        with (folder / f"{name}.zip").open("wb") as target:
            build(scope_for_export(submission), target)


def dump_sqlite(data: Path) -> str:
    with closing(sqlite3.connect(data / "portal.sqlite3")) as database:
        return "\n".join(database.iterdump())


def dump_postgres(server: str, backup: Path, data: Path) -> str:
    """The release restores its backup there, and so forgets the deleted resource's id, as operators' databases have."""
    name = f"mvportal_release_{os.getpid()}"
    address = urlsplit(server)._replace(path=f"/{name}").geturl()
    with closing(psycopg2.connect(server)) as connection:
        connection.autocommit = True
        connection.cursor().execute(f"CREATE DATABASE {name}")
        try:
            mvportal("restore", backup, DATABASE_URL=address, MVPORTAL_DATA=str(data))
            command = ["pg_dump", "--no-owner", "--no-privileges", "--rows-per-insert=200", address]
            lines = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split("\n")
        finally:
            connection.cursor().execute(f"DROP DATABASE {name} WITH (FORCE)")
    for_psql_or_one_version = ("\\restrict ", "\\unrestrict ", "SET transaction_timeout")
    return "\n".join(line for line in lines if not line.startswith(for_psql_or_one_version))


def main(target: Path, server: str) -> None:
    shutil.rmtree(target, ignore_errors=True)
    target.mkdir(parents=True)
    with TemporaryDirectory() as scratch:
        data = Path(scratch, "data")
        os.environ.update(KEYS, MVPORTAL_DATA=str(data), DATABASE_URL="", REDIS_URL="", MVPORTAL_DEMO="1")
        os.environ["DJANGO_SETTINGS_MODULE"] = "mvportal.settings"
        mvportal("load-demo", "--scenes", *SCENES)
        django.setup()
        facts = {"deleted_resource": delete_newest_resource(), "revisions": shown()}
        (target / "shown.json").write_text(json.dumps(facts, separators=(",", ":")) + "\n")
        mvportal("backup", target / "backup.zip")
        dumps = {"sqlite": dump_sqlite(data), "postgresql": dump_postgres(server, target / "backup.zip", data / "pg")}
        for vendor, text in dumps.items():
            (target / f"{vendor}.sql.xz").write_bytes(lzma.compress(text.encode()))
        write_packages(target / "packages")  # Last, so that their PDFs are in nothing else.


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute(), sys.argv[2])
