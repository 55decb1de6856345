"""What is wrong with something that the portal sent out, by its kind. Each gives a list, empty if all is well."""

import csv
import io
import re
import zipfile
from html.parser import HTMLParser

from tests.access.hostile_text import MARK


class _Page(HTMLParser):
    def __init__(self):
        super().__init__()
        self.injected, self.against_policy = [], []

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == MARK or MARK in given:
            self.injected.append(self.get_starttag_text())
        inline_script = tag == "script" and "src" not in given and given.get("type") != "application/json"
        inline = inline_script or tag == "style" or any(name == "style" or name.startswith("on") for name in given)
        loaded = given.get("src") or (given.get("href") if tag == "link" else "") or ""
        if inline or "//" in loaded[:8] or (given.get("href") or "").startswith("javascript:"):
            self.against_policy.append(self.get_starttag_text())


def _read(html):
    page = _Page()
    page.feed(html)
    return page


def markup_in(html):
    return _read(html).injected + re.findall(f".{{0,60}}<{MARK}>", html)


def inline_code_in(html):
    """What the content security policy would block."""
    return _read(html).against_policy


def holds_the_text(content):
    """Whether the hostile text got this far at all, without which finding no fault would prove nothing."""
    if not content.startswith(b"PK"):
        return MARK.encode() in content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return any(holds_the_text(archive.read(part)) for part in archive.namelist())


def faults_in_file(name, content):
    match name.rpartition(".")[2]:
        case "csv":
            rows = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
            return [cell for row in rows for cell in row if cell.startswith(("=", MARK.upper()))]
        case "xlsx":
            with zipfile.ZipFile(io.BytesIO(content)) as book:
                sheets = "".join(book.read(part).decode() for part in book.namelist() if part.endswith(".xml"))
            return re.findall(r"<f>[^<]*1\+2", sheets) + re.findall(f"<{MARK}>", sheets)
        case "ics":
            return [line for line in content.decode().splitlines() if line.startswith(MARK.upper())]
        case "html" | "svg":
            return markup_in(content.decode())
        case "zip":
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                return [fault for part in archive.namelist() for fault in faults_in_file(part, archive.read(part))]
    return []
