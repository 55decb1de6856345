"""Uses the plug-in, with the names of release 89eef69. Never bring it up to date."""

import json
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from api.v1.programmes.coned_nws import get_nws_season
from django.test import Client
from submissions.workflow.door import locked

from api.v1 import OPERATIONS
from mvportal.demo import loading
from mvportal.jobs.definitions import routines
from mvportal.refusals import Refusal
from programmes.coned_nws.demo import cast
from reviews.decisions import supported_values
from reviews.packages.exporting import export
from reviews.reports.dates import dates_for
from submissions.checks import Flag, findings_for
from submissions.dossiers import Dossier, Line
from submissions.models import Submission
from tests.released.plug_in.parts import called


def run():
    loading.load(lambda said: None, only=["95"])
    plan, reviewer, participant = Submission.objects.get(), cast.reviewer(), cast.Participant("A")
    dossier = Dossier.of_revision(plan.revision)
    assert isinstance(dossier.lines[0], Line)
    assert callable(locked)
    assert get_nws_season in [operation.handler for operation in OPERATIONS]
    routines["lapse unsent submissions"]()

    supported_values(dossier)
    with suppress(Refusal):
        cast.approve(plan, by=reviewer)
    refused_at_first = not plan.revision.decisions.exists()
    cast.approve(plan, by=reviewer)
    readings = loading.examples["plug-in.csv"].make()
    season = participant.upload(plan.claims.get().resource, plan.year.first, "day.csv", readings)
    dates_for(reviewer)
    dates_for(participant.preparer)
    with TemporaryDirectory() as folder:
        export(plan, Path(folder))

    browser = Client()
    browser.force_login(participant.preparer)
    browser.get(f"/submissions/{season.reference}/workbooks/plug-in.xlsx")
    browser.force_login(reviewer)
    seen = {
        "called": sorted(called),
        "findings": [each.code for each in findings_for(dossier) if isinstance(each, Flag)],
        "refused_at_first": refused_at_first,
        "workbench": browser.get(f"/reviews/{plan.reference}/").text,
    }
    json.dump(seen, sys.stdout)
