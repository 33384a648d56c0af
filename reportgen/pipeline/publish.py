"""Stage 5: the files go into place. Only what an earlier build wrote is replaced, and either wholly or not at all.

A folder is updated through a staging folder inside it:

1. Every new file is written there.
2. The old list of files is copied there. While that copy exists, the update counts as unfinished.
3. Each old file moves into the staging folder, and the new one takes its place.
4. The copy is removed.

An unfinished update is undone: at once after an error, and by the next build after a kill.
"""

import errno
import hashlib
import os
import shutil
import stat
import sys
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import ClassVar

from reportgen.errors import UsageError
from reportgen.site import FolderTarget, SingleFileTarget, Target

FILE_LIST = ".reportgen-files"
STAGING = ".reportgen-staging"
SIGNATURE = b"<!-- Written by reportgen. A later build may replace this file. -->\n"
_ALWAYS_WRITTEN = ("index.html", "report.json")
_WAY_OUT = "Move it away, or choose another --out"


def destination_at(out: Path) -> "Destination":
    """The place that `--out` names: a folder, or one file if the name ends in .html."""
    return _FileDestination(out) if out.suffix.lower() == ".html" else _FolderDestination(out)


class Destination(ABC):
    """`target_type` makes the kind of report that belongs here, and `index` the page to open."""

    target_type: ClassVar[type[Target]]

    def __init__(self, out: Path) -> None:
        self._given = out
        self.path = Path(os.path.realpath(out))

    @property
    @abstractmethod
    def index(self) -> Path: ...

    @property
    @abstractmethod
    def holds_report(self) -> bool: ...

    @property
    @abstractmethod
    def _folder(self) -> Path:
        """The one that is written in."""

    @abstractmethod
    def _own_files(self) -> set[str]:
        """What an earlier build wrote below `path`."""

    @abstractmethod
    def _check_replaceable(self) -> None: ...

    @abstractmethod
    def _replace(self, files: Mapping[str, bytes]) -> None: ...

    def prepare(self) -> None:
        """Repair what a killed build left, and refuse now what would be refused after all the work."""
        with self._explaining():
            nearest = next(place for place in (self._folder, *self._folder.parents) if os.path.lexists(place))
            if not nearest.is_dir():
                raise UsageError(f"cannot write {self._given}: {nearest.name} is a file, not a folder. {_WAY_OUT}")
            if not os.access(nearest, os.W_OK | os.X_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            if nearest == self._folder:
                self._check_replaceable()

    def require_apart(self, inputs: Iterable[Path]) -> None:
        """Inputs are never changed, not even one that an earlier build wrote."""
        within = {path: real for path in inputs if (real := Path(os.path.realpath(path))).is_relative_to(self.path)}
        with self._explaining():
            listed = self._own_files() if within else ()
        for path, real in within.items():
            if real == self.path or real.relative_to(self.path).as_posix() in listed:
                raise UsageError(f"{path} is an input, so the report cannot go there. Choose another --out")

    def publish(self, files: Mapping[str, bytes]) -> None:
        folder = self._folder
        with self._explaining():
            made = [place for place in (folder, *folder.parents) if not place.exists()]
            try:
                folder.mkdir(parents=True, exist_ok=True)
                with _locked(folder):
                    self._replace(files)
            except BaseException:
                _remove_if_empty(made)
                raise

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            way_out = "Free some space" if error.errno in (errno.ENOSPC, errno.EDQUOT) else "Put that right"
            raise UsageError(
                f"cannot write {self._given}: {error.strerror or error}. {way_out}, or choose another --out"
            ) from error


class _FileDestination(Destination):
    target_type = SingleFileTarget

    @property
    def index(self) -> Path:
        return self._given

    @property
    def holds_report(self) -> bool:
        return _is_signed(self.path)

    @property
    def _folder(self) -> Path:
        return self.path.parent

    def _own_files(self) -> set[str]:
        return set()

    def _check_replaceable(self) -> None:
        if os.path.lexists(self.path) and not self.holds_report:
            raise UsageError(f"{self._given} exists, and is not a single-file report by reportgen. {_WAY_OUT}")

    def _replace(self, files: Mapping[str, bytes]) -> None:
        self._check_replaceable()
        draft = self.path.with_name(f"{STAGING}-{_digest(self.path.name)}")
        draft.unlink(missing_ok=True)
        try:
            _write(draft, files["index.html"] + SIGNATURE, durably=True)
            draft.replace(self.path)
        finally:
            draft.unlink(missing_ok=True)


class _FolderDestination(Destination):
    target_type = FolderTarget

    @property
    def index(self) -> Path:
        return self._given / "index.html"

    @property
    def holds_report(self) -> bool:
        return (self.path / FILE_LIST).is_file()

    @property
    def _folder(self) -> Path:
        return self.path

    def _own_files(self) -> set[str]:
        return _ReportFolder(self.path, self._given).listed()

    def _check_replaceable(self) -> None:
        with _locked(self.path):
            _ReportFolder(self.path, self._given).repair_and_check(_ALWAYS_WRITTEN)

    def _replace(self, files: Mapping[str, bytes]) -> None:
        _ReportFolder(self.path, self._given).update(files)


class _ReportFolder:
    """A report's folder. Change it only under its lock."""

    def __init__(self, root: Path, given: Path) -> None:
        self._root, self._given = root, given
        self._list, self._staging = root / FILE_LIST, root / STAGING
        self._list_before = self._staging / "list-before"

    def listed(self) -> set[str]:
        return self._names_in(self._list)

    def repair_and_check(self, names: Iterable[str]) -> set[str]:
        """The files that are ours. Refuses if writing one of the names would harm any other."""
        for path, is_right_kind in ((self._list, Path.is_file), (self._staging, Path.is_dir)):
            if path.is_symlink() or (path.exists() and not is_right_kind(path)):
                raise self._not_ours(path)
        self._undo_unfinished()
        ours = self.listed()
        for name in sorted(set(names) - ours):
            if obstacle := self._obstacle(name):
                raise self._not_ours(obstacle)
            if (self._root / name).exists():
                raise self._not_ours(self._root / name)
        return ours

    def update(self, files: Mapping[str, bytes]) -> None:
        if strays := [name for name in files if not _is_plain(name)]:
            raise ValueError(f"{strays[0]!r} cannot be a file of a report")
        before = self.repair_and_check(files)
        changed = [name for name in files if name not in before or not _holds(self._root / name, files[name])]
        if not changed and _holds(self._list, _listing(files)):
            return
        try:
            self._staging.mkdir()
            for name in changed:
                _write(self._staged("new", name), files[name])
            self._move_in(changed, before, set(files))
        finally:
            self._undo_unfinished()

    def _move_in(self, changed: Collection[str], before: set[str], after: set[str]) -> None:
        lists = {"before": before, "meanwhile": before | after, "after": after}
        for moment, names in lists.items():
            _write(self._staging / moment, _listing(names), durably=True)
        (self._staging / "before").replace(self._list_before)
        (self._staging / "meanwhile").replace(self._list)
        for name in sorted(before - after):
            self._set_aside(name)
        # The index goes last, so that a reader meanwhile meets no link to a page that is still to come.
        for name in sorted(changed, key=lambda name: (name in _ALWAYS_WRITTEN, name)):
            self._set_aside(name)
            self._place(self._staged("new", name), name)
        self._remove_emptied(before - after)
        (self._staging / "after").replace(self._list)
        self._list_before.unlink()

    def _undo_unfinished(self) -> None:
        """Safe to repeat, since it may itself be killed."""
        if self._list_before.is_file() and not self._list_before.is_symlink():
            before = self._names_in(self._list_before)
            added = self.listed() - before
            for name in added:
                (self._root / name).unlink(missing_ok=True)
            self._remove_emptied(added)
            for name in before:
                if self._staged("old", name).exists():
                    self._place(self._staged("old", name), name)
            if before:
                self._list_before.replace(self._list)
            else:
                self._list.unlink(missing_ok=True)
        if self._staging.exists():
            shutil.rmtree(self._staging)

    def _set_aside(self, name: str) -> None:
        with suppress(FileNotFoundError):
            (self._root / name).replace(self._staged("old", name))

    def _place(self, staged: Path, name: str) -> None:
        (self._root / name).parent.mkdir(parents=True, exist_ok=True)
        staged.replace(self._root / name)

    def _staged(self, age: str, name: str) -> Path:
        return self._staging / f"{age}-{_digest(name)}"

    def _remove_emptied(self, names: Iterable[str]) -> None:
        folders = {folder for name in names for folder in Path(name).parents[:-1]}
        _remove_if_empty(self._root / folder for folder in sorted(folders, reverse=True))

    def _names_in(self, file_list: Path) -> set[str]:
        """Anyone may have edited a list, so keep only the names that a build could have written here."""
        lines = file_list.read_text("utf-8-sig", "replace").splitlines() if file_list.is_file() else []
        return {name for name in lines if _is_plain(name) and not self._obstacle(name)}

    def _obstacle(self, name: str) -> Path | None:
        """What stands on the way to the name that is not a true folder, or at its end that is not a true file."""
        path, parts = str(self._root), name.split("/")
        for depth, part in enumerate(parts, 1):
            path += os.sep + part  # A Path for each step of each name would slow a rebuild.
            try:
                mode = os.lstat(path).st_mode
            except FileNotFoundError:
                return None
            except OSError:
                return Path(path)
            if not (stat.S_ISREG(mode) if depth == len(parts) else stat.S_ISDIR(mode)):
                return Path(path)
        return None

    def _not_ours(self, path: Path) -> UsageError:
        shown = self._given / path.relative_to(self._root)
        return UsageError(f"{shown} is in the way, and reportgen did not write it. {_WAY_OUT}")


def _is_plain(name: str) -> bool:
    """A relative path that leads only downward, to nothing hidden (such as .git) and not to a host's CNAME."""
    parts = name.split("/")
    return (
        name.upper() != "CNAME"
        and name.isprintable()
        and not any(sign in name for sign in "\\:")
        and all(0 < len(part.encode()) < 256 and not part.startswith(".") for part in parts)
    )


def _is_signed(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 2 * len(SIGNATURE)))
        return SIGNATURE.strip() in file.read()


def _holds(path: Path, content: bytes) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(len(content) + 1) == content
    except OSError:
        return False


def _listing(names: Iterable[str]) -> bytes:
    return "".join(f"{name}\n" for name in sorted(names)).encode()


def _digest(name: str) -> str:
    return hashlib.sha256(os.fsencode(name)).hexdigest()[:32]


def _write(path: Path, content: bytes, *, durably: bool = False) -> None:
    with path.open("xb") as file:
        file.write(content)
        if durably:
            file.flush()
            os.fsync(file.fileno())


def _remove_if_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Wait for other builds. The lock is on the folder itself: it leaves no file, and ends with its process."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # Some network file systems cannot lock a folder.
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)
