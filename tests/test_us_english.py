"""What users read is in US English, with US dates. Released names keep their spelling, so only prose is searched."""

import ast
import re
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parent.parent
PACKAGES = ("api", "calculations", "mvportal", "programmes", "reviews", "submissions")
OTHER_PEOPLES_WORDS = (
    "calculations/readers/",
    "calculations/matching/",
    "calculations/methods/evidence/documents.py",
    "calculations/first_engine/",
)
BRITISH = re.compile(
    r"(?<![\w/.=#&?$:-])(programmes?|(un)?(organ|author|final|normal|item|recogn|summar|penal|standard)is(e|es|ed|ing|ations?)"
    r"|(cancel|label|model|total|signal)l(ed|ing)|centres?|colours?|licence|e-mail(s|ed)?|autumn|fortnight|postcode)"
    r"(?![\w/=(\[]|[.:]\w)|(?<![\d:.,§/-])\b\d\d? (January|February|March|April|June|July|August|September|October)\b",
    re.IGNORECASE,
)
CODE = re.compile(r"```.*?```|`[^`\n]*`|\{%.*?%\}|\{\{.*?\}\}|\{[^{}\n]*\}|<[^>\n]*>|\]\([^)]*\)", re.DOTALL)


def is_prose(text):
    return isinstance(text, str) and (" " in text.strip() or text.istitle())


def in_python(text):
    return [node.value for node in ast.walk(ast.parse(text)) if is_prose(getattr(node, "value", None))]


def in_yaml(text):
    return [each.value for each in yaml.scan(text, yaml.CSafeLoader) if is_prose(getattr(each, "value", None))]


@pytest.mark.once
def test_no_page_document_or_message_is_in_british_english():
    readers = {".py": in_python, ".yaml": in_yaml} | dict.fromkeys((".html", ".txt", ".md"), lambda text: [text])
    paths = [
        ROOT / "README.md",
        *(path for folder in (*PACKAGES, "docs", "templates") for path in (ROOT / folder).rglob("*")),
    ]
    found = {}
    for path in (each for each in paths if each.suffix in readers and "migrations" not in each.parts):
        name = path.relative_to(ROOT).as_posix()
        if not name.startswith(OTHER_PEOPLES_WORDS) and BRITISH.search(text := path.read_text()):
            prose = (CODE.sub("_", each) for each in readers[path.suffix](text))
            if words := {match[0] for each in prose for match in BRITISH.finditer(each)}:
                found[name] = words
    assert not found
