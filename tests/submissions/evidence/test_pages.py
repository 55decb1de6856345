import html
import re

from django.core.files.base import ContentFile
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.previews.models import Page, Preview
from programmes.pjm_ee.demo.accounts import measures_of
from reviews.privacy.reach import files_to_purge
from submissions.demo.filing import answer_sections
from submissions.drafts.attachments import attach
from submissions.evidence import preparing
from submissions.evidence.models import Passage, ViewingCopy
from submissions.evidence.searching import Search
from submissions.models import Submission
from submissions.scenarios.models import Change
from tests.api.support import file
from tests.pdfs import pdf_of


def link(page, text):
    return html.unescape(re.search(rf'href="([^"]+)">{text}', page.text)[1])


def test_a_finding_leads_to_all_its_rows_and_on_to_a_scenario(world, signed_in, monkeypatch):
    draft = world.draft()
    measures = measures_of([draft.claims.get().resource])
    world.a.upload_measures(draft, [row | {"zone": "BGE"} if at % 2 else row for at, row in enumerate(measures)])
    browser = signed_in(world.a.preparer)
    path = link(browser.get(draft.analyses.get().get_absolute_url()), "See the rows")
    assert "Show it" in browser.get(path).text
    browser.post(path)
    settle()
    assert [row.number for row in browser.get(path).context["rows"]] == list(range(3, 26, 2))

    world.a.upload_measures(draft, measures)
    monkeypatch.setattr(preparing, "LARGE_BYTES", 1)
    world.a.submit(draft)
    settle()
    browser = signed_in(world.reviewer)
    path = link(browser.get(reverse("reviews:workbench", args=[draft])), r"Measures \(result\)")
    shown = browser.get(path).context
    ranked = browser.get(path, {"of": shown["added"], "by": shown["grouped"]})
    largest = ranked.context["contributors"][0]
    narrowed = browser.get(path + link(ranked, re.escape(largest.name)))
    form = browser.get(change := link(narrowed, "Leave out or change these rows")).context["form"]
    browser.post(change, {name: form[name].value() for name in ("action", "rows", "file")} | {"reason": "Doubtful"})
    spans = Change.objects.get().record.terms["leave_out"]["rows"]
    assert {measures[row - 2]["measure"] for first, last in spans for row in range(first, last + 1)} == {largest.name}
    copies = set(ViewingCopy.objects.values_list("file", "originals"))
    assert {sha256 for copy in copies for sha256 in copy} <= files_to_purge(Submission.objects.all())


def test_documents_are_read_beside_their_question_and_found_by_those_who_may_see_them(world, signed_in):
    draft, by = world.draft(), world.a.preparer
    survey = ContentFile(pdf_of("Cover", "The icemaker at the\nCafé was removed."), name="survey.pdf")
    attach(draft, "equipment", [survey], by=by)
    answer_sections(draft, {"equipment": {"history": "One icemaker, from 1998."}}, by=by)
    settle()

    def found(user, words):
        return [(hit.kind, hit.revision, hit.page) for hit in Search(user, words)[:9]]

    assert found(by, "ICEMAKER") == [("answer", None, None), ("document", None, 2)]
    assert found(world.reviewer, "icemaker") == []
    world.a.submit(draft)
    browser, comment = signed_in(world.reviewer), reverse("reviews:comment", args=[draft])
    given = {"text": "Which icemaker?", "audience": "internal"}
    assert "Which icemaker?" in browser.post(comment, given | {"files": [file(b"", "empty.txt")]}).text
    browser.post(comment, given | {"files": [file(b"Their icemaker runs.", "visit.txt")]})
    settle()
    theirs = [("answer", 1, None), ("document", 1, 2)]
    assert found(world.reviewer, "icemaker") == [theirs[0], ("comment", None, None), theirs[1], ("document", 1, 1)]
    assert [found(each, "icemaker") for each in (by, world.b.officer, world.auditor)] == [theirs, [], []]
    assert [len(found(by, each)) for each in ('"the CAFÉ was"', '"café the"', "icemaker 1998")] == [1, 0, 1]

    hit = browser.get(reverse("evidence:search"), {"q": "removed café"})
    page = browser.get(link(hit, "survey.pdf, page 2"))
    assert "One icemaker, from 1998." in page.text
    assert "<mark>removed</mark>" in page.text
    image = browser.get(re.search(r'<img class="page" src="([^"]+)"', page.text)[1])
    assert (image["Content-Type"], image.getvalue()[8:12]) == ("image/webp", b"WEBP")

    Passage.objects.all().delete()
    preparing.index_earlier_revisions()
    assert found(by, "icemaker") == theirs
    kept = [
        *Page.objects.exclude(image=None).values_list("image", flat=True),
        *Preview.objects.values_list("pk", flat=True),
    ]
    assert set(kept) <= files_to_purge(Submission.objects.all())
