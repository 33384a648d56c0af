"""One input file, with the files that belong to it."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.text import encodable

if TYPE_CHECKING:
    from reportgen.readers.archives import Archive

_PACKED = re.compile(r"(?<=.)\.(gz|bz2|xz)$", re.IGNORECASE)
_SUFFIX = re.compile(r"(?<=.)\.[a-z][a-z0-9_]*$", re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    """`name` is the file's path within `root` and `title` what its graph is called. Both are unique in a build.

    `nodes` is its own node table. One of the `label_files` beside it may name the rows of a matrix that has no names.
    A file from a zip `archive` lies in that one's scratch folder.
    """

    path: Path
    root: Path
    name: str
    title: str
    note: Path | None = None
    nodes: Path | None = None
    label_files: tuple[Path, ...] = ()
    archive: "Archive | None" = None

    @classmethod
    def of(cls, path: Path) -> "Source":
        name = encodable(path.name)
        return cls(path, path.parent, name, stem_of(name))


def unpacked_name(file_name: str) -> str:
    return _PACKED.sub("", file_name)


def suffix_of(file_name: str) -> str:
    """The extension in lower case, looking past .gz and the like."""
    match = _SUFFIX.search(unpacked_name(file_name))
    return match[0].lower() if match else ""


def stem_of(file_name: str) -> str:
    name = unpacked_name(file_name)
    # KONECT calls its files out.NAME, and no format has so long or so odd an extension.
    if re.fullmatch(r"out\.(.{8,}|.*[_-].*)", name):
        return name.removeprefix("out.")
    return _SUFFIX.sub("", name)
