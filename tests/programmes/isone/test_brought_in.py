from datetime import date
from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.isone.demo import accounts
from reviews.brought_in.documents import add_documents
from reviews.values.facts import Cause
from reviews.values.selectors import ValuesInForce
from submissions.due import due_for
from submissions.models import Decision
from submissions.resources import change_resource
from submissions.states import State
from submissions.table_loads.selectors import on_record, preview_of
from submissions.table_loads.services import apply_load, load_table
from tests.programmes.isone.region import JULY, YEAR, on

HEADINGS = (
    "Provider,Resource,Zone,Resource type,Type of measure,Year,Auction date,Approved on,Document,Summer MW,Winter MW\n"
)
ROW = "{provider},Chillers,CT,On-Peak,Load management,2024/25,2/8/2021,10/1/2020,Letter.pdf,{mw},0.4\n"


def previewed(kind, table, user):
    upload = ContentFile(table if isinstance(table, bytes) else table.encode(), "table.csv")
    load = load_table(kind, user.memberships.get().organisation, upload, by=user)
    settle()
    load.refresh_from_db()
    return load, preview_of(load)


def applied(kind, table, user):
    load, preview = previewed(kind, table, user)
    assert not preview.refused, preview.findings
    return {
        action: count
        for action, count in apply_load(load, by=user, sha256=preview.sha256).applied_counts.items()
        if count
    }


@pytest.fixture
def people(db):
    with on("2024-07-20"):
        iso = accounts.reviewer()
        add_documents(accounts.operator(), [ContentFile(b"Approved.", "letter.pdf")], by=iso)
        yield accounts.Provider("A", YEAR), accounts.Provider("B", YEAR), iso


def test_a_running_resource_is_brought_in_and_reports_its_next_month(people, signed_in):
    provider, rival, iso = people
    table = HEADINGS + ROW.format(provider=provider.organisation, mw="0.5")
    assert applied("isone-brought-in", table, iso) == {"added": 1}
    assets = (
        "Resource,Asset,Expected kW,In service,Address,Utility,Account\nChillers,Plant,500,2021-06-01,1 Mill St,EL,7\n"
    )
    assert applied("isone-assets-brought-in", assets, iso) == {"added": 1}
    obligations = "Resource,Commitment period,CSO MW,Clearing price\nChillers,2024/25,0.4,2.611\n"
    assert "added" in applied("isone-obligations", obligations, iso)
    assert "Capacity Supply Obligations" in signed_in(iso).get(reverse("brought_in:page")).text
    load, _ = previewed("isone-brought-in", table, iso)
    assert applied("isone-brought-in", on_record(load.kind, load.organisation), iso) == {"unchanged": 1}
    assert applied("isone-brought-in", table.replace("0.5", "0.45"), iso) == {"changed": 1}

    (value,), resource = ValuesInForce(programme="isone", families=["plan"]), provider.organisation.resources.get()
    assert (value.get("summer_mw"), value.approval.cause, len(value.facts)) == (Decimal("0.45"), Cause.BROUGHT_IN, 2)
    assert (Decision.objects.count(), resource.isone_assets.get().is_approved) == (0, True)
    owed = [each.title for each in due_for(provider.organisation)]
    assert [each for each in owed if "2024" in each and "/" not in each] == [owed[0]]
    assert "July 2024" in owed[0]
    with pytest.raises(Refusal, match="brought this resource in"):
        change_resource(resource, by=provider.preparer, version=resource.version, zone="ME")
    for user in (provider.officer, iso):
        assert value.approval.path in signed_in(user).get(reverse("isone:resource", args=[resource.pk])).text
        assert "0.450" in signed_in(user).get(value.approval.path).text
    assert signed_in(rival.officer).get(value.approval.path).status_code == 404

    with on(date(2024, 8, 1)):
        report = provider.submit(provider.month(resource, JULY))
        accounts.approve(report, by=iso)
    assert report.state == State.APPROVED


def test_each_faulty_row_is_named_and_a_letter_is_never_shared_between_providers(people):
    provider, rival, iso = people
    row = ROW.format(provider=provider.organisation, mw=1)
    rows = {
        "row_repeated": row,
        "document_shared": ROW.format(provider=rival.organisation, mw=1),
        "unknown_provider": ROW.format(provider="Nobody", mw=1),
        "rows_disagree": row.replace("CT", "ME"),
        "unknown_choice": row.replace("On-Peak", "Often"),
        "incomplete": row.replace("Chillers", "Engine").replace("Load management", "Distributed generation"),
        "unknown_auction": row.replace("2024/25,2/8/2021", "2023/24,"),
        "not_held": row.replace("2024/25,2/8/2021", "2028/29,2/18/2025"),
        "unknown_document": row.replace("Chillers", "Fans").replace("Letter", "Memo"),
        "in_future": row.replace("Chillers", "Pumps").replace("10/1/2020", "10/1/2024"),
    }
    _, preview = previewed("isone-brought-in", HEADINGS + row + "".join(rows.values()), iso)
    faults = {each.code: each.where for each in preview.findings if each.severity == "error"}
    assert faults == {code: f"table.csv, row {number}" for number, code in enumerate(rows, start=3)}
