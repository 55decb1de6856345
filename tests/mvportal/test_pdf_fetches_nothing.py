import io
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from pypdf import PdfReader

from mvportal.documents import pdf
from tests.loopback import running


class _Listener(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.heard.append(self.path)
        self.send_error(404)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with running(HTTPServer(("127.0.0.1", 0), _Listener)) as server:
        server.heard = []
        yield server


def test_even_markup_that_got_through_would_fetch_nothing(server, tmp_path, monkeypatch):
    from weasyprint import HTML

    url, private = f"http://127.0.0.1:{server.server_port}", tmp_path / "private.txt"
    private.write_text("Not for the PDF")
    html = f"""
        <link rel="stylesheet" href="{url}/sheet"><link rel="attachment" href="{private.as_uri()}">
        <style>@import "{url}/import"; p {{ background: url({url}/background) }}</style>
        <p>The text</p><img src="{url}/image"><object data="{url}/object"></object>
        <svg width="9" height="9"><image href="{url}/svg" width="9" height="9"/></svg>"""
    monkeypatch.setattr(pdf, "render_to_string", lambda template, context: html)

    made = PdfReader(io.BytesIO(pdf.render_pdf("any", {})))
    assert "The text" in made.pages[0].extract_text()
    assert (server.heard, dict(made.attachments)) == ([], {})

    # The control: left to itself, the renderer does fetch them.
    unguarded = PdfReader(io.BytesIO(HTML(string=html).write_pdf()))
    assert {"/sheet", "/import", "/background", "/image", "/svg"} <= set(server.heard)
    assert list(unguarded.attachments) == ["private.txt"]
