from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders
from django.template.loader import render_to_string

from mvportal.documents.printable import printable


def render_pdf(template: str, context: dict[str, Any]) -> bytes:
    """Call this in a job: WeasyPrint needs Pango, and takes a second to import."""
    return _from_html(printable(render_to_string(template, context)))


def warm_up() -> None:
    """Import WeasyPrint and have it find its fonts."""
    _from_html('<html lang="en"><title>Ready</title><p>Ready</p></html>')


def _from_html(text: str) -> bytes:
    from weasyprint import CSS, HTML
    from weasyprint.urls import URLFetcher

    # The stylesheet is handed over and charts are inline, so the renderer has nothing to fetch, from anywhere.
    fetch_nothing = URLFetcher(allowed_protocols=())
    rules = Path(str(finders.find("css/document.css"))).read_text(encoding="utf-8")
    stylesheet = CSS(string=rules, url_fetcher=fetch_nothing)
    html = HTML(string=text, url_fetcher=fetch_nothing)
    return bytes(html.write_pdf(stylesheets=[stylesheet], pdf_tags=True))
