"""Where the portal's files are, for the settings."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def data_folder() -> Path:
    folder = Path(os.environ.get("MVPORTAL_DATA") or "data").expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def shipped_folder(name: str) -> Path:
    """A wheel carries `templates` and `static` inside the package; a checkout has them beside it."""
    return _PACKAGE / name if (_PACKAGE / name).is_dir() else _PACKAGE.parent / name


def kept_secret(path: Path) -> str:
    """A secret that is made at the first start, by whichever process gets there first."""
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, contextlib.suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()
