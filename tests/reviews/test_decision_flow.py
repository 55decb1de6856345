"""From the checklist to the decision: nothing that a reviewer marked or typed is passed over."""

from datetime import timedelta

import pytest
from django.urls import reverse

from mvportal.history.models import Event
from mvportal.refusals import Refusal
from reviews.checklist import VALUES, mark_section
from submissions.comments import add_comment
from submissions.deadlines import Deadlines
from submissions.demo import filing
from submissions.discretion import rivals_named
from submissions.histories import history_for
from submissions.states import State
from submissions.waivers import grant_waiver
from submissions.workflow import steps


def path(name, submission, *more):
    return reverse(f"reviews:{name}", args=[submission.reference, *more])


def test_a_plan_is_read_in_groups_and_no_note_is_lost(world, signed_in):
    plan, client = world.submitted(), signed_in(world.reviewer)
    mark_section(plan.revision, "metering", by=world.reviewer, verdict="inadequate", note="Who calibrates?")
    groups = client.get(path("workbench", plan)).context["groups"]
    assert [part.key for group in groups for part in group.parts if not part.is_open] == ["metering"]
    assert len(groups) <= 6
    assert "Nobody has marked" in client.get(path("decide", plan)).text

    typed = {"noted": ["metering", VALUES], "note": ["The annex is silent too.", "Sums checked."]}
    for group in groups:
        client.post(path("mark_read", plan, 1), {"sections": [part.key for part in group.parts], **typed})
    marks = {mark.section: (mark.verdict, mark.note) for mark in plan.revision.marks.all()}
    assert marks["metering"] == ("inadequate", "Who calibrates?\n\nThe annex is silent too.")
    assert marks[VALUES] == ("adequate", "Sums checked.")
    assert "Nobody has marked" not in client.get(path("decide", plan)).text

    approval = {"revision": 1, "outcome": "approved"}
    assert "is marked not adequate" in client.post(path("decide", plan), approval).text
    assert client.post(path("decide", plan), approval | {"overruled": "inadequate:metering"}).status_code == 302
    assert "Who calibrates?" in Event.objects.get(action="overrule").detail_json
    assert "adequate" not in str(list(history_for(plan, world.a.officer).values()))
    late = client.post(path("decide", plan), approval | {"reason": "Typed at length"}, follow=True)
    assert "You had written: “Typed at length”" in late.text


def test_a_stale_form_is_brought_up_to_date_and_a_correction_shows_what_changed(world, signed_in):
    plan, client = world.denied(), signed_in(world.reviewer)
    draft = steps.reopen(plan, "correct", by=world.a.preparer)
    filing.answer_sections(draft, {"metering": {"who": "A laboratory."}}, by=world.a.preparer)
    world.a.submit(draft)
    groups = client.get(path("workbench", plan)).context["groups"]
    assert [part.key for group in groups for part in group.parts if part.changed] == ["metering"]

    stale = client.post(path("decide", plan), {"revision": 1, "outcome": "approved", "reason": "Typed at length"})
    form = stale.context["form"]
    assert "Revision 2 has come in since" in stale.text
    assert (form["revision"].value(), form["reason"].value(), form["outcome"].value()) == (2, "Typed at length", None)


def test_a_rivals_name_is_not_sent_to_a_provider_unasked(world, signed_in):
    ours, theirs = world.submitted(), world.submitted(world.b)
    rival, own = (each.revision.resources.get().name for each in (theirs, ours))
    unfiled = world.resource(world.b).name
    text = f"{own} overlaps {rival.upper()} of provider  b, and {unfiled}. See {rival}0."
    assert rivals_named(ours, [text], by=world.reviewer) == ["Provider B", rival]
    add_comment(ours, by=world.reviewer, text=text, audience="internal")
    with pytest.raises(Refusal, match="Take out"):
        world.decided(ours, State.DENIED, inadequacies={"metering": f"As in {theirs}."})

    client, comment = signed_in(world.reviewer), {"text": f"Is this {rival}?", "audience": "shared"}
    asked = client.post(path("comment", ours), comment).text
    assert all(words in asked for words in (f"Is this {rival}?</textarea>", "Send it as written"))
    client.post(path("comment", ours), comment | {"discreet": "on"})
    assert ours.comments.filter(audience="shared").count() == 1


def test_the_workbench_shows_a_waiver(world, signed_in):
    plan = world.submitted()
    until = Deadlines().to_file(plan).day + timedelta(9)
    terms = {"deadline": plan.kind.file_by, "until": until, "reason": "A flood."}
    grant_waiver(plan.organisation, plan.occasion, by=world.administrator, **terms)
    assert "<strong>Waiver.</strong>" in signed_in(world.reviewer).get(path("workbench", plan)).text
