import pandas as pd
import pytest

from calculations.sampling.draws import draw
from tests.calculations.methods.asking import ask, refusal

FRAME = pd.DataFrame({"id": [f"{n:04}" for n in range(100)], "stratum": ["small"] * 80 + ["large"] * 20})


def test_each_stratum_is_drawn_with_its_reserves(tmp_path):
    size = [{"stratum": "Small", "size": 4}, {"stratum": "large", "size": 3}]
    values = ask(tmp_path, "sample.draw", frame=FRAME, size=size, seed=7, reserves=1).values
    large, small = draw(FRAME["id"][80:], 4, "7"), draw(FRAME["id"][:80], 5, "7")
    assert (values["selected"], values["reserves"]) == (large[:3] + small[:4], [large[3], small[4]])


def test_one_size_is_shared_in_proportion_whatever_the_order_of_the_rows(tmp_path):
    first, second = (ask(tmp_path, "sample.draw", frame=f, size=10, seed="x").values for f in (FRAME, FRAME[::-1]))
    assert first == second
    assert [row["size"] for row in first["strata"]] == [2, 8]


@pytest.mark.parametrize(
    ("frame", "size", "words"),
    [
        (FRAME, 101, "100 units in the population"),
        (FRAME, {"small": 5, "large": 21}, "20 units in stratum 'large'"),
        (FRAME, {"small": 5}, "No size is given for the stratum 'large'"),
        (FRAME, {"small": 5, "large": 5, "huge": 2}, "0 units in stratum 'huge'"),
        (pd.concat([FRAME, FRAME[3:4]]), 5, "row for 0003. frame.csv, row 5; frame.csv, row 102"),
        (FRAME.replace("0003", ""), 5, "row 5"),
    ],
)
def test_a_draw_that_cannot_be_made_is_refused(tmp_path, frame, size, words):
    assert words in refusal(ask(tmp_path, "sample.draw", frame=frame, size=size, seed="x"))
