import pandas as pd
import pytest

from calculations.engine import calculate
from calculations.methods.evidence.peers import unlike_peers

ROW = {
    "resource": "Lamps",
    "measure": "LED lamp",
    "quantity": 10,
    "baseline_kw": 3,
    "installed_kw": 1,
    "summer_cf": 0.5,
    "winter_cf": 0.5,
    "address": "1 Elm St",
    "account": "",
    "state": "PA",
    "installation_date": "2022-07-01",
    "rights_document": "Agreement 1",
    "proof_of_installation": "Invoice 1",
}


def covered(folder, *changes):
    pd.DataFrame([ROW | change for change in changes]).to_csv(folder / "m.csv", index=False)
    resources = [{"name": "Lamps", "zone": "PECO", "installation_period": "2022/23"}]
    request = {"method": "evidence.coverage", "programme": "pjm-ee", "measures": "m.csv", "resources": resources}
    return calculate(request, folder)


def test_shares_are_of_kilowatts_and_a_filler_is_no_evidence(tmp_path):
    result = covered(
        tmp_path,
        {},
        {"quantity": 20, "address": "PO Box 4"},
        {"quantity": 30, "address": "", "account": "550123", "rights_document": "TBD"},
        {"quantity": 40, "proof_of_installation": "", "state": "OH", "installation_date": "2023-06-01"},
        {"installed_kw": 9},
    )
    (found,) = result.values["resources"]
    shares = [found[f"{name}_share"] for name in ("site", "rights", "proof", "complete")]
    assert shares == pytest.approx([0.8, 0.7, 0.6, 0.1])
    assert (found["outside_period_kw"], found["wrong_state_kw"]) == (40, 40)
    assert result.tables["gaps"]["row"].tolist() == [3, 4, 5]


def test_a_factor_is_unusual_only_among_enough_like_measures(tmp_path):
    usual = [{"summer_cf": value} for value in (0.5, 0.5, 0.5, 0.55, 0.7)]
    odd = [{"measure": "Lamps, LED", "summer_cf": 0.95}, {"measure": "Exit sign", "summer_cf": 1}]
    (case,) = covered(tmp_path, *usual, *odd).values["unusual_factors"]
    assert (case["measure"], case["value"], case["usual"], case["kw"]) == ("Lamps, LED", 0.95, 0.525, 19)


def test_a_whole_table_can_be_unlike_its_peers(tmp_path):
    own = covered(tmp_path, {"summer_cf": 0.9}).values["factors"]
    peers = covered(tmp_path, {}).values["factors"]
    assert [(case.value, case.usual) for case in unlike_peers(own, peers * 3)] == [(0.9, 0.5)]
    assert not list(unlike_peers(own, peers * 2))
