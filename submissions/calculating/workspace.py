from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from calculations.records.revision import FileRecord
from mvportal.files.models import StoredFile
from mvportal.files.services import place


@contextmanager
def workspace(files: Iterable[FileRecord]) -> Iterator[Path]:
    """A folder from which a stored request's paths lead to its files, as they do in an audit package.

    Confine the calculation to the folder's parent.
    """
    with TemporaryDirectory(prefix="mvportal-job-") as root:
        for file in set(files):
            place(StoredFile(sha256=file.sha256, size=file.size), Path(root, file.path))
        folder = Path(root, "calculations")
        folder.mkdir()
        yield folder
