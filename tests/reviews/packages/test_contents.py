"""What each reader's package holds."""

import json
import re
from html import unescape
from urllib.parse import unquote

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command

from reviews.assignment import grant_access
from submissions.comments import add_comment
from submissions.drafts.attachments import attach
from submissions.states import State
from submissions.workflow import steps
from tests.reviews.packages.support import built, verified


def text_of(members):
    return (b" ".join(members.values()) + " ".join(members).encode()).decode(errors="replace")


def revisions_in(members):
    return [listing["revisions"] for listing in json.loads(members["manifest.json"])["submissions"]]


def test_each_reader_gets_only_what_the_pages_show_them(world, tmp_path):
    world.approved(world.b, title="Rival secret")
    plan = world.denied()
    add_comment(plan, by=world.reviewer, text="Internal secret", audience="internal")
    add_comment(plan, by=world.reviewer, text="Shared remark")
    grant_access(plan, world.auditor.memberships.get().organisation, by=world.reviewer)
    plan = steps.reopen(plan, "correct", by=world.a.preparer)
    waiting = steps.request_certification(plan, by=world.a.preparer)
    plan = steps.return_to_draft(waiting, by=world.a.officer, reason="Draft secret")
    attach(plan, "equipment", [ContentFile(b"Undecided secret", name="later.txt")], by=world.a.preparer)
    world.a.submit(plan)
    add_comment(plan, by=world.reviewer, text="Undecided remark")

    words = ["Shared remark", "Undecided secret", "Undecided remark", "Draft secret"]
    readers = [(world.a.preparer, 4, [1, 2]), (world.reviewer, 3, [1, 2]), (world.auditor, 1, [1]), (None, 1, [1])]
    for reader, seen, numbers in readers:
        members = built(plan, reader)
        text = text_of(members)
        assert [word for word in words if word in text] == words[:seen], reader
        assert not [word for word in ("Internal secret", "Rival secret", "Provider B") if word in text]
        assert revisions_in(members) == [numbers]
        assert verified(members, tmp_path).problems == []


def test_a_resources_package_has_every_submission_that_the_reader_may_read(world, tmp_path):
    resource = world.resource()
    first = world.submitted(resources=[resource])
    steps.withdraw(first, by=world.a.officer, reason="Filed too soon.")
    second = world.approved(resources=[resource])
    world.decided(
        second,
        State.DENIED,
        reason="Overlooked.",
        supersedes=second.decision_id,
        inadequacies={"metering": "Too brief."},
    )
    grant_access(second, world.auditor.memberships.get().organisation, by=world.reviewer)
    for reader, submissions, chains in [(world.a.officer, 2, 3), (world.reviewer, 2, 3), (world.auditor, 1, 1)]:
        members = built(resource, reader)
        assert len(revisions_in(members)) == submissions
        assert len(json.loads(members["manifest.json"])["chains"]) == chains
        report = verified(members, tmp_path)
        assert report.problems == []
        assert report.comparisons[-1].title.endswith("denied")


def test_the_index_leads_from_a_figure_to_its_files_with_nothing_from_outside(world):
    plan = world.draft(title="<script>alert(1)</script>")
    attach(plan, "equipment", [ContentFile(b"sheet", name="50% & #1 é.txt")], by=world.a.preparer)
    members = built(world.decided(world.a.submit(plan), State.APPROVED))
    page = members["index.html"].decode()
    links = {unescape(link) for link in re.findall(r'(?:href|src)="([^"]*)"', page)}
    assert {link[1:] for link in links if link.startswith("#")} <= set(re.findall(r' id="([^"]*)"', page))
    files = {unquote(link) for link in links if not link.startswith("#")}
    assert files == set(members) - {"index.html", "manifest.sig", "public-key.pem"}
    assert "<script" not in page

    approved = plan.decision.values.first().approved
    anchor = re.search(rf'<a href="#([^"]*)"><strong>{approved:.3f}', page)[1]
    for expected in ('class="steps"', "measures.csv</a>"):
        section = page.partition(f'id="{anchor}"')[2].partition("</section>")[0]
        assert expected in section
        anchor = next(iter(re.findall(r'href="#([^"]*)"', section)), None)


def test_a_file_that_changed_in_storage_is_not_signed_and_the_rest_are_exported(world, tmp_path, capsys):
    draft, sound = world.draft(), world.approved()
    attach(draft, "equipment", [ContentFile(b"about to be spoilt", name="sheet.txt")], by=world.a.preparer)
    location = draft.attachments.get(slot="equipment").file.location
    world.decided(world.a.submit(draft), State.APPROVED)
    default_storage.save(location, ContentFile(b"spoilt"))
    with pytest.raises(CommandError, match="1 of 2 packages"):
        call_command("export_packages", tmp_path)
    assert "sheet.txt has changed in the portal's storage" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == [f"{sound}.zip"]
