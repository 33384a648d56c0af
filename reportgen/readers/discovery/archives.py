"""A zip archive as a folder. It is unpacked to a scratch folder, which goes when nothing refers to it any more."""

import re
import shutil
import stat
import tempfile
import weakref
import zipfile
from pathlib import Path

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.source import Archive
from reportgen.readers.text.document import Document

_UTF8_NAMES = 0x800


def is_archive(path: Path) -> bool:
    return path.suffix.lower() == ".zip" and path.is_file()


def unpack(path: Path) -> Archive:
    """Raises InputError. Only ordinary files are written, so no entry can lead out through a link."""
    scratch = Path(tempfile.mkdtemp(prefix="reportgen-")).resolve()
    try:
        refused = _extract(Document.load(path), scratch / path.name)
    except BaseException:
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    # Zipping a folder puts that folder in the archive, and on macOS a second one.
    top = [entry for entry in (scratch / path.name).iterdir() if entry.name != "__MACOSX"]
    archive = Archive(path, top[0] if len(top) == 1 and top[0].is_dir() else scratch / path.name, tuple(refused))
    weakref.finalize(archive, shutil.rmtree, scratch, ignore_errors=True)
    return archive


def _extract(document: Document, folder: Path) -> list[str]:
    refused = []
    with document.archive() as archive:
        limits.MEMBERS.check(len(archive.infolist()))
        folder.mkdir()
        for member in archive.infolist():
            name = _name_of(member)
            if name.endswith("/"):
                continue
            if member.flag_bits & 1:
                raise InputError("this zip archive has a password. Unpack it first")
            parts = [part for part in name.split("/") if part != "."]
            limits.NESTING.check(len(parts))
            if not _stays_inside(parts) or stat.S_ISLNK(member.external_attr >> 16):
                refused.append(name)
                continue
            try:
                target = folder.joinpath(*parts)
                target.parent.mkdir(parents=True, exist_ok=True)
                with archive.open(member) as packed, target.open("xb") as file:
                    shutil.copyfileobj(packed, file)
            except OSError as error:
                cause = f"its entry {name!r} cannot be unpacked ({error.strerror}). Unpack the archive yourself"
                raise InputError(cause) from error
    return refused


def _name_of(member: zipfile.ZipInfo) -> str:
    """macOS writes names in UTF-8 without saying so, and old Windows programs put backslashes in them."""
    name = member.filename
    if not member.flag_bits & _UTF8_NAMES:
        unmarked = name.encode("cp437", "replace").decode("utf-8", "replace")
        name = name if "\ufffd" in unmarked else unmarked
    return name.replace("\\", "/")


def _stays_inside(parts: list[str]) -> bool:
    """No root, drive or step up. Windows drops the dots and spaces that end a name."""
    return bool(parts) and all(part.strip(". ") and not re.match(r"[A-Za-z]:", part) for part in parts)
