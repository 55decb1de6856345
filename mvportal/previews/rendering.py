"""Reading a file into pages: `python -m mvportal.previews.rendering FORMAT FILE FOLDER`.

It runs as a process of its own, with no Django, because PDFium and the picture decoders are native code: a file that
crashes them, or that asks for all the memory, then costs only its own preview.
"""

import codecs
import json
import sys
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from mvportal.previews.formats import Format

if TYPE_CHECKING:
    from PIL.Image import Image

INDEX = "pages.json"
MOST_PAGES = 2000
MOST_IMAGES = 300
"""Later pages have their text alone."""
_MOST_BYTES = 2 << 30
_MOST_CHARACTERS = 50_000
_MOST_TEXT_BYTES = 4 << 20
_MOST_WORD_BYTES = 64 << 20
_LONG_SIDE = 1650
"""In pixels: a letter page at 150 dots an inch."""
_LINES_ON_A_PAGE = 80
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


class Unreadable(Exception):
    """Its argument is a `Preview.Problem`."""


@dataclass
class RenderedPage:
    text: str = ""
    image: str = ""
    """Its name in the folder."""
    width: int = 0
    height: int = 0


@dataclass
class Rendering:
    page_count: int = 0
    pages: list[RenderedPage] = field(default_factory=list)
    problem: str = ""

    def add(self, text: str, image: "Image | None", folder: Path) -> None:
        printable = (each for each in text[:_MOST_CHARACTERS] if each.isprintable() or each in "\n\t\xa0")
        page = RenderedPage("".join(printable).strip())
        if image:
            page.image, (page.width, page.height) = f"{len(self.pages) + 1}.webp", image.size
            image.save(folder / page.image, "WEBP", quality=80, method=1)
        self.pages.append(page)


def render(kind: Format, source: Path, folder: Path) -> Rendering:
    try:
        return _READERS[kind](source, folder)
    except Unreadable as fault:
        return Rendering(problem=str(fault))
    except MemoryError:
        return Rendering(problem="too_large")


def _pdf(source: Path, folder: Path) -> Rendering:
    import pypdfium2 as pdfium

    try:
        document = pdfium.PdfDocument(source)
        document.init_forms()  # So that what was typed into a form shows.
        rendering = Rendering(len(document))
        for index in range(min(len(document), MOST_PAGES)):
            page, image = document[index], None
            if index < MOST_IMAGES:
                image = page.render(scale=_LONG_SIDE / max(page.get_size())).to_pil()
            # PDFium puts this character for a hyphen that broke a word at the end of a line.
            rendering.add(page.get_textpage().get_text_range().replace("\ufffe", "-"), image, folder)
            page.close()
    except pdfium.PdfiumError as fault:
        locked = getattr(fault, "err_code", None) == pdfium.raw.FPDF_ERR_PASSWORD
        raise Unreadable("password" if locked else "damaged") from fault
    return rendering


def _picture(source: Path, folder: Path) -> Rendering:
    """Only a TIFF has pages. The frames of other pictures are an animation, or a camera's second shot."""
    from PIL import Image

    try:
        with Image.open(source, formats=["PNG", "JPEG", "GIF", "TIFF", "WEBP"]) as picture:
            rendering = Rendering(getattr(picture, "n_frames", 1) if picture.format == "TIFF" else 1)
            for index in range(min(rendering.page_count, MOST_IMAGES)):
                picture.seek(index)
                rendering.add("", _upright_on_white(picture), folder)
    except Image.DecompressionBombError as fault:
        raise Unreadable("too_large") from fault
    except (OSError, SyntaxError, ValueError) as fault:
        raise Unreadable("damaged") from fault
    return rendering


def _upright_on_white(picture: "Image") -> "Image":
    """A new image, which carries none of the upload's metadata."""
    from PIL import Image, ImageOps

    upright = ImageOps.exif_transpose(picture).convert("RGBA")
    upright.thumbnail((_LONG_SIDE, _LONG_SIDE))
    sheet = Image.new("RGB", upright.size, "white")
    sheet.paste(upright, mask=upright)
    return sheet


def _word(source: Path, folder: Path) -> Rendering:
    """Its text alone. Where its pages break is known only to the program that lays it out."""
    from defusedxml import ElementTree

    try:
        with zipfile.ZipFile(source) as archive:
            if "word/document.xml" not in archive.namelist():
                raise Unreadable("unsupported")
            if archive.getinfo("word/document.xml").file_size > _MOST_WORD_BYTES:
                raise Unreadable("too_large")
            body = ElementTree.fromstring(archive.read("word/document.xml"))
    except (zipfile.BadZipFile, ElementTree.ParseError, ValueError, RuntimeError) as fault:
        raise Unreadable("damaged") from fault
    marks = {f"{_WORD}tab": "\t", f"{_WORD}br": "\n", f"{_WORD}noBreakHyphen": "-"}
    paragraphs = (
        "".join((part.text or "") if part.tag == f"{_WORD}t" else marks.get(part.tag, "") for part in paragraph.iter())
        for paragraph in body.iter(f"{_WORD}p")
    )
    return _of_lines(paragraphs, folder)


def _text(source: Path, folder: Path) -> Rendering:
    if source.stat().st_size > _MOST_TEXT_BYTES:
        raise Unreadable("too_large")
    content = source.read_bytes()
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    return _of_lines(text.splitlines(), folder)


def _of_lines(lines: Iterable[str], folder: Path) -> Rendering:
    pages = list(_paged(lines))
    rendering = Rendering(len(pages))
    for text in pages[:MOST_PAGES]:
        rendering.add(text, None, folder)
    return rendering


def _paged(lines: Iterable[str]) -> Iterator[str]:
    page: list[str] = []
    for line in lines:
        page.append(line)
        if len(page) == _LINES_ON_A_PAGE:
            yield from _cut("\n".join(page))
            page = []
    yield from _cut("\n".join(page))


def _cut(text: str) -> Iterator[str]:
    return (text[start : start + _MOST_CHARACTERS] for start in range(0, len(text), _MOST_CHARACTERS))


_READERS: dict[Format, Callable[[Path, Path], Rendering]] = {
    Format.PDF: _pdf,
    Format.PICTURE: _picture,
    Format.WORD: _word,
    Format.TEXT: _text,
}


def main(kind: str, source: str, folder: str) -> None:
    with suppress(ImportError, ValueError, OSError):  # Not every system can limit it.
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    rendering = render(Format(kind), Path(source), Path(folder))
    Path(folder, INDEX).write_text(json.dumps(asdict(rendering)))


if __name__ == "__main__":
    main(*sys.argv[1:])
