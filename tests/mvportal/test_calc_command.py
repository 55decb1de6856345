import json

import pytest

from mvportal.cli import main

HOURS = {"method": "hours", "programme": "pjm-ee", "year": "2022/23"}


@pytest.fixture
def calc(tmp_path, capsys):
    def run(request, *options):
        path = tmp_path / "request.json"
        path.write_text(request if isinstance(request, str) else json.dumps(request))
        return main(["calc", str(path), *options]), capsys.readouterr().out

    return run


def test_a_person_gets_each_step_with_its_rule(calc):
    status, text = calc(HOURS)
    assert status == 0
    assert all(words in text for words in ("summer_hours  256", "days = 64, hours_a_day = 4", "Manual 18B §1.1"))


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        (HOURS | {"yaer": 1}, "Did you mean 'year'"),
        (HOURS | {"method": "hour"}, "Did you mean 'hours'"),
        (HOURS | {"programme": "../pjm-ee"}, "no program"),
        (HOURS | {"rule_parameters": {"summer_hours": 3}}, "summer_hours"),
        ({"method": "hours"}, "`programme` is needed"),
        ({"method": "stipulated", "programme": "pjm-ee", "measures": "absent.csv"}, "no file"),
        ('{"method": "hours", "method": "deadlines"}', "given twice"),
        ("{oops", "line 1 column 2"),
        ("[]", "JSON object"),
    ],
)
def test_bad_input_is_refused_by_name_in_json_too(calc, request_, words):
    status, text = calc(request_, "--json")
    result = json.loads(text)
    assert (status, result["values"]) == (1, {})
    assert words in " ".join(finding["message"] for finding in result["findings"])


def test_tables_are_written_with_formulas_made_inert(calc, tmp_path):
    header = "resource,measure,quantity,baseline_kw,installed_kw,summer_cf,winter_cf"
    (tmp_path / "m.csv").write_text(f"{header}\nA,=1+1,2,0.3,0.1,1,1\n")
    calc({"method": "stipulated", "programme": "pjm-ee", "measures": "m.csv"}, "--out", str(tmp_path / "out"))
    assert ",'=1+1," in (tmp_path / "out" / "measures.csv").read_text()


def test_a_wrong_call_exits_with_two(tmp_path):
    assert main(["calc", str(tmp_path / "absent.json")]) == 2
    assert main(["serve", "--demo", "--host", "127.0.0.2"]) == 2
