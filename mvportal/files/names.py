import re
import unicodedata
from pathlib import PurePosixPath

_MOST_BYTES = 150


def safe_name(name: str) -> str:
    """A user's file name, fit for a header, a ZIP and any file system. Its letters and its ending stay."""
    last_part = unicodedata.normalize("NFC", name).replace("\\", "/").rpartition("/")[2]
    printable = "".join(character if character.isprintable() else " " for character in last_part)
    path = PurePosixPath(re.sub(r'[<>:"|?*]', "_", printable).strip(" .") or "file")
    ending = "".join(path.suffixes[-2:])[-20:]
    stem = path.name.removesuffix(ending).encode()[: _MOST_BYTES - len(ending.encode())]
    return stem.decode(errors="ignore") + ending
