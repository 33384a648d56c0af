"""How far a result agrees with what is published about its graph. No score here gains from offering more sets."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from math import exp, lgamma, log

from scipy.stats import spearmanr

from benchmarks.known_groups import Groups, members

# The vertices that a partition leaves out count as one group.
Partition = Mapping[str, Hashable]


def adjusted_mutual_information(one: Sequence[Hashable], other: Sequence[Hashable]) -> float:
    """Vinh, Epps and Bailey (2010), with the mean of the two entropies."""
    n, rows, columns = len(one), Counter(one), Counter(other)

    def term(both: int, a: int, b: int) -> float:
        return both / n * log(n * both / (a * b))

    def log_choose(total: int, k: int) -> float:
        return lgamma(total + 1) - lgamma(k + 1) - lgamma(total - k + 1)

    shared = sum(term(k, rows[a], columns[b]) for (a, b), k in Counter(zip(one, other, strict=True)).items())
    expected = sum(
        i * j * term(k, a, b) * exp(log_choose(a, k) + log_choose(n - a, b - k) - log_choose(n, b))
        for a, i in Counter(rows.values()).items()
        for b, j in Counter(columns.values()).items()
        for k in range(max(1, a + b - n), min(a, b) + 1)
    )
    entropy = sum(term(k, k, k) for k in [*rows.values(), *columns.values()]) / 2
    return (shared - expected) / (entropy - expected)


def agreement(levels: Sequence[Partition], groups: Groups) -> float:
    """With the level that agrees best. Vertices in several known groups are left out."""
    counts = Counter(vertex for group in groups.values() for vertex in group)
    known = {vertex: name for name, group in groups.items() for vertex in group if counts[vertex] == 1}
    return max(adjusted_mutual_information([*known.values()], [level.get(v) for v in known]) for level in levels)


def levels_of(result: dict) -> list[Partition]:
    """Each vertex's region, and its region and part."""
    coarse: dict[str, int] = {}
    fine: dict[str, tuple[int, int]] = {}
    for k, region in enumerate(result["regions"]):
        coarse |= dict.fromkeys(members(result, region), k)
        for j, piece in enumerate([region, *region.get("parts", [])]):
            fine |= dict.fromkeys(members(result, piece), (k, j))
    return [coarse, fine]


def rank(result: dict, published: Mapping[str, float]) -> float:
    """|Spearman's ρ| between the published ranking and the ranking's levels, or without those the order."""
    levels = (result.get("ranking") or {}).get("levels") or range(len(result["ids"]))
    own = dict(zip(result["ids"], levels, strict=True))
    return abs(float(spearmanr([own[vertex] for vertex in published], [*published.values()]).statistic))


def purity(result: dict) -> float | None:
    """The share of the one-way edges in bicliques and stars that run their pattern's main way, if there are any."""
    directions = [p["direction"] for p in result["patterns"] if p["kind"] != "clique" and p.get("direction")]
    ways = [(direction["forward"], direction["backward"]) for direction in directions]
    total = sum(map(sum, ways))
    return sum(map(max, ways)) / total if total else None
