"""Totals and statistics are no records, and no record is taken for one in silence."""

import random

import pytest

from calculations.engine import calculate
from tests.calculations.readers.made import codes, table_of, write

SITES = "site,kw|S1,2|S2,3|S3,4|S4,7"
MEASURES = "resource,measure,quantity,baseline_kw,installed_kw,summer_cf,winter_cf"
LED, FAN, SIGN = "A,LED,100,0.1,0.04,0.5,0.4", "A,Fan,10,5,3,0.5,0.4", "B,Exit sign,200,0.03,0.01,1,1"


def records(folder, text, **options):
    table, run = table_of(folder, text.replace("|", "\n") + "\n", header_row=1, **options)
    return table.records().rows.tolist(), run


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (f"{SITES}|,16", [2, 3, 4, 5]),
        (f"{SITES}|,4", [2, 3, 4, 5]),
        (f"{SITES}|All sites,16", [2, 3, 4, 5]),
        (f"{SITES}|Σ,16", [2, 3, 4, 5]),
        (f"{SITES}|Sum of kW:,16", [2, 3, 4, 5]),
        (f"{SITES}||n,4|Average,4|St. dev.,2.2|C.V.,54%|Min,2|Max,7|Precision,0.44", [2, 3, 4, 5]),
        ("site,kw|Mean,4|Total,16|S1,2|S2,3|S3,4|S4,7", [4, 5, 6, 7]),
        ("site,kw|1,2|2,3|3,4|4,7|Total,16|Mean,4", [2, 3, 4, 5]),
        ("#,kw|1,2|2,3|3,4|4,7|Total,16", [2, 3, 4, 5]),
        ("site,kw|S1,2.004|S2,3.004|S3,4.004|TOTAL,9.01", [2, 3, 4]),
        ("size,site,kw|s,S1,2|s,S2,4|s,,6|l,S3,20|l,S4,40|l,,60|,,66", [2, 3, 5, 6]),
        ("size,site,kw|s,S1,2|s,S2,4|s,Mean,3|s,SD,1.41|l,S3,20|l,S4,40|l,Mean,30|l,SD,14.14", [2, 3, 6, 7]),
        ("size,site,kw|s,Subtotal,6|s,S1,2|s,S2,4|l,Subtotal,20|l,S3,20", [3, 4, 6]),
        ("size,site,kw|s,S1,2|s,S2,4|s,Total s,6|l,S3,20|l,S4,40|l,Total l,60", [2, 3, 5, 6]),
        ("site,kw|Elm,2|Oak,5|Ash,4|Fir,1|North,12|Bay,20|Cove,41|Pier,9|Dock,3|South,73", [2, 3, 4, 5, 7, 8, 9, 10]),
        (f"{MEASURES}|{LED}|{FAN}|A,Subtotal,110,5.1,3.04,0.5,0.4|{SIGN}", [2, 3, 5]),
        (f"{MEASURES}|{LED}|{FAN}|A Total,,110,,,,|{SIGN}|B Total,,200,,,,|Grand Total,,310,,,,", [2, 3, 5]),
        (f"{MEASURES}|A,,110,,,,|{LED}|{FAN}|B,,200,,,,|{SIGN}", [3, 4, 6]),
        (f"{MEASURES}|{LED}|{FAN}|{SIGN}|A,Total,110,5.1,3.04,1,1|B,Total,200,0.03,0.01,1,1", [2, 3, 4]),
        ("kw,site|2,S1|3,S2|5,Subtotal|4,S3|7,S4", [2, 3, 5, 6]),
        (f"{MEASURES}|{LED}|{FAN}|{SIGN}|,,310,,,,", [2, 3, 4]),
        (f"{MEASURES}|{LED}|{FAN}|{SIGN}|B,Everything,310,5.13,3.05,2,1.8", [2, 3, 4]),
        (f"{MEASURES}|{LED}|{FAN}|{SIGN}|,Weighted average,,,,0.8,0.7", [2, 3, 4]),
    ],
)
def test_a_summary_is_left_out_with_a_note(tmp_path, text, rows):
    read, run = records(tmp_path, text)
    assert (read, codes(run)) == (rows, ["totals_row"])


@pytest.mark.parametrize(
    "text",
    [
        "site,kw|Elm,2|Total Wine & More,3|Summit,4|Max Muscle,8",
        "site,kw|N-1,2|SE 4,3|All Saints,4|Meany Hall,8",
        "site,size,kw|S1,Average,2|S2,Large,30|S3,Average,4|S4,Small,1|S5,Large,33",
        "site,state,audited,kw|S1,ND,Y,2|S2,SD,Y,3|S3,ND,N,4|S4,MN,Y,8",
        "site,scope,kw|S1,Total,2|S2,Total,3|S3,Partial,4|S4,Total,8",
        "site,kw|S1,1|S2,2|S3,3|S4,9|S5,4",
        f"{MEASURES}|{LED}|{FAN}|B,Replaced 12 in total,12,5,3,0.5,0.4",
        "site,kw|S1,0|S2,0|S3,0",
        f"{MEASURES}|{LED}|{FAN}|A,Total energy recovery wheel,3,5,3,0.5,0.4|{SIGN}",
        f"{MEASURES}|{LED}|{FAN}|A,Pump,110,2,1,0.5,0.4|{SIGN}|B,Fan,4,5,3,1,1|B,Pump,9,2,1,1,1",
    ],
)
def test_a_record_that_sounds_like_a_total_stays(tmp_path, text):
    read, run = records(tmp_path, text)
    assert (len(read), codes(run)) == (text.count("|"), [])


@pytest.mark.parametrize("text", [f"{SITES}|S5,16", "site,kw|Elm,2|Oak,4|Ash,6", "kw|2|4|6"])
def test_a_record_that_equals_a_sum_counts_with_a_warning(tmp_path, text):
    read, run = records(tmp_path, text)
    assert (len(read), codes(run, "warning")) == (text.count("|"), ["doubtful_rows_assumed"])


@pytest.mark.parametrize(
    ("text", "row"),
    [
        (f"{SITES}|Campus,16", 6),
        (f"{SITES}|Total measured load,16", 6),
        ("kw|2|3|4|7|16", 6),
        ("site,kw|Elm,2|Total,9|Oak,4|Ash,8", 3),
        (f"{SITES}|Mean,4|t value,1.6", 7),
        (f"{SITES}|Middle,3.5", 6),
        ("site,kw|S1,2|S2,3|North,5|S3,4|S4,7", 4),
        ("site,kw|Elm,2|Oak,3|Ash,7||Scatter,2.65", 6),
        (f"site,{MEASURES}|Elm,{LED}|Oak,{FAN}|Total,{SIGN}", 4),
    ],
)
def test_a_row_in_doubt_is_a_question_with_two_answers(tmp_path, text, row):
    [question] = [each for each in records(tmp_path, text)[1].findings if each.severity == "error"]
    assert (question.code, question.where) == ("doubtful_rows_needed", f"m.csv, row {row}")
    for answer in ("records", "totals"):
        read, run = records(tmp_path, text, doubtful_rows=answer)
        assert (row in read, codes(run, "error")) == (answer == "records", [])


def test_a_total_that_does_not_add_up_is_a_sign_of_missing_rows(tmp_path):
    read, run = records(tmp_path, f"{SITES}|Total,25")
    assert (read, codes(run, "warning")) == ([2, 3, 4, 5], ["totals_differ"])


def test_a_label_counts_in_a_column_that_is_not_read_but_not_beside_the_table(tmp_path):
    text = "size,site,kw,,\ns,S1,2,Mean,16.5\ns,S2,4,Total,66\ns,Subtotal,6,,\nl,S3,20,,\nl,S4,40,,\n"
    request = {"method": "sample.estimate", "columns": {"measured": "kw"}, "population": 10}
    assert calculate(request | {"sample": write(tmp_path, text)}, tmp_path).values["total"] == pytest.approx(165)


@pytest.mark.parametrize("seed", range(40))
def test_totals_in_any_mix_of_habits_leave_the_records(tmp_path, seed):
    chance = random.Random(seed)
    label = chance.choice(["{} Total", "Subtotal", "Total {}", "Sum", "", "Zwischensumme", None])
    above, lines, rows, whole = chance.random() < 0.3, ["group,name,count,kw"], [], [0, 0]
    for group in ["North", "South", "East", "West"][: chance.randint(2, 4)]:
        figures = [(chance.randint(1, 60), chance.randint(1, 900) / 10) for _ in range(chance.randint(2, 6))]
        count, kw = (round(sum(each), 1) for each in zip(*figures, strict=True))
        total = [] if label is None else [f"{group},{label.format(group)},{count},{kw}"]
        lines += total * above
        for each in figures:
            lines.append(f"{group},{chance.choice(['Lamp', 'Fan', 'Total Wine', 'Summit'])},{each[0]},{each[1]}")
            rows.append(len(lines))
        lines += total * (not above) + [""] * chance.randint(0, 1)
        whole = [whole[0] + count, round(whole[1] + kw, 1)]
    lines += [f"{chance.choice(['Grand total', 'All', ''])},,{whole[0]},{whole[1]}"] * chance.randint(0, 1)
    read, run = records(tmp_path, "|".join(lines))
    assert (read, codes(run, "error")) == (rows, [])


def test_a_long_table_of_small_counts_loses_no_row_to_chance(tmp_path):
    chance = random.Random(1)
    names = ["Total Wine", "Max", "All Saints", "Average Joe's", *(f"Shop {letter}" for letter in "ABCDEFGHIJKLMNOP")]
    lines = [
        f"R{at // 4},{chance.choice(names)},{chance.choice(['', 'x', 'y'])},{chance.randint(1, 4)},"
        f"{chance.choice([32, 64])}"
        for at in range(4000)
    ]
    read, run = records(tmp_path, "|".join(["resource,site,serial,quantity,watts", *lines]))
    assert (len(read), codes(run)) == (4000, [])
