"""Audit packages and the search for double claims know nothing of this program, and must work for it."""

import zipfile

import pytest

from calculations.records.packages.verifying import verify
from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.isone.audits import services
from programmes.isone.demo import accounts, data
from programmes.isone.months.acceptance import accept_months
from reviews.packages.exporting import export
from submissions.demo import filing
from submissions.demo.data import measures_csv
from tests.programmes.isone.region import JULY, PLANNING_DAY, YEAR, on


def test_a_resources_package_verifies_with_its_system_load_and_its_audit(region, tmp_path):
    accounts.publish_load(JULY, by=region.reviewer)
    region.accepted(region.peaker)
    audit = services.open_audit(region.peaker, by=region.reviewer, window_start=JULY.first)
    services.hold_audit(audit, by=region.reviewer, held_on=JULY.last)
    services.evaluate_audit(audit, by=region.reviewer)
    settle()
    services.complete_audit(audit, by=region.reviewer, conclusion="As reported.")
    package = export(region.peaker, tmp_path)
    assert verify(package).problems == []
    with zipfile.ZipFile(package) as archive:
        assert {name.rpartition("/")[2] for name in archive.namelist()} >= {
            "system-load-2024-07.csv",
            f"isone-audit-{audit.pk}.json",
        }


def test_a_rivals_claim_to_the_same_sites_is_found(region):
    rival = accounts.Provider("B", YEAR - 2)
    resource = rival.resource("Borrowed", "CT", "efficiency")
    rows = [row | {"resource": "Borrowed"} for row in data.measures_of([region.lights], YEAR - 2)]
    files = {"measures": ("measures.csv", measures_csv(rows))}
    with on(PLANNING_DAY):
        accounts.approve(rival.submit(rival.plan(resource, region.auction)), by=region.reviewer)
    rival.asset(resource, JULY.first)
    region.accepted(region.lights)
    with on("2024-08-02"):
        report = rival.month(resource, JULY)
        filing.calculate_with(report, "month_efficiency", by=rival.preparer, files=files)
        filing.claim_as_calculated(report, by=rival.preparer)
        rival.submit(report)
    assert accept_months([report.revision_id], by=region.reviewer).left == [
        (report.revision, "Some of its measures may be claimed twice.")
    ]
    with pytest.raises(Refusal, match="Double claims"):
        accounts.approve(report, by=region.reviewer)
