"""Run as a program, since the tests' own database is made without migrations: open what a release stored, and say how.

The valuations give 10% less throughout, as if the upgrade had skipped to an engine that corrects them.
"""

import json
import lzma
import sys
import zipfile
from pathlib import Path

import django


def load_database(release):
    """As the release left it, with its stored files."""
    from django.core.files import File
    from django.core.files.storage import default_storage
    from django.db import connection

    from mvportal.files.models import StoredFile

    script = lzma.decompress((release / f"{connection.vendor}.sql.xz").read_bytes()).decode()
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        connection.connection.executescript(f"PRAGMA foreign_keys = OFF; {script}")
    else:
        connection.connection.cursor().execute(script)
    connection.close()
    with zipfile.ZipFile(release / "backup.zip") as backup:
        for sha256 in json.loads(backup.read("backup.json"))["files"]:
            with backup.open(f"files/{sha256}") as stream:
                default_storage.save(StoredFile(sha256=sha256).location, File(stream, sha256))


def as_released(result):
    """Without what steps have gained since."""
    return result.model_dump(mode="json", exclude={"steps": {"__all__": {"share"}}, "metered": True})


def revisions():
    from calculations.records.canonical import canonical, digest
    from submissions.checks import findings_for
    from submissions.dossiers import Dossier
    from submissions.models import Revision

    def of(dossier):
        working = [[line.parts, line.valuation and as_released(line.valuation)] for line in dossier.lines]
        findings = findings_for(dossier)
        return {
            "figures": [[figure.calculated for figure in line.figures] for line in dossier.lines],
            "working": digest(canonical(working)),
            "findings": sorted(f"{each.severity} {each.code} {each.task}" for each in findings if not each.later),
            "to_acknowledge": [each.code for each in findings if each.needs_acknowledgement],
        }

    every = Revision.objects.select_related("submission")
    return {f"{each.submission}/{each.number}": of(Dossier.of_revision(each)) for each in every}


def next_resource():
    from submissions.models import Resource

    like = Resource.objects.earliest("pk")
    resource = Resource.objects.create(organisation=like.organisation, programme=like.programme, name="The next")
    number = resource.pk
    resource.delete()
    return number


def first_jobs():
    """What the workers do after an upgrade, short of running every signed calculation again."""
    from mvportal.jobs.runner import run_queued
    from mvportal.notices.models import Notice
    from reviews.impact import services
    from reviews.impact.models import Impact
    from submissions.models import Analysis, Revision
    from submissions.states import UNSENT

    services.report_on_upgrade()
    run_queued(only=(services.LIST, "submissions.calculate"))
    drafts = Analysis.objects.filter(submission__state__in=UNSENT, calculation__isnull=False)
    return {
        "unfrozen": Revision.objects.filter(frozen_findings=None).count(),
        "draft_engines": sorted(set(drafts.values_list("calculation__engine_version", flat=True))),
        "told": [each.body for each in Notice.objects.filter(key__startswith="recalculated:")],
        "to_examine": sorted(set(Impact.objects.values_list("standing", flat=True))),
    }


def main(release, source, scratch):
    from mvportal.cli.support import migrate
    from mvportal.operations.backups.restoring import restore_backup
    from mvportal.operations.backups.writing import write_backup
    from tests.upgrading import valuation_lowered

    with valuation_lowered():
        if source == "database":
            load_database(release)
            migrate()
        else:
            restore_backup(release / "backup.zip")
        facts = {"next_resource": next_resource()}
        facts |= first_jobs() if source == "database" else {}
        facts["revisions"] = revisions()
        if source == "backup":
            write_backup(scratch / "again.zip")
            facts["given_out_since"] = next_resource()
            restore_backup(scratch / "again.zip", replace=True)
            facts["next_after_restoring_again"] = next_resource()
    (scratch / "facts.json").write_text(json.dumps(facts))


if __name__ == "__main__":
    django.setup()
    main(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3]))
