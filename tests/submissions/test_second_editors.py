"""Two people with one section open, and a page that is sent again."""

import re

from django.urls import reverse

from submissions.drafts.sections import save_section, section_of


def opened(client, path):
    """What the page would send if nothing were changed, apart from its tables."""
    form = client.get(path).context["form"]
    return {field.name: field.value() for field in form if isinstance(field.value(), str | int)}


def test_people_who_edit_different_questions_keep_each_others_answers(world, signed_in):
    draft = world.a.start("Plan", world.auction, [world.resource()])
    section, path = section_of(draft, "description"), reverse("submissions:section", args=[draft, "description"])
    save_section(draft, section, {"goals": "Old goals", "standards": "Old codes"}, by=world.a.officer, version=0)
    client = signed_in(world.a.preparer)
    page = opened(client, path)
    theirs = {"goals": "Their goals", "application": "Theirs", "reductions": [{"application": "Lamps"}]}
    save_section(draft, section, theirs, by=world.a.officer, version=1)

    assert client.post(path, page | {"standards": ""}).status_code == 302
    saved = draft.sections.get(key="description").answers
    assert (saved["goals"], saved["application"], saved["standards"]) == ("Their goals", "Theirs", None)
    assert len(saved["reductions"]) == 1

    clash = client.post(path, page | {"goals": "My goals", "standards": ""})
    assert [each.text for each in clash.context["outcome"].clash] == ["Their goals"]
    again = clash.context["form"].data
    assert (again["goals"], again["application"], again["reductions-1-application"]) == ("My goals", "Theirs", "Lamps")
    client.post(path, again.dict())
    assert draft.sections.get(key="description").answers == saved | {"goals": "My goals"}

    # A page that does not say what it showed blanks nothing either.
    client.post(path, {"version": 1, "standards": "New codes"})
    assert draft.sections.get(key="description").answers == saved | {"goals": "My goals", "standards": "New codes"}
    cells = re.findall(r'<input[^>]* name="reductions-[^>]*>', client.get(path).text)
    assert {'autocomplete="off"' in cell for cell in cells} == {True}, "Back would refill renumbered rows."
