"""Writing a package, a piece at a time, so that its size does not matter."""

import hashlib
import io
import json
import stat
import zipfile
from importlib.metadata import version
from typing import IO, Any, Self

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from pydantic_core import to_jsonable_python

from calculations import ENGINE_VERSION
from calculations.records.packages import keys, layout
from calculations.records.packages.schema import FORMAT, SINCE_VERSION_2, VERSION, Contents, Manifest, Member

_CHUNK = 1024**2
_FASTEST = 1
"""This level of compression also keeps the dullest file below the ratio at which a reader suspects a ZIP bomb."""


def readable_json(value: Any) -> bytes:
    return json.dumps(to_jsonable_python(value), indent=2, ensure_ascii=False).encode() + b"\n"


class PackageWriter:
    """Use it in a `with` block, and call `seal` last."""

    def __init__(self, target: IO[bytes]) -> None:
        self._zip = zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=_FASTEST)
        self.members: dict[str, Member] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *fault: object) -> None:
        self._zip.close()

    def add(self, path: str, content: bytes | IO[bytes]) -> Member:
        """A path is written once: revisions share files and calculations."""
        if path not in self.members:
            self.members[path] = self._write(path, io.BytesIO(content) if isinstance(content, bytes) else content)
        return self.members[path]

    def seal(self, contents: Contents, key: Ed25519PrivateKey) -> None:
        self.add(layout.PUBLIC_KEY, keys.as_pem(key.public_key()))
        unused = {name for name in SINCE_VERSION_2 if not getattr(contents, name)}
        manifest = Manifest(
            **dict(contents),
            format=FORMAT,
            version=1 if unused == SINCE_VERSION_2 else VERSION,
            software=f"mvportal {version('mvportal')}",
            engine_version=ENGINE_VERSION,
            members=dict(sorted(self.members.items())),
        )
        self.sign(manifest.model_dump(mode="json", exclude=unused), key)

    def sign(self, manifest: Any, key: Ed25519PrivateKey) -> None:
        """The manifest lists every member, the public key among them."""
        text = readable_json(manifest)
        self._write(layout.MANIFEST, io.BytesIO(text))
        self._write(layout.SIGNATURE, io.BytesIO(key.sign(text)))

    def _write(self, path: str, source: IO[bytes]) -> Member:
        if not layout.is_safe(path):
            raise ValueError(f"{path!r} cannot be a name in a package")
        hasher, size = hashlib.sha256(), 0
        with self._zip.open(path, "w", force_zip64=True) as member:
            while chunk := source.read(_CHUNK):
                hasher.update(chunk)
                size += member.write(chunk)
        self._zip.getinfo(path).external_attr = (stat.S_IFREG | 0o644) << 16
        return Member(sha256=hasher.hexdigest(), size=size)
