import json

from calculations.engine import calculate
from calculations.methods import method_names
from calculations.methods.catalog import described
from mvportal.cli import main


def test_every_example_runs_as_far_as_its_files_go_and_gives_the_values_that_are_listed(tmp_path):
    wrong = {}
    for name in method_names():
        method = described(name)
        result = calculate(method.example, tmp_path)
        faults = [each.message for each in result.findings if each.severity == "error" and each.code != "file_missing"]
        unlisted = result.values.keys() - method.values if method.values and name != "deadlines" else ()
        if faults or unlisted or not method.about or len(method.example) < 2:
            wrong[name] = (faults, unlisted)
    assert not wrong


def test_the_command_lists_them_and_shows_one(capsys):
    assert main(["methods"]) == 0
    assert all(f"  {name} " in listing for listing in [capsys.readouterr().out] for name in method_names())
    assert main(["methods", "regression"]) == 0
    page, _, example = capsys.readouterr().out.partition("Example request")
    assert all(
        part in " ".join(page.split()) for part in ("weather source", 'ridge-1 or ridge-2 ("ridge-2")', "cv_rmse")
    )
    assert json.loads(example)["method"] == "regression"
    assert main(["methods", "regresion"]) == 2
    assert "regression" in capsys.readouterr().err
