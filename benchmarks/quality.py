"""How well the default recovers planted patterns, beside Louvain and a fixed setting, and how it treats chance."""

import runpy
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from benchmarks.support import SHARED, Table, require_shared
from reportgen import Analysis, analyze
from reportgen.patterns import Pattern, decompose
from reportgen.settings import Settings

Cells = NDArray[np.bool_]

# The chance of an edge inside and outside the planted cells, and the F1 to reach on 200 vertices with seeds 0–4.
TARGETS = {(0.9, 0.01): 0.98, (0.8, 0.02): 0.97, (0.7, 0.05): 0.92, (0.6, 0.05): 0.82, (0.5, 0.02): 0.87}
MOST_PATTERNS = 12
UNSEEN = ((200, range(100, 110)), (120, range(100, 105)), (500, range(100, 105)))
FIXED = Settings(sigma=0.5, tau=0.9, min_share=0.01)


def covered(analysis: Analysis, patterns: Sequence[Pattern]) -> Cells:
    order = analysis.ordering.order
    cells = np.zeros((len(order), len(order)), np.bool_)
    for pattern in patterns:
        cells[np.ix_(*(order[first : last + 1] for first, last in (pattern.rows, pattern.columns)))] = True
    return cells


def louvain(matrix: Cells) -> Cells:
    cells = np.zeros_like(matrix)
    for community in nx.community.louvain_communities(nx.from_numpy_array(matrix), seed=0):
        cells[np.ix_(list(community), list(community))] = True
    return cells


def scores(n: int, noise: tuple[float, float], seed: int) -> list[float]:
    """The F1 of Louvain, the fixed setting and the default, and the default's number of patterns."""
    planted = runpy.run_path(str(SHARED / "planted.py"))
    matrix, truth = planted["plant"](seed, n, *noise)
    analysis = analyze(matrix)
    fixed = decompose(analysis.ordered, FIXED)[0].patterns
    answers = louvain(matrix), covered(analysis, fixed), covered(analysis, analysis.patterns)
    return [*(planted["f1"](truth, cells) for cells in answers), len(analysis.patterns)]


def recovery(pool: ProcessPoolExecutor, n: int, seeds: range, *, judged: bool) -> int:
    heading = f"inside, outside (n = {n}, seeds {seeds[0]}–{seeds[-1]})"
    table = Table(heading, "Louvain", "σ 0.5, τ 0.9, 1% filter", "default", "patterns")
    for noise, target in TARGETS.items():
        communities, fixed, default, count = np.mean(list(pool.map(partial(scores, n, noise), seeds)), axis=0)
        table.row(
            f"{noise[0]}, {noise[1]}",
            f"{communities:.2f}",
            f"{fixed:.2f}",
            table.at_least(default, target if judged else None, digits=3),
            table.at_most(count, MOST_PATTERNS if judged else None),
        )
    return table.misses


def on_random(n: int, density: float, null_models: int, seed: int) -> tuple[int, bool, float]:
    """A random graph's number of patterns, whether it passes as beyond chance, and its p."""
    analysis = analyze(nx.gnp_random_graph(n, density, seed=seed), null_models=null_models)
    assert analysis.chance
    return len(analysis.patterns), analysis.chance.beyond_chance, analysis.chance.p or 1.0


def chance(pool: ProcessPoolExecutor) -> int:
    table = Table("random graphs", "result")
    counts = [count for count, _, _ in pool.map(partial(on_random, 240, 0.05, 0), range(5))]
    table.row("most patterns in 5 of G(240, 0.05)", table.at_most(max(counts), 6, digits=0))
    for n, density in ((240, 0.01), (100, 0.03)):
        warned = sum(not beyond for _, beyond, _ in pool.map(partial(on_random, n, density, 0), range(10)))
        table.row(f"warnings in 10 of G({n}, {density})", table.at_least(warned, 10, digits=0))
    lucky = sum(p <= 0.05 for _, _, p in pool.map(partial(on_random, 100, 0.03, 19), range(20)))
    table.row("p = 0.05 with 19 copies in 20 of G(100, 0.03)", table.at_most(lucky, 3, digits=0))
    return table.misses


def main() -> None:
    require_shared()
    with ProcessPoolExecutor() as pool:
        misses = recovery(pool, 200, range(5), judged=True)
        for n, seeds in UNSEEN:
            recovery(pool, n, seeds, judged=False)
        misses += chance(pool)
    sys.exit(bool(misses))


if __name__ == "__main__":
    main()
