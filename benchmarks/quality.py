"""How well the default recovers planted patterns, beside Louvain and the paper's order, and how it treats chance."""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from benchmarks.planted import f1, plant
from benchmarks.support import Table
from reportgen import Analysis, analyze

Cells = NDArray[np.bool_]

# The chance of an edge inside and outside the planted cells, and the F1 to reach on 200 vertices with seeds 0–4.
TARGETS = {(0.9, 0.01): 0.99, (0.8, 0.02): 0.985, (0.7, 0.05): 0.97, (0.6, 0.05): 0.92, (0.5, 0.02): 0.93}
MOST_PATTERNS = 12
# At this size the patterns are at the limit of what can be found. The default must not fall below the paper's order.
SMALL = 120
TABLE_SHAPES, TABLE_DENSITIES = ((40, 60), (12, 30), (25, 80), (50, 50), (20, 200)), (0.05, 0.15, 0.3, 0.6)
# More seeds, which have no targets of their own.
FURTHER = ((200, range(2000, 2020)), (SMALL, range(2000, 2020)), (500, range(2000, 2005)))


def covered(analysis: Analysis) -> Cells:
    order = analysis.ordering.order
    cells = np.zeros((len(order), len(order)), np.bool_)
    for pattern in analysis.patterns:
        cells[np.ix_(*(order[first : last + 1] for first, last in (pattern.rows, pattern.columns)))] = True
    return cells


def louvain(matrix: Cells) -> Cells:
    cells = np.zeros_like(matrix)
    for community in nx.community.louvain_communities(nx.from_numpy_array(matrix), seed=0):
        cells[np.ix_(list(community), list(community))] = True
    return cells


def scores(n: int, noise: tuple[float, float], seed: int) -> list[float]:
    """The F1 of Louvain, the paper's order and the default, and the default's number of patterns."""
    matrix, truth = plant(seed, n, *noise)
    analysis = analyze(matrix, jobs=1)
    answers = louvain(matrix), covered(analyze(matrix, order="moran", jobs=1)), covered(analysis)
    return [*(f1(truth, cells) for cells in answers), len(analysis.patterns)]


def recovery(pool: ProcessPoolExecutor, n: int, seeds: range, *, judged: bool) -> int:
    heading = f"inside, outside (n = {n}, seeds {seeds[0]}–{seeds[-1]})"
    table = Table(heading, "Louvain", "--order moran", "default", "patterns")
    for noise, target in TARGETS.items():
        communities, moran, default, count = np.mean(list(pool.map(partial(scores, n, noise), seeds)), axis=0)
        table.row(
            f"{noise[0]}, {noise[1]}",
            f"{communities:.2f}",
            f"{moran:.3f}",
            table.at_least(default, target if judged else round(moran, 3) if n == SMALL else None, digits=3),
            table.at_most(count, MOST_PATTERNS if judged else None),
        )
    return table.misses


def on_random(n: int, density: float, null_models: int, seed: int) -> tuple[int, bool, float]:
    """A random graph's number of patterns, whether it is said to have no structure, and its p."""
    analysis = analyze(nx.gnp_random_graph(n, density, seed=seed), null_models=null_models, jobs=1)
    assert analysis.chance
    return len(analysis.patterns), analysis.structureless, analysis.chance.p or 1.0


def table_is_beyond_chance(seed: int) -> bool:
    shape, density = TABLE_SHAPES[seed % len(TABLE_SHAPES)], TABLE_DENSITIES[seed % len(TABLE_DENSITIES)]
    analysis = analyze(np.random.default_rng(seed).random(shape) < density, format="two-mode", jobs=1)
    assert analysis.chance and analysis.row_count
    return analysis.chance.beyond_chance


def chance(pool: ProcessPoolExecutor) -> int:
    table = Table("random graphs", "result")
    for n, density in ((240, 0.05), (240, 0.01), (100, 0.03), (50, 0.3)):
        counts, structureless, _ = zip(*pool.map(partial(on_random, n, density, 0), range(10)), strict=True)
        table.row(f"no structure found in 10 of G({n}, {density})", table.at_least(sum(structureless), 10, digits=0))
        table.row("most patterns in them", table.at_most(max(counts), 6 if density == 0.05 else None, digits=0))
    lucky = sum(p <= 0.05 for _, _, p in pool.map(partial(on_random, 100, 0.03, 19), range(20)))
    table.row("p = 0.05 with 19 copies in 20 of G(100, 0.03)", table.at_most(lucky, 3, digits=0))
    lucky = sum(pool.map(table_is_beyond_chance, range(40)))
    table.row("beyond chance in 40 two-mode tables", table.at_most(lucky, 2, digits=0))
    return table.misses


def main() -> None:
    with ProcessPoolExecutor() as pool:
        misses = recovery(pool, 200, range(5), judged=True)
        for n, seeds in FURTHER:
            misses += recovery(pool, n, seeds, judged=False)
        misses += chance(pool)
    sys.exit(bool(misses))


if __name__ == "__main__":
    main()
