"""Whether a cell names a document, and whether a file of that name is on hand. It needs no pandas."""

import re
from collections.abc import Iterable
from pathlib import PurePosixPath

from calculations.matching.spellings import folded, is_given

_TOKEN = re.compile(r"[^\W\d_]+|\d+")
_EXTENSION = re.compile(r"\.(pdf|docx?|xlsx?|csv|txt|rtf|png|jpe?g|gif|tiff?|heic|webp|eml|msg|html?)$", re.IGNORECASE)
_SEVERAL = re.compile(r"[;|\n]|,\s| and | & ")


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_WANTING = _set(
    "absent awaited awaiting canceled cancelled declined denied draft expired failed forthcoming illegible incomplete "
    "invalid lapsed lost misplaced missing needed none outstanding overdue pending refused rejected requested "
    "rescinded revoked scheduled tba tbc tbd terminated unavailable unconfirmed unexecuted uninspected unknown "
    "unsigned unverified verbal void voided waiting withdrawn"
)
_NEGATIONS = _set("not never non cannot cant couldnt didnt doesnt hasnt havent isnt wasnt wont unable without")
_PAPERS = _set(
    "agreement certificate consent contract copy doc docs document documentation documents evidence file form "
    "inspection inv invoice paperwork photo photos proof receipt record records report rights signature"
)
_AFTER_A_STATUS = _PAPERS | _set(
    "access applicable approval as at by customer for from in legal of on owner per renewal reply response review "
    "signed since site to until visit with yet jan january feb february mar march apr april may jun june jul july aug "
    "august sep sept september oct october nov november dec december"
)
_STILL_TO_COME = re.compile(
    r"\b(to (be|follow|come|do|obtain)|will (be|follow|send|provide|sign)|in (progress|process|negotiation|review)"
    r"|under (negotiation|review)|out for signature|sent for signature|on (request|hold|order)|upon request"
    r"|no longer|coming soon|needs? (to|signature|signing))\b|^n a\b(?! \d)"
)


def names_document(text: str) -> bool:
    """False for a blank, and for a cell that says that the document is absent, pending or void.

    Such a word can also be part of a name, as in `Contract No. 17` or `Lost Creek School.pdf`.
    """
    if not is_given(text):
        return False
    typed = _TOKEN.findall(_EXTENSION.sub("", text).replace("'", "").replace("’", ""))
    words = [folded(word) for word in typed]
    if _STILL_TO_COME.search(" ".join(words)):
        return False
    return not any(_says_wanting(at, words, typed) for at in range(len(words)))


def _says_wanting(at: int, words: list[str], typed: list[str]) -> bool:
    word, following = words[at], "".join(words[at + 1 : at + 2])
    if word in _NEGATIONS:
        return following not in _WANTING and (word != "non" or following in ("existent", "compliant"))
    if word == "no":
        return following in _AFTER_A_STATUS or (at == 0 and following.isalpha() and not any(map(str.isdigit, words)))
    if word not in _WANTING or (at and words[at - 1] in _NEGATIONS):
        return False
    starts_a_name = following and typed[at].istitle() and typed[at + 1].istitle()
    return not starts_a_name or following in _AFTER_A_STATUS


def document_key(name: str) -> str:
    """What a cell and a file must share: the name without folder, extension, case or punctuation.

    `C-1041`, `c_1041.PDF` and `contracts/C 1041.pdf` are one document. `1-23` and `12-3` are two.
    """
    return " ".join(_TOKEN.findall(folded(_EXTENSION.sub("", name.strip()))))


class OnFile:
    """The documents that are on hand, by their paths."""

    def __init__(self, paths: Iterable[str]) -> None:
        self._paths = {key: path for path in paths if (key := document_key(_last_part(path)))}

    def named_by(self, cell: str) -> list[str]:
        """The files that the cell names. Of several, each must be there."""
        if not self._paths or not names_document(cell):
            return []
        if whole := self._find(cell):
            return [whole]
        several = [self._find(part) for part in _SEVERAL.split(cell) if part.strip()]
        return several if all(several) else []

    def _find(self, name: str) -> str:
        """A slash can be part of a number, as in `2024/17`, so only a file's name loses its folder."""
        by_path = document_key(_last_part(name)) if _EXTENSION.search(name.strip()) else ""
        return self._paths.get(document_key(name)) or self._paths.get(by_path, "")


def _last_part(path: str) -> str:
    return PurePosixPath(path.replace("\\", "/")).name
