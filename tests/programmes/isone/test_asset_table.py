from datetime import date
from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.refusals import Refusal, Stale
from programmes.isone.assets.registering import change_asset
from programmes.isone.assets.table import ASSETS
from programmes.isone.models import Asset
from submissions.table_loads.selectors import on_record, preview_of
from submissions.table_loads.services import apply_load, load_table

HEADER = "Resource,Site name,Asset ID,Expected kW,In service,Meter ID,Low limit,High limit\n"


def loaded(provider, text, kind="isone-assets", by=None):
    upload = ContentFile(text if isinstance(text, bytes) else text.encode(), name="table.csv")
    load = load_table(kind, provider.organisation, upload, by=by or provider.preparer)
    settle()
    load.refresh_from_db()
    return load, preview_of(load)


def applied(provider, text, kind="isone-assets"):
    load, preview = loaded(provider, text, kind)
    return apply_load(load, by=provider.preparer, sha256=preview.sha256).applied_counts


def test_a_table_is_previewed_applied_once_and_then_found_by_search(region, signed_in):
    rows = "".join(f"engine,Shed {n:02},{9000 + n},4.5,6/1/2024,M-{n},0,12\n" for n in range(45))
    client = signed_in(region.a.preparer)
    start = reverse("table_loads:new", args=["isone-assets", region.a.organisation.pk])
    page = client.post(start, {"file": ContentFile((HEADER + rows).encode(), name="assets.csv")}).url
    settle()
    shown = client.get(page)
    assert "Apply 45 changes" in shown.text
    assert not Asset.objects.filter(name="Shed 00").exists()
    for _ in range(2):
        client.post(f"{page}apply/", {"sha256": shown.context["preview"].sha256})
    shed = Asset.objects.get(name="Shed 07")
    assert (shed.resource, shed.meter, shed.high_kw, shed.in_service_from) == (
        region.engine,
        "M-7",
        12,
        date(2024, 6, 1),
    )

    record = reverse("isone:resource", args=[region.engine.pk])
    assert "1 to 20 of 46" in client.get(record).text
    assert [asset.name for asset, _ in client.get(record, {"q": "shed m-44"}).context["assets"]] == ["Shed 44"]

    assert loaded(region.a, on_record(ASSETS, region.a.organisation))[1].effective == []
    load, preview = loaded(region.a, "Resource,Asset,Asset ID,Expected kW,In service\nEngine,Barn,9007,5,2024-06-01\n")
    assert [each.detail for each in preview.effective] == ["Asset: Shed 07 to Barn; Expected kW: 4.5 to 5"]
    change_asset(shed, by=region.a.preparer, version=1, expected_kw=Decimal(6))
    with pytest.raises(Stale):
        apply_load(load, by=region.a.preparer, sha256=preview.sha256)
    apply_load(load, by=region.a.preparer, sha256=preview_of(load).sha256)
    shed.refresh_from_db()
    assert (shed.name, shed.expected_kw, shed.meter, shed.version) == ("Barn", 5, "M-7", 3)


def test_a_table_with_faults_names_each_row_and_changes_nothing(region):
    rows = [
        "Engine,Good,,4,2024-06-01,,,",
        "Nowhere,Shed,,4,2024-06-01,,,",
        "Engine,good,,4,2024-06-01,,,",
        "Engine,Mill,,40,2024-06-01,,,",
        "Engine,Yard,,4,2024-06-01,M,9,3",
    ]
    load, preview = loaded(region.a, HEADER + "\n".join(rows))
    assert [(each.code, each.where) for each in preview.findings] == [
        ("unknown_resource", "table.csv, row 3"),
        ("row_repeated", "table.csv, row 4"),
        ("site_record_missing", "table.csv, row 5"),
        ("refused", "table.csv, row 6"),
    ]
    with pytest.raises(Refusal, match="has faults"):
        apply_load(load, by=region.a.preparer, sha256=preview.sha256)
    assert not Asset.objects.filter(name="Good").exists()
