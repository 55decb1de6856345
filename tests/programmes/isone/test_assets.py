from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from mvportal.refusals import Refusal, Stale
from programmes.isone.assets.approving import approve_assets, deny_assets, waiting_assets
from programmes.isone.assets.registering import change_asset
from tests.programmes.isone.region import JUNE
from tests.reviews.packages.support import built, verified


@pytest.mark.once
def test_an_asset_waits_for_the_iso_and_again_when_it_becomes_another(region, client, tmp_path):
    preparer, iso = region.a.preparer, region.reviewer
    asset = region.a.asset(region.engine, JUNE.first, approved=False, name="Second", account="77")
    assert (list(waiting_assets(iso)), list(waiting_assets(preparer))) == ([asset], [])
    assert not asset.counts_in(JUNE)
    with pytest.raises(PermissionDenied):
        approve_assets({asset.pk: 1}, by=preparer)
    with pytest.raises(Refusal, match="Give the reason"):
        deny_assets({asset.pk: 1}, by=iso, reason=" ")

    deny_assets({asset.pk: 1}, by=iso, reason="No such account.")
    assert "No such account." in preparer.notices.get(subject="Engine: 1 asset denied").body
    assert change_asset(asset, by=preparer, version=1, account="78").status == "waiting"
    with pytest.raises(Stale):
        approve_assets({asset.pk: 1}, by=iso)

    client.force_login(iso)
    assert f'value="{asset.pk}:2"' in client.get(reverse("isone:waiting_assets")).text
    client.post(reverse("isone:waiting_assets"), {"assets": f"{asset.pk}:2"})
    assert change_asset(asset, by=preparer, version=2, retired_on=date(2030, 1, 1)).counts_in(JUNE)
    assert change_asset(asset, by=preparer, version=3, in_service_from=date(2024, 5, 1)).status == "waiting"

    members = built(region.engine, preparer)
    *_, denial, approval = (members[name] for name in sorted(members) if name.startswith("annexes/isone-asset"))
    assert (b"No such account." in denial, b'"Second","Approved' in approval) == (True, True)
    assert verified(members, tmp_path).problems == []
