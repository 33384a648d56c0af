"""GML: nested lists of keys and values."""

import re
from collections.abc import Iterator

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.limits import TRUNCATED
from reportgen.readers.raw_graph import RawGraph, RawGraphBuilder
from reportgen.readers.text.document import Document
from reportgen.readers.text.values import is_number, unescape_entities
from reportgen.settings import Settings
from reportgen.text import quoted

_GAP = r"(?:\s++|\#[^\n]*+)*+"
# The standard has no backslash escapes, but Gephi and Cytoscape write \" inside a string.
_STRING = r'"(?:[^"\\]++|\\"(?![ \t]*+(?:\n|\]|\Z))|\\)*+"'
_ITEM = re.compile(rf'{_GAP}(?:(\])|([^\s\[\]"]++){_GAP}(\[|{_STRING}|[^\s\[\]"]++)|(\Z)|)')
_KEY = re.compile(r"[^\W\d][\w.:-]*")
# Gephi writes ids without quotes, each on a line of its own, also where they hold spaces.
_SPACED_ID = re.compile(r'^([ \t]*+(?:id|source|target) )([^\s"\[\]]++(?: ++[^\s"\[\]]++)++) *+$', re.MULTILINE)


def read_gml(document: Document, settings: Settings) -> Iterator[RawGraph]:
    builder = RawGraphBuilder()
    for path, fields, line in _lists(_SPACED_ID.sub(_in_quotes, document.text)):
        if path == ["graph", "edge"]:
            ends = _take(fields, "source", "an edge", line), _take(fields, "target", "an edge", line)
            builder.add_edge(ends, fields, line)
        elif path == ["graph", "node"]:
            builder.add_vertex(_take(fields, "id", "a node", line), fields, line)
        elif path == ["graph"]:
            builder.directed = fields.get("directed", "0") != "0"
            yield builder.build(settings)
            builder = RawGraphBuilder()
        elif path[-1] in ("node", "edge") and not fields.keys().isdisjoint(("id", "source")):
            raise InputError(f"this {path[-1]} is not where GML has it: graph [ node [ … ] edge [ … ] ]", line=line)


def _in_quotes(line: re.Match[str]) -> str:
    """Unless the words after the first are keys and values, as in: source 1 target 2."""
    _, *words = line[2].split()
    has_keys = len(words) % 2 == 0 and (words[0] in ("id", "source", "target", "label") or is_number(words[1]))
    return line[0] if has_keys or words[0].startswith("#") else f'{line[1]}"{line[2]}"'


def _lists(text: str) -> Iterator[tuple[list[str], dict[str, str], int]]:
    """Each list as it closes: the keys that lead to it, its plain values, and the line where it opens."""
    path: list[str] = []
    opened: list[tuple[dict[str, str], int]] = [({}, 1)]
    line, counted_to = 1, 0
    keys: set[str] = set()
    for item in _ITEM.finditer(text):
        closing, key, value, finished = item.groups()
        if key and key not in keys and _KEY.fullmatch(key):
            keys.add(key)
        if value == "[" and key in keys:
            line, counted_to = line + text.count("\n", counted_to, item.start(2)), item.start(2)
            path.append(key.lower())
            opened.append(({}, line))
            limits.NESTING.check(len(path), line)
        elif key in keys:
            _store(opened[-1][0], key, value, line)
        elif closing and path:
            fields, start = opened.pop()
            yield path, fields, start
            if path.pop() == "labelgraphics" and "text" in fields:
                opened[-1][0].setdefault("label", fields["text"])
        elif finished is not None and not path:
            return
        else:
            raise _syntax_error(text, item.start(2) if key else item.end() - len(closing or ""), path)


def _store(fields: dict[str, str], key: str, value: str, line: int) -> None:
    if value[0] == '"':
        value = unescape_entities(value[1:-1].replace('\\"', '"'))
    if key not in fields:
        fields[key] = value
    elif key in ("id", "source", "target") and value.isdigit() and value != fields[key]:
        raise InputError(f"this list has more than one {key}. Keep one", line=line)
    elif len(fields[key]) < 1000 and key not in ("id", "source", "target"):
        # networkx writes a list as a repeated key.
        fields[key] = f"{fields[key]}, {value}".removeprefix("_networkx_list_start, ")


def _syntax_error(text: str, offset: int, path: list[str]) -> InputError:
    line, rest = text.count("\n", 0, offset) + 1, text[offset:]
    if path and "]" not in rest:
        return InputError(f"the text ends inside {quoted(path[-1] + ' [')}. {TRUNCATED}", line=line)
    found = quoted(rest.partition("\n")[0], 30)
    return InputError(f"GML needs a key and its value here, not {found}. Check the quotes and brackets", line=line)


def _take(fields: dict[str, str], key: str, owner: str, line: int) -> str:
    if key not in fields:
        raise InputError(f"{owner} has no {key}. Add it", line=line)
    return fields.pop(key)
