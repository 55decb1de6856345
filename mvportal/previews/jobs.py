import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from django.db import transaction

from calculations.run import Progress
from mvportal.files.services import place, store
from mvportal.previews import rendering
from mvportal.previews.formats import HEAD_BYTES, Format, format_of
from mvportal.previews.models import Page, Preview
from mvportal.previews.rendering import RenderedPage, Rendering

_MOST_SECONDS = 300
_PASSED_ON = ("PATH", "PYTHONPATH", "HOME", "SYSTEMROOT")
"""The process that opens an upload gets none of the portal's settings."""


def make(progress: Progress, file: str) -> None:
    unfinished = Preview.objects.filter(pk=file, finished=False)
    if not (preview := unfinished.first()):
        return
    progress(0, "Reading the pages")
    with TemporaryDirectory(prefix="mvportal-") as name:
        folder = Path(name)
        place(preview.file, folder / "upload")
        rendered = _rendered(folder / "upload", folder)
        pages = [
            Page(
                preview=preview,
                number=number,
                text=page.text,
                image=store((folder / f"{number}.webp").read_bytes()) if page.image else None,
                width=page.width,
                height=page.height,
            )
            for number, page in enumerate(rendered.pages, 1)
        ]
    with transaction.atomic():
        if unfinished.update(finished=True, problem=rendered.problem, page_count=rendered.page_count):
            Page.objects.bulk_create(pages, batch_size=100)


def _rendered(source: Path, folder: Path) -> Rendering:
    with source.open("rb") as stream:
        kind = format_of(stream.read(HEAD_BYTES))
    if kind is None:
        return Rendering(problem=Preview.Problem.UNSUPPORTED)
    if kind == Format.TEXT:
        return rendering.render(kind, source, folder)
    command = [sys.executable, "-m", rendering.__name__, kind, str(source), str(folder)]
    environment = {name: os.environ[name] for name in _PASSED_ON if name in os.environ}
    try:
        ended = subprocess.run(command, env=environment, capture_output=True, timeout=_MOST_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return Rendering(problem=Preview.Problem.TOO_LARGE)
    if ended.returncode < 0:
        return Rendering(problem=Preview.Problem.DAMAGED)
    if ended.returncode:
        raise RuntimeError(f"The pages were not read: {ended.stderr.decode(errors='replace')[-300:]}")
    index = json.loads((folder / rendering.INDEX).read_text())
    return Rendering(index["page_count"], [RenderedPage(**page) for page in index["pages"]], index["problem"])
