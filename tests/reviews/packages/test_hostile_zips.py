import stat
import struct
import tempfile
import zipfile

import pytest

from calculations.records.packages import archive
from calculations.records.packages.verifying import verify
from calculations.records.packages.writing import PackageWriter
from mvportal.cli import main


@pytest.fixture
def refusal(tmp_path, monkeypatch, capsys):
    """What the command says of a ZIP. It must refuse it, and leave nothing behind."""
    inner = tmp_path / "a" / "b"
    inner.mkdir(parents=True)
    monkeypatch.chdir(inner)
    monkeypatch.setattr(tempfile, "tempdir", str(inner))

    def attempt(*members, patch=bytes, method=zipfile.ZIP_DEFLATED):
        path = inner / "hostile.zip"
        with zipfile.ZipFile(path, "w", method) as opened:
            for name, content in members:
                opened.writestr(name, content)
        path.write_bytes(patch(path.read_bytes()))
        assert main(["verify", str(path)]) == 1
        assert [each for each in tmp_path.rglob("*") if not each.is_dir()] == [path]
        return capsys.readouterr().out

    return attempt


def in_directory(offset, packed):
    def patch(raw):
        at = raw.index(b"PK\x01\x02") + offset
        return raw[:at] + packed + raw[at + len(packed) :]

    return patch


@pytest.mark.parametrize("name", ["../x", "files/../../x", "..\\x", "C:x", "a//b", "./a", "a/.. /b", "a\x1b[2Jb"])
def test_a_name_that_leads_out(refusal, name):
    printed = refusal((name, b"x"))
    assert "could lead out" in printed
    assert "\x1b" not in printed


def test_an_absolute_name(refusal, tmp_path):
    assert "could lead out" in refusal((str(tmp_path / "x"), b"x"))


def test_a_name_that_a_zero_cuts_short(refusal):
    assert "could lead out" in refusal(("a#b", b"x"), patch=lambda raw: raw.replace(b"a#b", b"a\0b"))


def test_a_link(refusal):
    link = zipfile.ZipInfo("files")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    assert "is a link" in refusal((link, b".."))


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_two_members_of_one_name(refusal):
    assert "manifest.json is in the ZIP twice" in refusal(("manifest.json", b"1"), ("manifest.json", b"2"))


def test_bombs(refusal):
    assert "ZIP bomb" in refusal(("zeros", bytes(60 * 1024**2)))
    assert "overlap" in refusal(("a", b"x"), patch=in_directory(20, struct.pack("<I", 10**6)))
    assert "never uses" in refusal(("a", b"x"), method=zipfile.ZIP_BZIP2)


def test_a_member_that_is_larger_than_it_says(refusal):
    assert "is damaged" in refusal(("manifest.json", bytes(10**6)), patch=in_directory(24, struct.pack("<I", 10)))


def test_too_many_members_and_too_large_a_record(refusal, monkeypatch):
    monkeypatch.setattr(archive, "MOST_MEMBERS", 2)
    monkeypatch.setattr(archive, "MOST_RECORD_BYTES", 2)
    assert "more than 2 members" in refusal(("a", b""), ("b", b""), ("c", b""))
    assert "too large" in refusal(("manifest.json", b"123"))


def test_what_is_no_package(refusal):
    assert "is encrypted" in refusal(("a", b"x"), patch=in_directory(8, b"\x01"))
    assert "is not a ZIP file" in refusal(("a", b"x"), patch=lambda raw: raw[:-30])
    assert "is not a ZIP file" in refusal(patch=lambda raw: b"")
    assert "manifest.json is missing" in refusal()
    assert "is not valid JSON" in refusal(("manifest.json", b"[" * 100_000))
    assert "is not the manifest of an audit package" in refusal(("manifest.json", b"[]"))


def test_the_dullest_upload_is_not_taken_for_a_bomb(tmp_path):
    with (tmp_path / "dull.zip").open("wb") as target, PackageWriter(target) as writer:
        writer.add("zeros", bytes(60 * 1024**2))
    with zipfile.ZipFile(tmp_path / "dull.zip") as opened:
        assert opened.getinfo("zeros").file_size / opened.getinfo("zeros").compress_size < 300
    assert [problem.what for problem in verify(tmp_path / "dull.zip").problems] == ["is missing"]
