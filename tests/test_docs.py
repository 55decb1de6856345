import json
import re
from pathlib import Path

from calculations.engine import calculate
from scripts import reference

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)$", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def resolves(link, page):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def test_every_relative_link_and_anchor_resolves():
    links = [(link, page) for page in PAGES for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page))]
    assert links
    assert [f"{page.relative_to(ROOT)}: {link}" for link, page in links if not resolves(link, page)] == []


def samples(language):
    fenced = rf"^```{language}\n(.*?)^```"
    return [each for page in PAGES for each in re.findall(fenced, page.read_text(encoding="utf-8"), re.M | re.S)]


def test_every_sample_request_runs_as_far_as_its_files_go(tmp_path):
    (tmp_path / "measures.csv").write_text(next(each for each in samples("csv") if each.startswith("resource,")))
    requests = [each for each in map(json.loads, samples("json")) if "method" in each]
    assert len(requests) > 5
    for request in requests:
        errors = [each for each in calculate(request, tmp_path).findings if each.severity == "error"]
        missing = set(re.findall(r'"(\w+\.(?:csv|zip|xlsx))"', json.dumps(request))) - {"measures.csv"}
        assert [each.message for each in errors if not any(name in f"{each}" for name in missing)] == []


def test_the_reference_is_current():
    stale = [page.name for page, text in reference.pages().items() if page.read_text(encoding="utf-8") != text]
    assert not stale, "Run: .venv/bin/python scripts/reference.py"


def test_every_setting_is_in_the_manual():
    settings = "".join(path.read_text() for path in (ROOT / "mvportal/settings").glob("*.py"))
    names, manual = set(re.findall(r'"(MVPORTAL_\w+)"', settings)), "".join(page.read_text() for page in PAGES)
    assert len(names) > 10
    assert not [name for name in names if name not in manual]
