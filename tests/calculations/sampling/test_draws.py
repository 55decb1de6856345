from collections import Counter

from calculations.sampling.draws import draw, fingerprint, ticket

UNITS = [f"site-{number}" for number in range(20)]


def test_the_recipe_gives_what_the_documented_shell_commands_give():
    assert ticket("seed", "site-1") == "3990d8caa758b984e9c7c3fbf10c432cc66fb21702e725f0b00e6ed8f7977540"
    assert draw(UNITS, 3, "seed") == ["site-8", "site-18", "site-10"]
    assert fingerprint(UNITS) == "a5f91591e3cf247f94a7959b985275362a85deee6dd9be7b19f3ce2416d4638d"


def test_the_order_of_the_list_plays_no_part_and_a_larger_sample_holds_the_smaller():
    assert draw(reversed(UNITS), 8, "x")[:5] == draw(UNITS, 5, "x")


def test_every_unit_is_about_equally_likely():
    counts = Counter(unit for seed in range(1000) for unit in draw(UNITS, 5, str(seed)))
    assert all(200 < counts[unit] < 300 for unit in UNITS)
