"""An approved report whose rows can be ruled on, and ways to read what the portal shows."""

import csv
import html
import io
import re
from decimal import Decimal

from django.utils.html import strip_tags

from programmes.pjm_ee.demo import steps
from reviews.double_claims.resolving import resolve
from reviews.double_claims.selectors import matches_of
from tests.programmes.pjm_ee.lifecycle import REPORT_DUE, YEAR, approved_plan, commit, rows
from tests.reviews.packages.support import built, verified
from tests.sharing import shared

TWICE = {"address": "77 Quarry Road", "account": "8800412", "serial_number": "CH-4410-77"}


@shared
def reported(world):
    """The report, `east` and `west`: 10 MW in summer and 8 MW in winter each.

    `east` has 8 MW of annual UCAP at $100, and two of its rows, of 1 MW each, were found to be different installations.
    """
    plan, east, west = approved_plan(world.a, "PECO", "COMED")
    commit(world, plan.auction, east, 8)
    with steps.on(REPORT_DUE):
        draft = steps.follow(world.a, plan, "initial-report", YEAR)
        blank = dict.fromkeys(TWICE, "")
        alike = [row | TWICE for row in rows([east, east], 1)]
        world.a.upload_measures(draft, [*alike, *(row | blank for row in (*rows([east], 8), *rows([west])))])
        world.a.claim(draft)
        report = world.a.submit(draft)
    with steps.on(REPORT_DUE, 1):
        rule(world, report, "distinct")
        return steps.decided(report), east, west


def rule(world, submission, outcome):
    revision = submission.revision
    return resolve(revision, matches_of(revision), by=world.reviewer, outcome=outcome, note="Seen on site.")


def text_of(response):
    assert response.status_code == 200
    return " ".join(html.unescape(strip_tags(response.text.replace("<", " <"))).split())


def csv_of(response):
    return list(csv.DictReader(io.StringIO(b"".join(response.streaming_content).decode("utf-8-sig"))))


def figures_in(answer):
    return {each["key"]: Decimal(each["value"]) for each in answer["figures"]}


def previewed(client, path, data):
    """Sends a form as a browser does. Gives the preview's text, and a function that presses the button again."""
    page = client.post(path, data | {"previewed": ""})
    seen = re.search(r'name="previewed" value="(\w+)"', page.text)[1]
    return text_of(page), lambda: client.post(path, data | {"previewed": seen})


def verified_package(submission, user, folder):
    members = built(submission, user)
    report = verified(members, folder)
    assert report.verified, report.as_text()
    return members
