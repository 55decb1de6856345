import io
import json

from django.urls import reverse

from programmes.pjm_ee.demo.accounts import measures_of
from reviews.assignment import grant_access
from reviews.audits.demo import filled_sheet
from reviews.audits.fieldwork import draw_sample, upload_field_sheet
from reviews.audits.opening import assign_audit
from reviews.coverage.services import upload_documents
from reviews.packages.building import build
from reviews.packages.scopes import scope_for
from submissions.comments import add_comment
from submissions.demo import data, filing
from submissions.states import State
from tests.reviews.audits.support import finalised, fresh, opened, paper
from tests.reviews.coverage.support import approved_with_documents
from tests.reviews.packages.support import built, edited, members_of, named, signed_again, verified

PLANTED = ("Okapi", "Quagga", "Zebu", "Dugong", "7741993", "078-05-1120", "19147")


def redacted(subject, user):
    target = io.BytesIO()
    build(scope_for(user, subject, redacted=True), target)
    return members_of(target)


def planted_in(members):
    return [
        (word, name)
        for word in PLANTED
        for name, content in members.items()
        if word.lower().encode() in (name.encode() + content).lower()
    ]


def with_customers_everywhere(world):
    provider = world.a
    resource = provider.resource("Okapi Hospital", "PECO", world.auction.year - 1)
    draft, rows = provider.answered("Lamps at Okapi", world.auction, [resource]), measures_of([resource])
    for number, row in enumerate(rows):
        row |= {"site": f"Quagga {number}", "address": f"{number} Zebu Lane", "account": f"7741993{number:02}"}
        row |= {
            "measure": "Lamps for Dugong",
            "zip": "19147",
            "status": "Done, says Zebu",
            "Dugong's SSN": "078-05-1120",
        }
    table = b"Prepared for Quagga Mills\n" + data.measures_csv(rows)
    filing.calculate_with(draft, "stipulated", by=provider.preparer, files={"measures": ("Dugong.csv", table)})
    upload_documents(draft, [paper("Zebu contract.txt")], by=provider.preparer)
    provider.claim(draft)
    provider.submit(draft)
    add_comment(draft, by=world.reviewer, text="Is Quagga still open?", audience="shared")
    return world.decided(draft, State.APPROVED, reason="Zebu confirmed it.")


def test_no_byte_of_a_redacted_package_names_a_customer_and_it_recomputes(world, tmp_path):
    plan = with_customers_everywhere(world)
    audit = opened(world, plan)
    assign_audit(audit, world.reviewer, by=world.reviewer)
    draw_sample(audit, by=world.reviewer)
    faults = [
        {"found_quantity": "", "not_reached": "Zebu Lane does not exist", "notes": "Asked Dugong"},
        {"contract_seen": "No"},
    ]
    upload_field_sheet(audit, filled_sheet(fresh(audit), faults=faults), by=world.reviewer)
    finalised(world, fresh(audit))
    whole, members = built(plan, world.reviewer), redacted(plan, world.reviewer)
    assert ({word for word, _ in planted_in(whole)}, planted_in(members)) == (set(PLANTED), [])

    report, full = verified(members, tmp_path), verified(whole, tmp_path)
    assert (report.verified, json.loads(members["manifest.json"])["redaction"]["carried"]) == (True, {})
    assert [row[1:] for each in report.comparisons for row in each.rows] == [
        row[1:] for each in full.comparisons for row in each.rows
    ]
    assert "This package is redacted" in report.as_text()
    assert json.loads(whole["manifest.json"])["version"] == 1

    def uploads(package):
        return {name for name in package if name.startswith("files/")}

    assert uploads(members) == uploads(redacted(plan, world.reviewer))
    assert not uploads(members) & uploads(redacted(plan, world.a.officer))
    forged = edited(members, named(members, "decisions.json"), lambda each: each[0]["values"][0].update(calculated=9))
    assert not verified(signed_again(forged), tmp_path).verified


def test_an_audit_of_one_resource_shows_only_its_customers(world, signed_in, tmp_path):
    audited, other = world.resource(), world.resource()
    plan, firm = approved_with_documents(world, [audited, other]), world.auditor.memberships.get().organisation
    assign_audit(opened(world, plan), firm, by=world.reviewer)
    client, revision = signed_in(world.auditor), plan.revision
    own, others = (measures_of([each])[0]["account"] for each in (audited, other))
    closed = [
        *(reverse("submissions:revision_file", args=[plan, 1, file.sha256]) for file in revision.content.files),
        reverse("submissions:revision_table", args=[plan, 1, revision.content.calculations[0].id, "measures"]),
        reverse("coverage:rows", args=[plan, 1, other.pk]),
        reverse("coverage:document", args=[plan, 1, other.pk, 30, 1]),
    ]
    assert {client.get(path).status_code for path in closed} == {403}
    assert own in client.get(reverse("coverage:rows", args=[plan, 1, audited.pk])).text
    assert others not in client.get(revision.get_absolute_url()).text
    members = built(plan, world.auditor)
    assert verified(members, tmp_path).verified
    assert others.encode() not in b"".join(members.values())
    grant_access(plan, firm, by=world.reviewer)
    assert client.get(closed[0]).status_code == 200


def test_a_resources_package_says_what_it_lacks(world, tmp_path):
    resource = world.resource()
    denied, approved = world.denied(resources=[resource]), world.approved(resources=[resource], title="Again")
    grant_access(approved, world.auditor.memberships.get().organisation, by=world.reviewer)
    report = verified(built(resource, world.auditor), tmp_path)
    assert (report.verified, report.title.startswith("Part of the life")) == (True, True)
    assert report.notes == [
        f"This is not the whole record. It lacks: {denied.kind.label}, {denied.occasion}, "
        "revision 1 (not open to the reader)."
    ]
