"""One real package, and every way of tampering with it."""

import json
import os
import random
import subprocess
import sys
import zipfile
from collections import Counter
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.db import transaction

from calculations.records.history import FIRST_LINK, Entry
from calculations.records.packages.verifying import verify
from mvportal.cli import main
from mvportal.history.models import Event
from reviews.packages.signing import fingerprint
from submissions.states import State
from tests.reviews.packages.support import built, edited, members_of, named, signed_again, verified, zipped
from tests.world import World

pytestmark = [pytest.mark.django_db, pytest.mark.once]

KINDS = [
    "content.json",
    "certification.json",
    "decisions.json",
    "certificate.pdf",
    "/measures.csv",
    "tables/measures.csv",
    ".request.json",
    ".result.json",
    ".jsonl",
    "index.html",
    "index.css",
    "public-key.pem",
    "manifest.json",
    "manifest.sig",
]


@pytest.fixture(scope="module")
def made(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        world = World()
        plan = world.submitted(times=1.2)
        values = {"nominated_mw": Decimal("0.4"), "capacity_performance_mw": Decimal("0.3")}
        world.decided(plan, State.APPROVED_REDUCED, reason="Too high.", values={plan.claims.get().resource_id: values})
        result = SimpleNamespace(
            members=built(plan),
            own=built(plan, world.a.officer),
            receipt=Event.objects.get(chain=plan.chain, action="submit").hash,
            decided=plan.decision.values.get(key="nominated_mw"),
        )
        transaction.set_rollback(True)
    return result


def places(report):
    assert not report.verified
    return " ".join(f"{problem.where} {problem.what}" for problem in report.problems)


def test_it_prints_claimed_recomputed_and_approved_side_by_side(made, tmp_path, capsys):
    assert main(["verify", str(zipped(made.members, tmp_path))]) == 0
    printed = capsys.readouterr().out
    row = next(line for line in printed.splitlines() if "Nominated EE Value" in line)
    assert row.split()[-6::2] == [f"{made.decided.claimed:.3f}", f"{made.decided.calculated:.3f}", "0.400"]
    assert "only with its own key" in printed


def test_a_key_can_be_given_as_a_fingerprint_or_a_file(made, tmp_path, capsys):
    package = str(zipped(made.members, tmp_path))
    (tmp_path / "key.pem").write_bytes(made.members["public-key.pem"])
    for key in (fingerprint().upper(), str(tmp_path / "key.pem")):
        assert main(["verify", package, "--key", key, "--receipt", made.receipt, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["key_given"]
    assert main(["verify", package, "--key", "0" * 64]) == 1
    assert [main(["verify", package, "--key", key]) for key in ("nonsense", package, "")] == [2, 2, 2]
    assert main(["verify", str(tmp_path / "absent.zip")]) == 2


def test_it_needs_no_database_data_folder_or_network(made, tmp_path):
    script = (
        "import sys; from mvportal.cli import main\n"
        "sys.addaudithook(lambda event, _: event.startswith('socket.') and sys.exit(event))\n"
        "sys.exit(main(sys.argv[1:]) or 'django.db' in sys.modules)"
    )
    command = [sys.executable, "-c", script, "verify", zipped(made.members, tmp_path)]
    bare = {"TMPDIR": str(tmp_path), "PYTHONPATH": str(Path(__file__).parents[3])}
    done = subprocess.run(command, cwd=tmp_path, env=bare, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert os.listdir(tmp_path) == ["package.zip"]  # noqa: PTH208


def test_each_request_runs_in_the_unzipped_folder(made, tmp_path, capsys):
    zipfile.ZipFile(zipped(made.members, tmp_path)).extractall(tmp_path / "out")
    requests = list(tmp_path.glob("out/calculations/*.request.json"))
    assert len(requests) == 2
    for request in requests:
        assert main(["calc", str(request), "--json"]) == 0
        stored = json.loads(request.with_name(request.name.replace("request", "result")).read_text())
        assert json.loads(capsys.readouterr().out)["values"] == stored["values"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_changed_or_missing_member_fails_by_name(made, tmp_path, kind):
    name = named(made.members, kind)
    content = bytearray(made.members[name])
    content[len(content) // 2] ^= 1
    assert name in places(verified(made.members | {name: bytes(content)}, tmp_path))
    rest = {each: content for each, content in made.members.items() if each != name}
    assert f"{name} is missing" in places(verified(rest, tmp_path))


def test_an_added_member_fails_by_name_and_nothing_is_run(made, tmp_path):
    report = verified(made.members | {"files/extra.csv": b"1"}, tmp_path)
    assert "files/extra.csv was added" in places(report)
    assert not report.comparisons


def test_zipping_it_again_with_folders_does_no_harm(made, tmp_path):
    assert verified({"files/": b""} | made.members, tmp_path).verified


def test_a_forgers_signature_passes_only_without_the_portals_key(made, tmp_path):
    forged = signed_again(made.members)
    assert verified(forged, tmp_path).verified
    assert "is not the key that you gave" in places(verified(forged, tmp_path, key=fingerprint()))


@pytest.mark.parametrize(
    ("kind", "change", "said"),
    [
        ("content.json", lambda it: it.update(title="Another"), "is not what the officer certified"),
        ("certification.json", lambda it: it.update(officer="Another"), "is not the certification"),
        ("certification.json", lambda it: it["statements"].pop(), "is not the certification"),
        ("decisions.json", lambda it: it[0]["values"][0].update(approved="9"), "does not hold the decisions"),
        ("decisions.json", lambda it: it[0]["values"][0].update(claimed="9"), "does not hold the decisions"),
        ("decisions.json", lambda it: it[0].update(outcome="approved"), "does not hold the decisions"),
        ("decisions.json", lambda it: it.clear(), "does not hold the decisions"),
        ("decisions.json", lambda it: it[0]["values"][0].update(calculated=9), "rests on another figure"),
        ("decisions.json", lambda it: it[0].pop("values"), "is not in its format"),
        (".request.json", lambda it: it.update(measures="/elsewhere.csv"), "is not the request that is on record"),
        (".result.json", lambda it: it["values"].update(summer_kw=9), "does not recompute: summer_kw is 9"),
        (".result.json", lambda it: it["values"].clear(), "does not recompute"),
    ],
)
def test_an_altered_record_fails_even_when_it_is_signed_again(made, tmp_path, kind, change, said):
    name = named(made.members, kind)
    assert f"{name} {said}" in places(verified(signed_again(edited(made.members, name, change)), tmp_path))


@pytest.mark.parametrize(
    ("kind", "said"),
    [
        ("/measures.csv", "is not the file that was uploaded"),
        ("tables/measures.csv", "does not recompute"),
        ("decision.pdf", "is not a document that the history records"),
        (".jsonl", "does not end at the head"),
    ],
)
def test_a_shortened_file_fails_even_when_it_is_signed_again(made, tmp_path, kind, said):
    name = named(made.members, kind)
    shortened = b"".join(made.members[name].splitlines(keepends=True)[:-1])
    assert f"{name} {said}" in places(verified(signed_again(made.members | {name: shortened}), tmp_path))


def test_the_last_digits_of_a_result_may_differ(made, tmp_path):
    def nudge(result):
        result["values"]["summer_kw"] *= 1 + 1e-12

    assert verified(signed_again(edited(made.members, named(made.members, ".result.json"), nudge)), tmp_path).verified


def with_links(members, links):
    lines = b"".join(json.dumps(link).encode() + b"\n" for link in links)
    return members | {named(members, ".jsonl"): lines}


def links_of(members):
    return [json.loads(line) for line in members[named(members, ".jsonl")].splitlines()]


def test_a_change_cannot_hide_behind_a_sealed_entry(made, tmp_path):
    links = links_of(made.members)
    assert "body" in links[1]["entry"]
    links[0]["entry"]["actor"] = "Somebody else"
    links[0]["hash"] = links[1]["entry"]["previous"] = Entry(**links[0]["entry"]).hash
    assert "entry 2 was changed" in places(verified(signed_again(with_links(made.members, links)), tmp_path))


def test_only_a_receipt_shows_a_history_that_was_rewritten_whole(made, tmp_path):
    links, previous = links_of(made.own), FIRST_LINK
    links[0]["entry"]["actor"] = "Somebody else"
    for link in links:
        link["entry"]["previous"] = previous
        link["hash"] = previous = Entry(**link["entry"]).hash

    def move_head(manifest):
        next(iter(manifest["chains"].values()))["hash"] = previous

    rewritten = signed_again(edited(with_links(made.own, links), "manifest.json", move_head))
    assert verified(rewritten, tmp_path).verified
    assert "is in no chain" in places(verified(rewritten, tmp_path, receipts=[made.receipt]))


def test_a_later_version_is_named(made, tmp_path):
    later = edited(made.members, "manifest.json", lambda manifest: manifest.update(version=3))
    assert "is of version 3" in places(verified(later, tmp_path))


def test_a_damaged_zip_fails_or_holds_the_same_files(made, tmp_path):
    """The last bytes are the zip's directory. Some, such as the dates, can change without harm to any file."""
    path, chance, verdicts = zipped(made.members, tmp_path), random.Random(1), Counter()
    whole = path.read_bytes()
    for _ in range(60):
        raw = bytearray(whole)
        raw[-chance.randint(1, 2500)] ^= chance.randint(1, 255)
        path.write_bytes(raw)
        verdicts[passed := verify(path).verified] += 1
        assert not passed or members_of(path) == made.members
    assert min(verdicts[True], verdicts[False]) >= 5
