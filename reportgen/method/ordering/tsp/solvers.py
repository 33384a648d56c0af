"""Which solver runs on which instance, and for how long: ours, or those of the optional python-tsp package."""

import time
from math import ceil
from typing import Any, NamedTuple

import numpy as np

from reportgen.errors import UsageError
from reportgen.graph import Ints
from reportgen.method.ordering.tsp.exact import prove, shortfall_bound
from reportgen.method.ordering.tsp.instance import Instance
from reportgen.method.ordering.tsp.search import full_plan, light_plan, search
from reportgen.method.parameters import BOUND_BUDGETS, PROOF_BUDGETS
from reportgen.runtime import ALONE, TaskContext
from reportgen.settings import SolverName

# Up to this many cities there is only one tour.
TRIVIAL_CITIES = 3
HELD_KARP_CITIES = 13
PYTHON_TSP_MAX_CITIES = 1000
PYTHON_TSP_SECONDS = 600


class TourResult(NamedTuple):
    """`shortfall` is the most by which the tour's score lies below the best: 0 if proven, None if unknown."""

    tour: Ints
    shortfall: int | None


def solve(instance: Instance, solver: SolverName, effort: float, seed: int, context: TaskContext) -> TourResult:
    if solver == "python-tsp":
        tour, proven = _solve_with_python_tsp(instance, effort, seed, context)
        return TourResult(tour, 0 if proven else None)
    if instance.city_count <= TRIVIAL_CITIES:
        return TourResult(np.arange(instance.city_count), 0)
    tour, candidates = search(instance, full_plan(instance, effort), seed, context)
    if solver == "search":
        return TourResult(tour, None)
    shortfall = None
    if budgets := [budget for cities, budget in PROOF_BUDGETS[solver] if instance.city_count <= cities]:
        tour, shortfall = prove(instance, tour, candidates, effort * budgets[0], seed, context)
    if shortfall is None:
        shortfall = shortfall_bound(instance, tour, candidates.potentials, effort * BOUND_BUDGETS[solver], context)
    return TourResult(tour, shortfall)


def solve_lightly(instance: Instance, seed: int) -> Ints:
    if instance.city_count <= TRIVIAL_CITIES:
        return np.arange(instance.city_count)
    return search(instance, light_plan(instance), seed, ALONE)[0]


def _solve_with_python_tsp(instance: Instance, effort: float, seed: int, context: TaskContext) -> tuple[Ints, bool]:
    """A tour, and whether it is proven best. Effort is the number of runs of Lin–Kernighan."""
    try:
        from python_tsp.exact import solve_tsp_dynamic_programming
        from python_tsp.heuristics import solve_tsp_lin_kernighan
    except ImportError as error:
        raise UsageError(
            "--solver python-tsp needs that package: run `pip install --no-deps python-tsp`, or use --solver auto"
        ) from error
    if instance.virtual > PYTHON_TSP_MAX_CITIES:
        raise UsageError(
            f"--solver python-tsp takes graphs of up to {PYTHON_TSP_MAX_CITIES:,} different rows, "
            f"and this one has {instance.virtual:,}: use --solver auto"
        )
    distances = instance.distances()
    if instance.city_count <= HELD_KARP_CITIES:
        return np.array(solve_tsp_dynamic_programming(distances)[0]), True
    rng = np.random.default_rng(seed)
    runs = []
    for done in range(ceil(effort)):
        context.say(f"ordering: python-tsp, run {done + 1} of {ceil(effort)}")
        # Given a start, python-tsp draws nothing from the global random generator.
        runs.append(solve_tsp_lin_kernighan(_TimedMatrix(distances), x0=rng.permutation(len(distances)).tolist()))
    return np.array(min(runs, key=lambda run: run[1])[0]), False


class _TimedMatrix:
    """python-tsp's Lin–Kernighan has no time limit, so its matrix keeps the clock.

    A time-out is an error, since the tour reached by then would depend on the machine.
    """

    def __init__(self, matrix: Ints) -> None:
        self._matrix, self.shape = matrix, matrix.shape
        self._deadline = time.monotonic() + PYTHON_TSP_SECONDS

    def __getitem__(self, place: Any) -> Any:
        if time.monotonic() > self._deadline:
            raise UsageError(f"python-tsp did not finish within {PYTHON_TSP_SECONDS} seconds: use --solver auto")
        return self._matrix[place]
