"""From the paths that the user names to the files to read, with their notes and node tables."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath

from reportgen.errors import UsageError
from reportgen.readers.pairing import node_tables, without_edge_word
from reportgen.readers.source import Source, natural_key, stem_of, suffix_of, unpacked_name
from reportgen.readers.triage import NOT_A_GRAPH, Verdict, reason_by_name, triage
from reportgen.readers.wording import distinct, encodable

_MANIFEST = ".reportgen-files"
_INTRODUCTIONS = ("index.md", "readme.md")
_TOOL_FOLDERS = ("__pycache__", "__MACOSX", "node_modules")
_LONE_NODE_TABLE = "a table of vertices with no edge table beside it. If it lists edges, name it and use --columns"
_TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".nodes", ".edges")


@dataclass(frozen=True)
class Discovery:
    sources: tuple[Source, ...]
    skipped: tuple[str, ...] = ()
    introduction: Path | None = None
    introduction_root: Path | None = None


def discover(inputs: Sequence[Path], exclude: Sequence[Path] = ()) -> Discovery:
    """Folders are searched to any depth. A file that is named by itself is always read."""
    paths = [Path(path) for path in inputs]
    for path in paths:
        if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises for a name that is too long)
            raise UsageError(f"{encodable(str(path))} does not exist. Check its spelling, and the folder you are in")
    search = _Search({_real(path) for path in exclude})
    for path in paths:
        if path.is_dir():
            search.add_tree(path)
    search.add_files([path for path in paths if not path.is_dir()], alone=len(paths) == 1)
    sources = sorted(_with_unique_names(search.sources.values()), key=lambda source: natural_key(source.name))
    used = {_real(path) for source in sources for path in (source.path, source.note, source.nodes) if path}
    skipped = sorted((line for path, line in search.skipped if _real(path) not in used), key=natural_key)
    introduction = search.introduction
    return Discovery(tuple(sources), tuple(skipped), introduction, introduction and introduction.parent)


def _real(path: Path) -> Path:
    """Unlike Path.resolve, this does not raise for a loop of links."""
    return Path(os.path.realpath(path))


def _place(path: Path) -> Path:
    """The same for two spellings of one path, but not for two links to one file."""
    return _real(path.parent) / path.name


@dataclass
class _Search:
    excluded: set[Path]
    visited: set[Path] = field(default_factory=set)
    sources: dict[Path, Source] = field(default_factory=dict)
    skipped: list[tuple[Path, str]] = field(default_factory=list)
    introduction: Path | None = None

    def add_tree(self, root: Path) -> None:
        folders = [root]
        linked: list[Path] = []
        # Linked folders come last, so that a folder is known by its own name where it has one here.
        while folders or linked:
            folder = (folders or linked).pop()
            if _real(folder) in self.visited:
                if folder.is_symlink() and folder != root:
                    self._skip(folder, root, "a link to a folder that is read already")
                continue
            self.visited.add(_real(folder))
            for inner in reversed(self._add_folder(folder, root)):
                (linked if inner.is_symlink() else folders).append(inner)

    def add_files(self, paths: list[Path], alone: bool) -> None:
        """Files named one by one, perhaps by a shell pattern that also caught node tables, notes and scripts."""
        for folder in dict.fromkeys(path.parent for path in paths):
            named = [path for path in paths if path.parent == folder]
            beside = [path for path in _entries(folder) or () if not path.name.startswith(".") and os.path.isfile(path)]  # noqa: PTH113
            pairs, notes = _pairs_of(named, beside), _notes_among(beside)
            companions = {pairs.get(path) for path in named}
            for path in named:
                if not alone and (reason := reason_by_name(path)):
                    self._skip(path, folder, reason)
                elif path not in companions:
                    self.sources.setdefault(_place(path), _source(path, folder, pairs.get(path), notes))

    def _add_folder(self, folder: Path, root: Path) -> list[Path]:
        """Takes the folder's files, and returns its folders."""
        entries = _entries(folder)
        if entries is None:
            self._skip(folder, root, "this folder cannot be opened")
            return []
        self.excluded |= _written_by_a_build(folder)
        files: list[Path] = []
        folders: list[Path] = []
        for path in entries:
            if _real(path) in self.excluded or path.name == "reportgen.toml":
                continue
            if reason := _unwanted(path):
                self._skip(path, root, reason)
            else:
                (folders if path.is_dir() else files).append(path)
        notes = _notes_among(files)
        if folder == root and self.introduction is None:
            self.introduction = next((notes[name] for name in _INTRODUCTIONS if name in notes), None)
        self._add_graphs({path: triage(path) for path in files if path != self.introduction}, root, notes)
        return folders

    def _add_graphs(self, verdicts: dict[Path, Verdict], root: Path, notes: dict[str, Path]) -> None:
        pairs = node_tables(verdicts)
        companions = set(pairs.values())
        for path, verdict in verdicts.items():
            if path in companions:
                continue
            if verdict.holds_vertices:
                self._skip(path, root, _LONE_NODE_TABLE)
            elif verdict.reason:
                self._skip(path, root, verdict.reason)
            else:
                self.sources.setdefault(_place(path), _source(path, root, pairs.get(path), notes))

    def _skip(self, path: Path, root: Path, reason: str) -> None:
        name = "".join(letter if letter.isprintable() else "\ufffd" for letter in path.relative_to(root).as_posix())
        self.skipped.append((path, f"{name}: skipped, {reason}"))


def _pairs_of(named: list[Path], beside: list[Path]) -> dict[Path, Path]:
    verdicts = {path: triage(path) for path in named if path.is_file()}
    if not any(verdict.is_table for verdict in verdicts.values()):
        return {}
    tables = [path for path in beside if path not in verdicts and suffix_of(path.name) in _TABLE_SUFFIXES]
    return node_tables(verdicts | {path: triage(path) for path in tables})


def _entries(folder: Path) -> list[Path] | None:
    try:
        return sorted(folder.iterdir(), key=lambda path: natural_key(path.name))
    except OSError:
        return None


def _unwanted(path: Path) -> str | None:
    if path.name.startswith("."):
        return "hidden"
    try:
        if not path.is_dir():
            return None if path.is_file() else "a broken link" if path.is_symlink() else "not an ordinary file"
        names = {entry.name for entry in _entries(path) or ()}
    except OSError:
        return "it cannot be opened"
    if _MANIFEST in names or {"index.html", "report.json"} <= names:
        return "an earlier report"
    if path.name in _TOOL_FOLDERS or "pyvenv.cfg" in names:
        return NOT_A_GRAPH
    styles = {name for name in names if name.endswith((".css", ".j2", ".jinja"))}
    return "a theme" if styles and all(name.endswith((".html", ".js", ".md")) for name in names - styles) else None


def _written_by_a_build(folder: Path) -> set[Path]:
    """The files of a report that was built into the input folder itself."""
    try:
        lines = (
            (folder / _MANIFEST).read_text("utf-8", "replace").splitlines() if (folder / _MANIFEST).is_file() else []
        )
    except OSError:
        return set()
    return {_real(folder) / line for line in lines}


def _notes_among(files: Iterable[Path]) -> dict[str, Path]:
    """By name, and by name in lower case."""
    notes = [path for path in files if path.suffix.lower() == ".md"]
    return {path.name.lower(): path for path in notes} | {path.name: path for path in notes}


def _source(path: Path, root: Path, nodes: Path | None, notes: dict[str, Path]) -> Source:
    stem = stem_of(path.name)
    title = (nodes and without_edge_word(stem)) or stem
    names = [f"{name}.md" for name in (path.name, unpacked_name(path.name), stem, title)]
    note = next((notes[form] for name in names for form in (name, name.lower()) if form in notes), None)
    return Source(path, root, encodable(path.relative_to(root).as_posix()), encodable(title), note, nodes)


def _with_unique_names(found: Iterable[Source]) -> list[Source]:
    """Equal names from different inputs get the folders above them, and equal titles more of their names."""
    sources = list(found)
    for level in range(3):
        copies = Counter(source.name for source in sources)
        sources = [_prefixed(source, level) if copies[source.name] > 1 else source for source in sources]
    names = distinct(source.name for source in sources)
    titles = [source.title for source in sources]
    with_folder = [str(PurePosixPath(name).parent / title) for name, title in zip(names, titles, strict=True)]
    for longer in (with_folder, names):
        copies = Counter(title.casefold() for title in titles)
        titles = [new if copies[old.casefold()] > 1 else old for old, new in zip(titles, longer, strict=True)]
    return [
        replace(source, name=name, title=title)
        for source, name, title in zip(sources, names, distinct(titles), strict=True)
    ]


def _prefixed(source: Source, level: int) -> Source:
    above = Path(os.path.abspath(source.root)).parts[1:]  # noqa: PTH100 (resolve would rename linked folders)
    return replace(source, name=f"{encodable(above[-1 - level])}/{source.name}") if level < len(above) else source
