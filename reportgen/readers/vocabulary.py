"""The words that name columns and attributes, whatever their case, spacing and punctuation."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache


def word_list(text: str) -> tuple[str, ...]:
    return tuple(text.split())


WEIGHTS = word_list(
    "weight weights edgeweight wt w value strength count counts frequency freq score combinedscore correlation corr "
    "cor rho similarity rating sign gewicht poids peso tie tied connected linked adjacent adjacency "
    "n calls messages emails meetings interactions"
)
TIMES = word_list("timestamp datetime time t date ts unixts unixtime times start starttime onset day zeit datum")
IDS = word_list("id nodeid vertexid key node vertex nodes vertices name nodename label")
LABELS = word_list("label name displayname nodelabel nodename sharedname")
TRAITS = word_list("community cluster class group module partition color colour gender sex age degree")
# These say something of an edge; but where every pair is listed, they may say which pairs are edges.
FLAGS = word_list("directed selected mutual reciprocal")
# Numbers under these names say nothing of a tie's strength.
NOT_WEIGHTS = FLAGS + word_list(
    "id key index edgeid label name type kind class group layer year color colour suid unnamed0"
)

_ENDS = (
    (word_list("source src from"), word_list("target tgt trg dst dest destination to sink")),
    (word_list("sender"), word_list("receiver recipient")),
    (word_list("origin"), word_list("destination dest")),
    (word_list("startid startnode"), word_list("endid endnode")),
    (word_list("ego"), word_list("alter")),
    (word_list("quelle von"), word_list("ziel nach")),
    (word_list("origen origem fuente source"), word_list("destino cible")),
    # What pandas calls the rows and columns of a stacked matrix.
    (word_list("level0"), word_list("level1")),
)
# These may as well be names of vertices, or of other columns.
_LOOSE_ENDS = (
    (word_list("i"), word_list("j")),
    (word_list("u"), word_list("v")),
    (word_list("head"), word_list("tail")),
    (word_list("parent"), word_list("child")),
    (word_list("subject"), word_list("object")),
    (word_list("citing"), word_list("cited")),
    (word_list("caller"), word_list("callee")),
    (word_list("follower"), word_list("followee followed")),
    (word_list("pre"), word_list("post")),
    (word_list("row"), word_list("col column")),
    (word_list("start"), word_list("end")),
)
_NOUNS = frozenset(
    word_list(
        "node vertex id name person people user actor member student friend author coauthor paper character gene "
        "protein interactor drug disease species plant pollinator predator prey host item product movie film event "
        "group club company country city airport station region roi word term tag neighbor neighbour partner contact "
        "employee manager customer player team source target from to src dst sender receiver var col column v x"
    )
)
_FILLER = re.compile(r"(node|vertex|id|name|label|user|index)s?")


@lru_cache(maxsize=4096)
def word_of(name: str) -> str:
    """The bare word of a heading: "Edge Weight (kg)" gives "edgeweight"."""
    plain = unicodedata.normalize("NFKC", name[:100]).casefold()
    return re.sub(r"[\W_]+", "", re.sub(r"(?<=\w)\s*[(\[].*[)\]]$", "", plain))


def position_of(words: Iterable[str], names: Sequence[str]) -> int | None:
    """Where the first of the words that is among the names stands."""
    bare = [word_of(name) for name in names]
    return next((bare.index(word) for word in words if word in bare), None)


def named_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """The two columns that say plainly that they hold an edge's ends, such as Source and Target, or FromNodeId."""
    bare = [word_of(name) for name in names]
    return _pair(_ENDS, bare) or _pair(_ENDS, [_FILLER.sub("", word) for word in bare])


def hinted_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """Two columns named like a pair: i and j, node1 and node2, Gene A and Gene B."""
    bare = [word_of(name) for name in names]
    twins = [
        ((word,), (word[:-1] + dict(zip("1ax", "2by", strict=True))[word[-1]],))
        for word in bare[:50]
        if len(word) > 1 and word[-1] in "1ax"
    ]
    # A pair of nouns comes first, for "age1, age2, person1, person2".
    twins.sort(key=lambda twin: not is_heading(twin[0][0]))
    return _pair([*_LOOSE_ENDS[:-1], *twins], bare) or (_pair(_LOOSE_ENDS[-1:], bare) if len(bare) < 4 else None)


def is_heading(name: str) -> bool:
    """Whether this is a word that people put above a column of vertices."""
    word = word_of(name)
    forms = {word, re.sub(r"(s|id|name|[12ab])$", "", word)}
    return any(form in _NOUNS and len(word) > 1 for form in forms)


def _pair(pairs: Iterable[tuple[tuple[str, ...], tuple[str, ...]]], bare: list[str]) -> tuple[int, int] | None:
    for sources, targets in pairs:
        source = next((bare.index(word) for word in sources if word in bare), None)
        target = next((bare.index(word) for word in targets if word in bare), None)
        if source is not None and target is not None:
            return source, target
    return None
