"""Which table goes with which graphs: node tables, lists of names, and tables of the files themselves."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from reportgen.readers.source import stem_of, suffix_of, unpacked_name
from reportgen.readers.triage import FileClassification

_NODE_WORDS = frozenset(("node", "nodes", "nodelist", "vertex", "vertices", "vertexlist"))
_EDGE_WORDS = frozenset(("edge", "edges", "edgelist", "link", "links", "ties", "arcs", "adjacency", "matrix"))
_LABEL_WORDS = re.compile(r"(label|name|roi|region|parcel|parcellation|atlas|lut|centre|center|species|taxa)s?")
_FILLERS = frozenset(
    ("list", "table", "as", "attributes", "attrs", "default", "csv", "tsv", "txt", "xlsx", "xls", "ods", "dat")
)

Key = tuple[str, ...]


def node_tables(verdicts: Mapping[Path, FileClassification]) -> dict[Path, Path]:
    """For each edge table that has one, its node table."""
    tables = {path: verdict for path, verdict in verdicts.items() if verdict.is_table}
    nodes: defaultdict[Key, list[Path]] = defaultdict(list)
    edges = []
    for path, verdict in tables.items():
        if verdict.holds_vertices or (is_named_for_nodes(path) and not verdict.holds_edges):
            nodes[_key(path)].append(path)
        elif verdict.reason is None and not verdict.is_aside:
            edges.append(path)
    pairs = {path: _closest(path, nodes[_key(path)]) for path in edges if _key(path) in nodes}
    paired = set(pairs.values())
    spare = [path for paths in nodes.values() for path in paths if path not in paired and tables[path].holds_vertices]
    # One nodes.csv may serve edges-2019.csv and edges-2020.csv.
    for node in sorted(spare, key=lambda path: -len(_key(path))):
        shared = set(_key(node))
        for path in edges if is_named_for_nodes(node) else ():
            if path not in pairs and _is_called(path, _EDGE_WORDS) and shared <= set(_key(path)):
                pairs[path] = node
    if len(spare) == len(edges) == 1 and not pairs:
        pairs[edges[0]] = spare[0]
    return pairs


def is_named_for_nodes(path: Path) -> bool:
    return _is_called(path, _NODE_WORDS)


def is_named_for_labels(path: Path) -> bool:
    return is_named_for_nodes(path) or any(map(_LABEL_WORDS.fullmatch, _words(path)))


def closest_in_name(path: Path, others: list[Path]) -> list[Path]:
    """Those whose names share the most words with this one's."""
    shared = {other: len(set(_key(path)) & set(_key(other))) for other in others}
    return [other for other in others if shared[other] == max(shared.values())]


def file_words(names: Iterable[str]) -> set[str]:
    """What a table may call these files: by path, name or stem, by a folder, or by a part such as sub-01."""
    words = set()
    for name in names:
        *folders, own = name.split("/")
        stem = stem_of(own)
        words |= {name, own, unpacked_name(own), stem, *folders, *stem.split("_"), *re.findall(r"\d{3,}", stem)}
    return words


def lists_files(verdict: FileClassification, words: set[str], file_count: int) -> bool:
    """Whether a table's first column names most of the files, or is mostly names of files."""
    named = len(words.intersection(verdict.keys))
    return named > 1 and 2 * named > min(file_count, len(verdict.keys)) and not verdict.holds_edges


def without_edge_word(stem: str) -> str:
    """A pair's name: "got-edges" gives "got"."""
    return re.sub(r"^(edges|links)[-_. ]+|[-_. ]+\[?(edges?|edge[-_ ]?list|links)\]?$", "", stem, flags=re.IGNORECASE)


def _words(path: Path) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unpacked_name(path.name))
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def _is_called(path: Path, words: frozenset[str]) -> bool:
    """With "nodes" in its name, but not as in 50-nodes-100-edges."""
    own = set(_words(path))
    return bool(own & words) and not own & ((_NODE_WORDS | _EDGE_WORDS) - words)


def _key(path: Path) -> Key:
    return tuple(word for word in _words(path) if word not in _NODE_WORDS | _EDGE_WORDS | _FILLERS)


def _closest(edges: Path, candidates: list[Path]) -> Path:
    return max(candidates, key=lambda path: suffix_of(path.name) == suffix_of(edges.name))
