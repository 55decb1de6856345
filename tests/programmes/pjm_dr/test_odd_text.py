"""No cell of one provider's sites stops the comparison of everybody's."""

import csv

import pytest

from calculations.readers.tables import table
from mvportal.demo.loading import settle
from programmes.pjm_dr.models import Comparison, Site
from programmes.pjm_dr.plans import letters
from programmes.pjm_dr.plans.comparing import compare_all
from tests.programmes.pjm_dr.market import FORGE, SAME_STORE, on


@pytest.mark.parametrize("name", ["Cold\0store", "C" * 200_000], ids=["NUL", "long"])
def test_a_stored_cell_does_not_stop_the_comparison(market, monkeypatch, name):
    monkeypatch.setattr(table, "without_nul", lambda column: column)  # As the first release read it.
    plans = market.plans(sites_b=(FORGE, SAME_STORE | {"customer": name}))
    settle()
    Site.objects.all().delete()
    Comparison.objects.all().delete()
    csv.field_size_limit(131_072)  # As in a process that has read no upload.
    with on("2024-06-18T02:00"):
        compare_all()
    assert [[site.number for site in letters.contested_sites(plan)] for plan in plans] == [[1], [2]]
