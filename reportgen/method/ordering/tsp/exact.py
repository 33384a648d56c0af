"""The exact solver, and a quick upper bound for instances that are too large for it.

The proof is branch and cut on the linear relaxation (relaxation.py). It starts from the search's tour, adds links only
when their reduced cost calls for them, and ends when no tour can be cheaper. Where its budget runs out first, it gives
the most by which the tour may fall short.
"""

import heapq
from contextlib import suppress
from itertools import count as counter

import numpy as np

from reportgen.graph import Floats, Ints
from reportgen.method.ordering.tsp.cutting_planes import EPSILON, broken_cuts, separation_work
from reportgen.method.ordering.tsp.instance import Instance, rows_of, score_of_tour
from reportgen.method.ordering.tsp.neighbours import Candidates, best_partners, column_index, plain_ranking
from reportgen.method.ordering.tsp.relaxation import Branch, BudgetExhausted, Relaxation, Solution
from reportgen.method.ordering.tsp.search import full_plan, greedy_tour, improved
from reportgen.method.parameters import (
    BRANCHES_BEFORE_SEARCHING,
    FIRST_LINKS_PER_CITY,
    LINKS_PROBED,
    MIN_BOUND_RISE,
    ROUNDS_BETWEEN_PRICING,
    ROUNDS_PER_BRANCH,
)
from reportgen.runtime import TaskContext

# In columns. Tours closer than this differ in Moran's I by less than 0.00001 / edges, and count as equal.
RESOLUTION = 1e-5
ROOT = Branch()


def prove(
    instance: Instance, tour: Ints, candidates: Candidates, budget: float, seed: int, context: TaskContext
) -> tuple[Ints, int | None]:
    """The best tour found, and by how much its score may fall short: 0 if proven, None if the budget gave no bound."""
    proof = _Proof(instance, tour, candidates, budget, np.random.default_rng(seed), context)
    with suppress(BudgetExhausted):
        proof.run()
    return proof.tour, proof.shortfall()


class _Proof:
    """Costs are those of the candidates, in columns. No tour better than `tour` costs less than `bound`."""

    def __init__(
        self,
        instance: Instance,
        tour: Ints,
        candidates: Candidates,
        budget: float,
        rng: np.random.Generator,
        context: TaskContext,
    ) -> None:
        self.instance, self.candidates, self.rng, self.context = instance, candidates, rng, context
        self.costs = candidates.potentials[:, None] + candidates.potentials - instance.similarities()
        self.tour, self.cost, self.bound = tour, self._cost_of(tour), -np.inf
        ends = np.unique(instance.ends[:-1])
        self.end_sums = np.unique(ends[:, None] + ends)
        self.end_scale = max(1, int(ends[-1]))
        self.relaxation = Relaxation(self.costs / instance.unit, instance.ends / self.end_scale, budget)
        # The links u < v that are not in the relaxation and may yet be needed.
        self.spare = ~np.tri(len(tour), dtype=bool)
        self.gains = self._least_gains()

    def run(self) -> None:
        count, partners = len(self.tour), self.candidates.partners[:, :FIRST_LINKS_PER_CITY]
        first = np.zeros((count, count), bool)
        first[self.tour, np.roll(self.tour, 1)] = first[np.arange(count)[:, None], partners] = True
        first[self.instance.virtual] = True
        self._add_links(*np.nonzero((first | first.T) & self.spare))
        last_bound = self._bound_root()
        if not self._can_prune(self.bound):
            reduced = self.relaxation.reduced_costs()
            # A link whose reduced cost alone uses up the gap is in no better tour.
            self.spare &= reduced <= self._room(last_bound) - self.gains.min()
            self._branch_and_cut(reduced)

    def shortfall(self) -> int | None:
        if self.bound == -np.inf:
            return None
        return 0 if self._can_prune(self.bound) else int(np.ceil(self._room(self.bound) * self.instance.unit))

    def _bound_root(self) -> float:
        """Cut for as long as that raises the bound. Among many equal choices, cuts alone can go on for ever."""
        before = -np.inf
        while True:
            bound = self._tighten(ROOT, ROUNDS_BETWEEN_PRICING).cost
            if self._can_prune(bound) or bound < before + MIN_BOUND_RISE:
                return bound
            before = bound

    def _tighten(self, branch: Branch, rounds: int) -> Solution:
        """Cut and price until no spare link would lower the cost, or the branch can be pruned even with them.

        The cost returned holds for all links, spare ones included.
        """
        while True:
            solution = self._cut(branch, rounds)
            us, vs = np.nonzero(self.spare)
            relaxation, solvable = self.relaxation, solution.cost < np.inf
            reduced = (relaxation.reduced_costs() if solvable else relaxation.farkas_costs())[us, vs]
            solution = solution._replace(cost=solution.cost + reduced[reduced < 0].sum())
            if branch is ROOT:
                self.context.say("ordering: bounding")
                self.bound = max(self.bound, solution.cost)
            wanted = np.flatnonzero(reduced < -EPSILON / len(self.tour))
            if not len(wanted) or (solvable and self._can_prune(solution.cost, branch)):
                return solution
            wanted = wanted[np.argsort(reduced[wanted], kind="stable")[: len(self.tour)]]
            self._add_links(us[wanted], vs[wanted])
            rounds = rounds if branch is ROOT else 1

    def _cut(self, branch: Branch, rounds: int) -> Solution:
        """Solve with up to so many rounds of cuts, or more while the shares are whole."""
        relaxation = self.relaxation
        for done in counter():
            solution = relaxation.solve(branch)
            if self._can_prune(solution.cost, branch):
                break
            whole = _is_whole(solution.shares)
            if done >= rounds and not whole:
                break
            relaxation.spend(separation_work(relaxation.count, solution.shares))
            cuts = broken_cuts(relaxation.count, relaxation.us, relaxation.vs, solution.shares)
            if not cuts:
                if whole:
                    self._offer(self._tour_of(solution.shares))
                break
            if not done and len(relaxation.cuts) > relaxation.count:
                relaxation.drop_slack_cuts()
            relaxation.add_cuts(cuts)
        return solution

    def _branch_and_cut(self, reduced: Floats) -> None:
        """Lowest bound first, and among equals the latest, which dives for a better tour."""
        ages = counter(0, -1)
        waiting = [(self.bound, next(ages), Branch())]
        search_at = BRANCHES_BEFORE_SEARCHING
        for done in counter():
            if not waiting:
                self.bound = np.inf
                return
            self.bound, _, branch = heapq.heappop(waiting)
            if self._can_prune(self.bound, branch):
                continue
            self.context.say(f"ordering: proving, {len(waiting) + 1} cases open")
            if done >= search_at:
                search_at *= 4
                self._search_again(reduced)
            solution = self._tighten(branch, ROUNDS_PER_BRANCH)
            if not self._can_prune(solution.cost, branch):
                for part in self._split_ends(branch, solution) or self._split_link(branch, solution):
                    # Rounded down, so that equal bounds compare as equal.
                    bound = max(self.bound, np.floor(solution.cost * 2**24) / 2**24)
                    heapq.heappush(waiting, (bound, next(ages), part))

    def _split_ends(self, branch: Branch, solution: Solution) -> list[Branch]:
        """If no better tour has the solution's sum of ends, the sums below it and those above."""
        relaxation = self.relaxation
        to_last = relaxation.vs == self.instance.virtual
        taken = (solution.shares[to_last] * relaxation.ends[relaxation.us[to_last]]).sum()
        sums = self._open_sums(solution.cost, branch)
        if np.abs(sums - taken).min() < 10 * EPSILON:
            return []
        sides = (sums[sums < taken], sums[sums > taken])
        return [Branch(branch.choices, side[0], side[-1]) for side in sides if len(side)]

    def _split_link(self, branch: Branch, solution: Solution) -> list[Branch]:
        """Without and with the fractional link that, on trial, raises the cost most both ways."""
        fractionality = np.minimum(solution.shares, 1 - solution.shares)
        fractional = np.flatnonzero(fractionality > EPSILON)
        if not len(fractional):
            raise BudgetExhausted
        is_end = self.relaxation.vs[fractional] == self.instance.virtual
        urgency = fractionality[fractional] * (1 + is_end + self.rng.random(len(fractional)))
        best_rise, best = -1.0, []
        for link in fractional[np.argsort(-urgency, kind="stable")[:LINKS_PROBED]].tolist():
            parts = [branch._replace(choices=(*branch.choices, (link, share))) for share in (0, 1)]
            costs = [self.relaxation.solve(part).cost for part in parts]
            if self._can_prune(max(costs), branch):
                return parts
            rise = (costs[0] - solution.cost + MIN_BOUND_RISE) * (costs[1] - solution.cost + MIN_BOUND_RISE)
            if rise > best_rise:
                best_rise, best = rise, parts
        return best

    def _search_again(self, reduced: Floats) -> None:
        """A long proof hints at a better tour, and reduced costs are the best guide to its links."""
        width = min(self.candidates.partners.shape[1], len(reduced) - 1)
        ranking = np.maximum(reduced, 0) + 0.01 * self.rng.random(reduced.shape)
        np.fill_diagonal(ranking, np.inf)
        partners = np.argsort(ranking, kind="stable")[:, :width]
        by_cost = np.argsort(np.take_along_axis(self.costs, partners, 1), kind="stable")
        partners = np.take_along_axis(partners, by_cost, 1)
        guided = Candidates(self.candidates.potentials, partners, np.take_along_axis(self.costs, partners, 1))
        plan = full_plan(self.instance, effort=1)
        self._offer(improved(self.instance, guided, greedy_tour(guided), plan, self.rng, self.context))

    def _offer(self, tour: Ints) -> None:
        if self._cost_of(tour) < self.cost:
            self.tour, self.cost = tour, self._cost_of(tour)
            self.gains = self._least_gains()

    def _least_gains(self) -> Floats:
        """For each sum of ends, the least by which a tour with that sum can beat ours.

        All other similarities are multiples of one weight, so most fractions of a column are out of reach.
        """
        instance, at = self.instance, int(np.argmax(self.tour == self.instance.virtual))
        own_sum = instance.ends[np.roll(self.tour, -at)[[1, -1]]].sum()
        gains = (self.end_sums - own_sum - 1) % np.gcd.reduce(instance.weights) + 1
        return np.maximum(gains / instance.unit, RESOLUTION)

    def _room(self, bound: float) -> float:
        return self.cost / self.instance.unit - bound + EPSILON

    def _open_sums(self, bound: float, branch: Branch) -> Floats:
        sums = self.end_sums[self.gains <= self._room(bound)] / self.end_scale
        return sums[(branch.lowest_ends <= sums) & (sums <= branch.highest_ends)]

    def _can_prune(self, bound: float, branch: Branch = ROOT) -> bool:
        return not len(self._open_sums(bound, branch))

    def _cost_of(self, tour: Ints) -> int:
        return int(self.costs[tour, np.roll(tour, 1)].sum())

    def _add_links(self, us: Ints, vs: Ints) -> None:
        self.spare[us, vs] = False
        self.relaxation.add_links(us, vs)

    def _tour_of(self, shares: Floats) -> Ints:
        us, vs = self.relaxation.us[shares > 0.5], self.relaxation.vs[shares > 0.5]
        beside = np.concatenate((vs, us))[np.argsort(np.concatenate((us, vs)), kind="stable")].reshape(-1, 2)
        tour = [0, beside[0, 0]]
        while len(tour) < len(beside):
            tour.append(beside[tour[-1]].sum() - tour[-2])
        return np.array(tour, np.int64)


def _is_whole(shares: Floats) -> bool:
    return bool(np.minimum(shares, 1 - shares).max() <= EPSILON)


def shortfall_bound(
    instance: Instance, tour: Ints, potentials: Ints, budget: float, context: TaskContext
) -> int | None:
    """By how much the tour's score may fall short, or None if comparing all rows takes more steps than the budget.

    No tour gives a city better neighbours than its two best, by similarity less potential. That holds for any
    potentials, and is close for fitted ones.
    """
    count = instance.virtual
    if np.square(np.bincount(instance.columns)).sum() > budget:
        return None
    found = best_partners(
        instance, column_index(instance, count), plain_ranking(potentials), 2, context, "ordering: bounding"
    )
    sources, targets, values = found
    # Each city's offers: two from partners, two from cities with no common neighbour and one from the virtual city.
    offers = np.full((count, 5), -potentials[:count].min())
    offers[:, :2] = np.iinfo(np.int64).min
    offers[sources, (np.diff(sources, prepend=-1) == 0).astype(int)] = values - potentials[targets]
    offers[:, 4] = instance.ends[:count] - potentials[count]
    best_offers = np.sort(offers)[:, -2:].sum() + np.sort((instance.ends - potentials)[:count])[-2:].sum()
    return int(potentials.sum() + best_offers // 2) - score_of_tour(rows_of(instance), tour)
