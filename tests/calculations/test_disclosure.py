import random
from itertools import combinations

from calculations.disclosure import pooled, publishable

THREE = {"a": 50, "b": 40, "c": 30}


def gives_away(parts):
    sizes = sorted(map(abs, filter(None, parts.values())))
    return bool(sizes) and (len(sizes) < 3 or sum(sizes[:-2]) * 10 < sizes[-1])


def test_a_thin_zone_is_pooled_so_that_the_total_does_not_give_it_away():
    cells = publishable({"BGE": THREE, "DPL": {"a": 7}, "PECO": {"d": 90, "e": 80, "f": 70}})
    assert [cell.zones for cell in cells] == [("PECO",), ("BGE", "DPL")]
    assert not publishable({"BGE": {"a": 1000, "b": 40, "c": 30}})
    assert not publishable({"BGE": THREE | {"a": 51}}, [publishable({"BGE": THREE})])


def test_no_figure_and_no_difference_of_two_gives_a_provider_away_over_any_run_of_reports():
    published = 0
    for seed in range(150):
        chance, reports = random.Random(seed), []
        zones = {zone: {} for zone in "ABCDEF"}
        for _ in range(4):
            for _ in range(chance.choice([1, 3, 25])):
                zones[chance.choice("ABCDEF")][chance.choice("abcdefgh")] = int(chance.lognormvariate(6, 1))
            if cells := publishable({zone: dict(parts) for zone, parts in zones.items()}, reports):
                assert sum(pooled(cells).parts.values()) == sum(sum(each.values()) for each in zones.values())
                reports.append(cells)
        figures = [cell.parts for report in reports for cell in (*report, pooled(report))]
        published += len(figures)
        assert not any(map(gives_away, figures))
        for one, other in combinations(figures, 2):
            assert not gives_away({each: one.get(each, 0) - other.get(each, 0) for each in "abcdefgh"}), seed
    assert published > 500
