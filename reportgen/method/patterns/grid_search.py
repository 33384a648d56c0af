"""Choosing σ and τ: a grid search for the setting whose run describes the matrix in the fewest bits.

The paper chooses them by eye. Here a small graph runs the whole grid, and a large one climbs from a few settings to
the best of their neighbours.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import product
from operator import attrgetter
from typing import NamedTuple

from reportgen.method.parameters import SIGMAS, TAUS, USUAL_SIGMA, USUAL_TAU
from reportgen.method.patterns.pattern import Decomposition, GridSearchResult, NoiseModel
from reportgen.runtime import TaskContext

Setting = tuple[float, float]
Levels = tuple[float, ...]

_APPENDIX = tuple(product((0.1, 0.3, 0.5, 0.7, 0.9), (0.5, 0.6, 0.7, 0.8, 0.9, 1.0)))


class SettingsGrid(NamedTuple):
    """The levels on offer, the settings to run first, and whether the order was fitted at the first of those."""

    sigmas: Levels
    taus: Levels
    first: list[Setting]
    fitted: bool


def grid_for(tau: float | None, fitted_sigma: float | None, *, large: bool) -> SettingsGrid:
    """A fitted order gets no σ below that of its fit, and its best setting is seldom far from that."""
    taus = TAUS if tau is None else (tau,)
    if fitted_sigma is None:
        return SettingsGrid(
            SIGMAS, taus, list(product(SIGMAS[1::3], taus[::3]) if large else product(SIGMAS, taus)), False
        )
    sigmas = (fitted_sigma, *(sigma for sigma in SIGMAS if sigma > fitted_sigma))
    shown = [] if large else [(sigma, level) for sigma, level in product(SIGMAS[::2], taus[::2]) if sigma in sigmas]
    return SettingsGrid(sigmas, taus, [(fitted_sigma, taus[0]), *shown], True)


def search_grid(
    run: Callable[[NoiseModel], Decomposition], grid: SettingsGrid, *, appendix: bool, context: TaskContext
) -> Decomposition:
    """Run the neighbours of the best setting until it stays the best. `appendix` adds the runs of the paper's grid."""
    runs: dict[Setting, Decomposition] = {}

    def run_one(setting: Setting) -> Decomposition:
        context.say(f"patterns at σ {setting[0]:g}, τ {setting[1]:g}")
        return run(NoiseModel("local", *setting))

    def run_all(settings: Iterable[Setting]) -> None:
        new = [setting for setting in dict.fromkeys(settings) if setting not in runs]
        runs.update(zip(new, context.map(run_one, new), strict=True))

    run_all(grid.first)
    # Net bits decide under a fitted order, unless even the fitted patterns have under one a vertex: then the run that
    # finds least would have the most.
    first = runs[grid.first[0]]
    by_net_bits = grid.fitted and first.net_gain > first.size
    score = attrgetter("net_gain" if by_net_bits else "gain")
    chosen = None
    while chosen != (best := max(runs, key=lambda setting: (score(runs[setting]), setting))):
        sigma, tau = chosen = best
        run_all([*product(_around(grid.sigmas, sigma), [tau]), *product([sigma], _around(grid.taus, tau))])
    compared, tau_given, fallback = len(runs), len(grid.taus) == 1, runs[best].gain <= 0
    if fallback:
        best = USUAL_SIGMA, grid.taus[0] if tau_given else USUAL_TAU
    shown = sorted({best, *(_APPENDIX if appendix else runs)})
    run_all(shown)
    shown_runs = tuple(runs[setting] for setting in shown)
    result = GridSearchResult(compared, tau_given, fallback, appendix, shown_runs, by_net_bits)
    return replace(runs[best], grid_search=result)


def _around(levels: Levels, level: float) -> Levels:
    index = levels.index(level)
    return levels[max(index - 1, 0) : index + 2]
