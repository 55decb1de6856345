from tests.calculations.methods.asking import ask, codes, refusal

FIGURES = {
    "programme": "pjm-ee",
    "name": "Bin analysis",
    "summer_kw": 120,
    "summer_precision": 0.15,
    "equivalent_to": "B",
}


def test_the_figures_are_marked_as_not_recomputed(tmp_path):
    result = ask(tmp_path, "other_method", **FIGURES, justification="The line cannot be stopped to fit meters.")
    assert result.values == {
        "summer_kw": 120,
        "summer_precision": 0.15,
        "winter_kw": None,
        "winter_precision": None,
        "recomputed": False,
    }
    assert codes(result) == {"not_recomputed"}


def test_they_need_a_justification(tmp_path):
    assert "justification" in refusal(ask(tmp_path, "other_method", **FIGURES, justification=" "))
