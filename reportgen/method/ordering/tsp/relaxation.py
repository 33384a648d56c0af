"""The linear relaxation of the tour problem, on a growing set of links and cuts, solved by HiGHS."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Floats, Ints
from reportgen.method.ordering.tsp.cutting_planes import EPSILON, TourCut

# Starting a solve takes about as long as this many simplex iterations.
ITERATIONS_TO_START = 20
# Pricing this many pairs of cities takes about as long as one unit of the simplex's work.
PAIRS_PER_WORK = 4


class BudgetExhausted(Exception):
    """The budget is spent, or HiGHS came to no answer."""


class Branch(NamedTuple):
    """The tours that take or leave certain links (link, 1 or 0), and whose ends sum to a value in a range."""

    choices: tuple[tuple[int, int], ...] = ()
    lowest_ends: float = -np.inf
    highest_ends: float = np.inf


class Solution(NamedTuple):
    """The share taken of each link. The cost is infinite where there is no solution."""

    cost: float
    shares: Floats


class Relaxation:
    """Take a share from 0 to 1 of each link, 2 in all at each city, at the least cost.

    Link k joins `us[k] < vs[k]`. The rows are the cities, then the sum of `ends` over the links to the last city,
    then the cuts. Work is counted in simplex iterations times the size of the problem.
    """

    def __init__(self, costs: Floats, ends: Floats, budget: float) -> None:
        import highspy

        self.costs, self.ends, self.count, self.budget = costs, ends, len(costs), budget
        self.us = self.vs = np.empty(0, np.int64)
        self.cuts: list[TourCut] = []
        self._branch = Branch()
        self._statuses = highspy.HighsModelStatus
        self._highs = highspy.Highs()
        for name, value in (("output_flag", False), ("presolve", "off"), ("parallel", "off"), ("threads", 1)):
            self._highs.setOptionValue(name, value)
        lower, upper = np.append(np.full(self.count, 2.0), -np.inf), np.append(np.full(self.count, 2.0), np.inf)
        self._highs.addRows(len(lower), lower, upper, *_packed(np.zeros((len(lower), 0))))

    def add_links(self, us: Ints, vs: Ints) -> None:
        from scipy.sparse import coo_array, hstack

        links, to_last = np.arange(len(us)), np.flatnonzero(vs == self.count - 1)
        values = np.concatenate((np.ones(2 * len(us)), self.ends[us[to_last]]))
        places = np.concatenate((links, links, to_last)), np.concatenate((us, vs, np.full(len(to_last), self.count)))
        handles = np.array([cut.handle for cut in self.cuts], bool).reshape(-1, self.count).T
        blocks = [coo_array((values, places), (len(us), self.count + 1)), coo_array(handles[us] != handles[vs])]
        columns = hstack(blocks, format="csr", dtype=float)
        entries = columns.nnz, columns.indptr[:-1], columns.indices, columns.data
        self._highs.addCols(len(us), self.costs[us, vs], np.zeros(len(us)), np.ones(len(us)), *entries)
        self.us, self.vs = np.append(self.us, us), np.append(self.vs, vs)

    def add_cuts(self, cuts: list[TourCut]) -> None:
        cuts = list({((cut.handle ^ cut.handle[0]).tobytes(), cut.teeth.tobytes()): cut for cut in cuts}.values())
        rows = np.array([cut.handle[self.us] != cut.handle[self.vs] for cut in cuts], np.int8)
        for row, cut in zip(rows, cuts, strict=True):
            row[cut.teeth] = -1
        lower = np.array([cut.least for cut in cuts], float)
        self._highs.addRows(len(cuts), lower, np.full(len(cuts), np.inf), *_packed(rows))
        self.cuts += cuts

    def drop_slack_cuts(self) -> None:
        """Forget the cuts that the last solution clears with room to spare."""
        values = np.array(self._highs.getSolution().row_value)[self.count + 1 :]
        slack = values > np.array([cut.least for cut in self.cuts]) + EPSILON
        self._highs.deleteRows(int(slack.sum()), (np.flatnonzero(slack) + self.count + 1).astype(np.int32))
        self.cuts = [cut for cut, dropped in zip(self.cuts, slack, strict=True) if not dropped]

    def spend(self, work: float) -> None:
        self.budget -= work
        if self.budget < 0:
            raise BudgetExhausted

    def solve(self, branch: Branch) -> Solution:
        self._restrict(branch)
        size = self.count + len(self.cuts) + len(self.us)
        self._highs.setOptionValue("simplex_iteration_limit", int(min(self.budget / size + 1, 2**30)))
        self._highs.run()
        if self._highs.getModelStatus() == self._statuses.kNotset:
            # HiGHS refuses if our caller has started it with another number of threads. Its simplex uses only one.
            self._highs.setOptionValue("threads", 0)
            self._highs.run()
        self.spend((self._highs.getInfo().simplex_iteration_count + ITERATIONS_TO_START) * size)
        status = self._highs.getModelStatus()
        if status == self._statuses.kInfeasible:
            return Solution(np.inf, np.empty(0))
        if status != self._statuses.kOptimal:
            raise BudgetExhausted
        return Solution(self._highs.getObjectiveValue(), np.array(self._highs.getSolution().col_value))

    def _restrict(self, branch: Branch) -> None:
        for link, _ in self._branch.choices:
            self._highs.changeColBounds(link, 0, 1)
        for link, share in branch.choices:
            self._highs.changeColBounds(link, share, share)
        self._highs.changeRowBounds(self.count, branch.lowest_ends, branch.highest_ends)
        self._branch = branch

    def reduced_costs(self) -> Floats:
        """Of every pair of real cities, added or not, under the last solution's duals."""
        return self._priced(self.costs.copy(), np.array(self._highs.getSolution().row_dual))

    def farkas_costs(self) -> Floats:
        """After a solve without a solution: negative for the pairs of real cities that might bring one about."""
        _, found, ray = self._highs.getDualRay()
        if not found:
            raise BudgetExhausted
        return self._priced(np.zeros_like(self.costs), ray / np.abs(ray).max())

    def _priced(self, reduced: Floats, duals: Floats) -> Floats:
        self.spend(self.count**2 / PAIRS_PER_WORK)
        prices = duals[: self.count]
        for row in np.flatnonzero(duals[self.count + 1 :] > 0):
            cut, dual = self.cuts[row], duals[self.count + 1 + row]
            inside = np.flatnonzero(cut.handle if 2 * np.count_nonzero(cut.handle) < self.count else ~cut.handle)
            self.spend(len(inside) ** 2 / PAIRS_PER_WORK)
            prices[inside] += dual
            reduced[inside[:, None], inside] += 2 * dual
            reduced[self.us[cut.teeth], self.vs[cut.teeth]] += 2 * dual
        reduced -= prices[:, None]
        reduced -= prices
        return reduced


def _packed(rows: NDArray[Any]) -> tuple[int, NDArray[np.int32], NDArray[np.int32], Floats]:
    """A dense matrix in HiGHS's sparse form."""
    lines, places = np.nonzero(rows)
    starts = np.searchsorted(lines, np.arange(len(rows)))
    return len(lines), starts.astype(np.int32), places.astype(np.int32), rows[lines, places].astype(float)
