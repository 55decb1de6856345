import ast
import re
from pathlib import Path

import pytest

from calculations.code_names import for_people
from calculations.engine import calculate

ROOT = Path(__file__).parents[2]
CODE_NAME = re.compile(r"\b[a-z]+_[a-z_]+\b|\b(duplicates|timezone|invert)\b|Etc/GMT|America/|`")


@pytest.mark.parametrize(
    ("message", "plain"),
    [
        ("Say which counts (`duplicates`: first, last or mean).", "Say which counts."),
        ("No column was found for `summer_cf`.", "No column was found for summer coincidence factor."),
        ("`events.0.start`: write a date.", "Events, row 1, start: write a date."),
        ("It names no meter. Give its meter_id.", "It names no meter. Give its meter's name."),
        ("Confirm the zeros (zeros_confirmed).", "Confirm the zeros."),
    ],
)
def test_a_person_reads_no_code_name(message, plain):
    assert for_people(message) == plain


@pytest.mark.parametrize(
    "message", ["The table has “meter_id” and “a (`b`)”.", "meter_id.csv, row 3", "Meter main_kw of old/summer_cf"]
)
def test_what_a_user_named_stays(message):
    assert for_people(message) == message


def test_a_programmer_is_told_the_key():
    (finding,) = calculate({"method": "sample.size", "cv": "high"}).findings
    assert "`cv`" in finding.message
    assert "`" not in for_people(finding.message)


def sentences(path):
    """The module's texts of several words, other than its docstrings and what describes the API."""
    nodes = list(ast.walk(ast.parse(path.read_text())))
    skipped = {node.value for node in nodes if isinstance(node, ast.Expr)}
    for node in nodes:
        if isinstance(node, ast.keyword) and node.arg in ("description", "formula"):
            skipped.update(ast.walk(node.value))
        elif isinstance(node, ast.JoinedStr):
            skipped.update(node.values)
    for node in (node for node in nodes if node not in skipped):
        if isinstance(node, ast.JoinedStr):
            text = "".join(part.value if isinstance(part, ast.Constant) else "x" for part in node.values)
        else:
            text = node.value if isinstance(node, ast.Constant) else None
        if isinstance(text, str) and re.search(r"\b[a-z]+ [a-z_`]+ [a-z_`]+\b", text) and "|" not in text:
            yield node.lineno, text


def test_no_message_of_the_engine_shows_a_person_a_code_name():
    """Fix one by giving the plain words, and then the name in backticks and parentheses."""
    shown = [
        f"{path.relative_to(ROOT)}:{line}: {for_people(text)}"
        for package in ("readers", "methods")
        for path in (ROOT / "calculations" / package).rglob("*.py")
        if path.name != "sources.py"  # It answers a time zone that was typed, and pages offer a list.
        for line, text in sentences(path)
        if CODE_NAME.search(re.sub("“.*?”", "", for_people(text)))
    ]
    assert shown == []
