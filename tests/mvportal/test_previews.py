import io
import zipfile

import pytest
from PIL import Image
from pypdf import PdfWriter

from mvportal.files.services import store
from mvportal.jobs.models import Job
from mvportal.jobs.runner import run_queued
from mvportal.previews import rendering
from mvportal.previews.formats import format_of
from mvportal.previews.models import Preview
from mvportal.previews.services import order_preview
from tests.pdfs import pdf_of


def saved(picture, kind, **options):
    picture.save(stream := io.BytesIO(), kind, **options)
    return stream.getvalue()


def zipped(name, content):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return stream.getvalue()


def locked_pdf():
    writer = PdfWriter(clone_from=io.BytesIO(pdf_of("Secret")))
    writer.encrypt("password")
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


@pytest.fixture
def render(tmp_path):
    def rendered(content):
        (source := tmp_path / "upload").write_bytes(content)
        return rendering.render(format_of(content), source, tmp_path)

    return rendered


def test_a_worker_reads_a_pdf_once_into_text_and_images(db):
    file = store(pdf_of("Sampling plan\nWe meter 40 sites.", ""))
    assert order_preview(file).pending
    order_preview(file)
    order_preview(program := store(b"\x7fELF\0\0"))
    run_queued()

    first, second = Preview.objects.get(file=file, finished=True, page_count=2).pages.all()
    assert (first.text, second.text) == ("Sampling plan\nWe meter 40 sites.", "")
    with first.image.open() as stream, Image.open(stream) as image:
        assert (image.format, image.size) == ("WEBP", (first.width, first.height))
        assert image.convert("L").getextrema()[0] < 80
    assert Preview.objects.get(file=program).problem == "unsupported"
    assert Job.objects.count() == 2


def test_pictures_are_turned_upright_and_only_a_tiff_has_pages(render):
    photo, turned = Image.new("RGB", (40, 20)), Image.Exif()
    turned[0x0112] = 6
    assert [(page.width, page.height) for page in render(saved(photo, "JPEG", exif=turned)).pages] == [(20, 40)]
    more = {"save_all": True, "append_images": [Image.new("RGB", (40, 20), "red")]}
    assert [render(saved(photo, kind, **more)).page_count for kind in ("TIFF", "GIF", "WEBP")] == [2, 1, 1]


def test_word_and_plain_files_give_their_text(render):
    runs = "<w:p><w:r><w:t>Base</w:t></w:r><w:r><w:t>line</w:t></w:r></w:p><w:p><w:r><w:t>Café</w:t></w:r></w:p>"
    word = f'<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">{runs}</w:document>'
    plain = ["Baseline\r\nCafé".encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252")]
    for content in (zipped("word/document.xml", word), *plain):
        assert [(page.text, page.image) for page in render(content).pages] == [("Baseline\nCafé", "")]


def test_pages_past_the_limits_are_counted(render, monkeypatch):
    monkeypatch.setattr(rendering, "MOST_IMAGES", 1)
    monkeypatch.setattr(rendering, "MOST_PAGES", 2)
    rendered = render(pdf_of("One", "Two", "Three"))
    assert (rendered.page_count, [(page.text, page.image) for page in rendered.pages]) == (
        3,
        [("One", "1.webp"), ("Two", "")],
    )


def test_a_file_that_cannot_be_shown_says_why(render, monkeypatch):
    # WeasyPrint turns this on. The process that reads an upload never imports it.
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", False)
    cut_short = saved(Image.effect_noise((64, 64), 50), "PNG")[:200]
    files = [locked_pdf(), b"%PDF-1.7 and no more", cut_short, b"PK\3\4 and no more", zipped("sheet.xml", "")]
    assert [render(each).problem for each in files] == ["password", "damaged", "damaged", "damaged", "unsupported"]
