import json

from mvportal.cli import main


def test_inspect_asks_then_reads(tmp_path, capsys):
    path = tmp_path / "m.csv"
    path.write_text("Time,Load,Shop\n2024-07-16 14:00,8,A\n2024-07-16 14:15,4,A\n")
    assert main(["inspect", str(path)]) == 1
    assert "Give the unit" in capsys.readouterr().out
    options = ["--json", "--unit", "kW", "--stamp", "end", "--timezone", "UTC", "--map", "meter_id=Shop"]
    assert main(["inspect", str(path), *options]) == 0
    (series,) = json.loads(capsys.readouterr().out)["values"]["series"]
    assert (series["id"], series["first_start"], series["total_kwh"]) == ("A", "2024-07-16T13:45:00Z", 3)


def test_inspect_reads_weather(tmp_path, capsys):
    path = tmp_path / "w.csv"
    path.write_text("Time,Temperature\n2024-07-16 14:00,20\n2024-07-16 15:00,30\n")
    assert main(["inspect", str(path), "--weather", "--unit", "C", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["values"]["stations"][0]["max_f"] == 86


def test_a_wrong_option_is_a_wrong_call(capsys):
    assert main(["inspect", "m.csv", "--timezone", "Mars"]) == 2
    assert "--timezone: 'Mars' is not a time zone" in capsys.readouterr().err
