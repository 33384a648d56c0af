"""From millions of names to the positions of their vertices."""

from collections import defaultdict
from itertools import count

import numpy as np

from reportgen.graph import Ints
from reportgen.readers import limits

_WORD_MASKS = np.array([(1 << 8 * size) - 1 for size in range(8)] + [-1])
_SCRAMBLE = 0x2545F4914F6CDD1D


def factorize(names: list[str], gaps: tuple[str, ...] = ()) -> tuple[list[str], Ints]:
    """The distinct names as first seen, and each one's position among them. A gap or an empty name has -1."""
    position = defaultdict(count().__next__, dict.fromkeys(("", *gaps), -1))
    words = _as_words(names)
    if words is None:
        positions = np.fromiter(map(position.__getitem__, names), np.int64, len(names))
    else:
        ranks = _ranks(words)
        first = np.full(ranks.max() + 1, len(names))
        np.minimum.at(first, ranks, np.arange(len(names)))
        order = np.argsort(first)
        table = np.empty(len(first), np.int64)
        table[order] = [position[names[row]] for row in first[order].tolist()]
        positions = table[ranks]
    limits.VERTICES.check(len(position) - 1 - len(gaps))
    return list(position)[1 + len(gaps) :], positions


def _as_words(names: list[str]) -> Ints | None:
    """Each name as one machine word, if all are ASCII and fit: that is far quicker than a look-up for each."""
    joined = "\0".join(names)
    if not joined.isascii():
        return None
    content = joined.encode() + bytes(8)
    stops = np.flatnonzero(np.frombuffer(content, np.uint8)[:-7] == 0)
    sizes = np.diff(stops, prepend=-1) - 1
    if len(stops) != len(names) or sizes.max() > 8:
        return None
    word_at: Ints = np.ndarray(len(content) - 7, "<i8", content, strides=(1,))
    return word_at[stops - sizes] & _WORD_MASKS[sizes]


def _ranks(words: Ints) -> Ints:
    """Each word's place among the distinct ones: through a hash table, and by bisection where that collides."""
    rising = np.sort(words)
    distinct = rising[np.diff(rising, prepend=-1) != 0]
    bits = len(distinct).bit_length() + 2
    table = np.zeros(1 << bits, np.int32)
    table[distinct * _SCRAMBLE >> 64 - bits] = np.arange(len(distinct))
    ranks = table[words * _SCRAMBLE >> 64 - bits].astype(np.int64)
    collided = distinct[ranks] != words
    ranks[collided] = np.searchsorted(distinct, words[collided])
    return ranks
