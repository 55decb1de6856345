import pytest
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.refusals import Refusal, Stale
from submissions.dossiers import Dossier
from submissions.drafts.analyses import add_analysis
from submissions.mappings.services import save_mapping
from submissions.register import services
from submissions.register.drawing import order_draw
from submissions.register.models import Version
from submissions.register.selectors import drawn_version
from tests.submissions.libraries.made import published
from tests.submissions.register.made import applied, export, imported
from tests.trackers import HEADINGS, tracker


def summer_kw(dossier):
    return dossier.workings[0].result.values["summer_kw"]


def test_from_an_export_to_a_revision_that_keeps_what_it_drew(world, signed_in):
    provider, resource = world.a, world.resource()
    period, client = resource.installation_period, signed_in(provider.preparer)
    content, kw = tracker(40, ["PECO"], period.start)
    later = tracker(3, ["PECO"], (period + 1).start)[0].replace(b"P-0", b"Q-0").partition(b"\n")[2]
    save_mapping(provider.organisation, "Ours", HEADINGS, {"saved_per": "row"}, by=provider.preparer)

    home = client.get(reverse("register:list")).url
    preview = client.post(home, {"file": export(content + later), "whole": "whole"}).url
    assert client.post(home, {"file": export(content + later), "whole": "whole"}).url == preview
    assert "Waiting for a worker" in client.get(preview).text
    settle()
    page = client.get(preview)
    assert [move.after.summer_kw for move in page.context["moves"]] == [pytest.approx(kw)]
    assert f"installation period {period + 1}" in page.text
    assert "saved mapping “Ours”" in page.text
    for _ in range(2):
        assert client.post(f"{preview}apply/").url == home
    assert "<svg" in client.get(home).text
    assert [row["row_id"] for row in client.get(f"{home}rows/", {"q": "q-000001 MILL"}).context["page"]] == ["Q-000001"]

    with pytest.raises(Refusal, match="nothing changes"):
        applied(provider, content + later)
    assert Version.objects.count() == 1

    draft = provider.answered("Drawn", world.auction, [resource])
    analysis = add_analysis(draft, "stipulated", by=provider.preparer)
    client.post(reverse("register:draw", args=[draft.reference, analysis.pk]))
    settle()
    assert summer_kw(Dossier.of_draft(draft)) == pytest.approx(kw)

    overtaken = imported(provider, content)
    applied(provider, tracker(20, ["PECO"], period.start)[0])
    with pytest.raises(Stale):
        services.apply_import(overtaken, by=provider.preparer)
    assert "now at version 2" in client.get(draft.get_absolute_url()).text
    provider.claim(draft)
    frozen = Dossier.of_revision(provider.submit(draft).revision)
    assert summer_kw(frozen) == pytest.approx(kw)
    assert [file.name for file in frozen.content.calculations[0].files] == [f"{resource} - register version 1.csv"]


def test_how_an_export_is_read_is_said_once_and_its_library_goes_with_the_rows(world, signed_in):
    provider, resource = world.a, world.resource()
    library, client, day = (
        published(provider.preparer),
        signed_in(provider.preparer),
        resource.installation_period.start,
    )
    content = f"Job,Area,Code,Qty,Install date\nJ1,PECO,LED-1,1000,{day}\nJ2,PECO,VFD-1,10,{day}\n"
    refused = imported(provider, content)
    assert "cannot be applied yet" in client.get(refused.get_absolute_url()).text
    answers = {
        "whole": "whole",
        "id_column": "Job",
        "library": library.pk,
        "column-1": "zone",
        "column-2": "measure_code",
    }
    again = client.post(refused.get_absolute_url(), answers).url
    settle()
    client.post(f"{again}apply/")

    version = applied(provider, content.replace(",1000,", ",2000,"))
    assert version.source.values["changed"] == {
        "rows": 1,
        "summer_kw": pytest.approx(30),
        "winter_kw": pytest.approx(24),
    }
    with pytest.raises(Refusal, match="whole tracker"):
        imported(provider, content, whole=False, library=None)

    draft = provider.start("Drawn", world.auction, [resource])
    order_draw(analysis := add_analysis(draft, "stipulated", by=provider.preparer), by=provider.preparer)
    settle()
    assert (summer_kw(Dossier.of_draft(draft)), drawn_version(analysis)) == (pytest.approx(70), version)

    elsewhere = provider.start("Empty", world.auction, [world.resource(zone="BGE")])
    draw = order_draw(add_analysis(elsewhere, "stipulated", by=provider.preparer), by=provider.preparer)
    settle()
    draw.refresh_from_db()
    assert "has no measure of Resource 2" in draw.refusal
