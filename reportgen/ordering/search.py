"""The heuristic solver. Its work is counted in kicks, so that a seed gives one tour on any machine."""

from dataclasses import dataclass
from functools import partial
from math import ceil, isqrt

import numpy as np

from reportgen.graph import Ints
from reportgen.ordering.candidates import Breadth, Candidates, find_candidates
from reportgen.ordering.instance import Instance
from reportgen.ordering.kicks import Improver
from reportgen.ordering.similarity import Rows, rows_of
from reportgen.workbench import Workbench

KICKS_PER_CITY = 4
LIGHT_KICKS_PER_CITY = 2
# Past this many cities, kicks grow with the square root: each then adds less than 0.000001 to Moran's I.
FULLY_KICKED_CITIES = 1000
# From this many cities on, the two halves of the tour are kicked side by side.
HALVED_CITIES = 3000
STARTS_AT_ONCE = 1000


@dataclass(frozen=True)
class Plan:
    """How much to search: `tries` is the number of chains extended from one link."""

    breadth: Breadth
    tries: int
    kicks: int


def full_plan(instance: Instance, effort: float) -> Plan:
    count = instance.city_count
    kicks = KICKS_PER_CITY * min(count, isqrt(count * FULLY_KICKED_CITIES))
    return Plan(Breadth(width=16, passes=3, reach=500), tries=150, kicks=ceil(effort * kicks))


def light_plan(instance: Instance) -> Plan:
    return Plan(Breadth(width=8, passes=2, reach=100), tries=16, kicks=LIGHT_KICKS_PER_CITY * instance.city_count)


def search(instance: Instance, plan: Plan, seed: int, bench: Workbench) -> tuple[Ints, Candidates]:
    """A good tour of four cities or more, and the candidates that led to it."""
    rng = np.random.default_rng(seed)
    candidates = find_candidates(instance, plan.breadth, rng, bench)
    return improved(instance, candidates, greedy_tour(candidates), plan, rng, bench), candidates


def improved(
    instance: Instance, candidates: Candidates, tour: Ints, plan: Plan, rng: np.random.Generator, bench: Workbench
) -> Ints:
    """The tour after a descent from every city and the plan's kicks."""
    rows, count = rows_of(instance), len(tour)
    improver = Improver(rows, candidates, tour, plan.tries, np.zeros(count, bool))
    for waiting in improver.descend():
        bench.say(f"ordering: {waiting:,} rows to place")
    tour = improver.cities
    for done in range(0, plan.kicks, 2 * STARTS_AT_ONCE):
        bench.say(f"ordering: improving {100 * done // plan.kicks}%")
        kicks = min(2 * STARTS_AT_ONCE, plan.kicks - done)
        kick = partial(_kicked, rows, candidates, plan.tries)
        if count < HALVED_CITIES:
            tour = kick((tour, count, kicks, rng))
        else:
            tour = np.roll(tour, rng.integers(count))
            first, second = rng.spawn(2)
            half = count // 2
            halves = [(tour, half, ceil(kicks / 2), first), (np.roll(tour, -half), count - half, kicks // 2, second)]
            tour = np.concatenate(bench.map(kick, halves))
    return tour


def _kicked(rows: Rows, candidates: Candidates, tries: int, task: tuple[Ints, int, int, np.random.Generator]) -> Ints:
    """The first `length` cities of the tour after so many kicks, which leave the rest of it alone."""
    tour, length, kicks, rng = task
    fixed = np.zeros(len(tour), bool)
    fixed[tour[length:]] = True
    improver = Improver(rows, candidates, tour, tries, fixed)
    improver.kick(rng.choice(tour[:length], kicks), int(rng.integers(2**62)))
    cities = improver.cities
    cities = np.roll(cities, -int(np.argmax(cities == tour[0])))
    return (np.roll(cities[::-1], 1) if fixed[cities[1]] else cities)[:length]


def greedy_tour(candidates: Candidates) -> Ints:
    """Take candidate links from the cheapest up wherever they extend a path, then string the paths together."""
    count, width = candidates.partners.shape
    ranked = np.argsort(candidates.costs, axis=None, kind="stable")
    far_end = list(range(count))
    beside: list[list[int]] = [[] for _ in range(count)]
    for u, v in zip((ranked // width).tolist(), candidates.partners.ravel()[ranked].tolist(), strict=True):
        if len(beside[u]) < 2 and len(beside[v]) < 2 and far_end[u] != v:
            a, b = far_end[u], far_end[v]
            far_end[a], far_end[b] = b, a
            beside[u].append(v)
            beside[v].append(u)
    tour = []
    for start in [city for city in range(count) if len(beside[city]) < 2 and city <= far_end[city]]:
        tour.append(start)
        while beside[tour[-1]]:
            following = beside[tour[-1]].pop()
            beside[following].remove(tour[-1])
            tour.append(following)
    return np.array(tour, np.int64)
