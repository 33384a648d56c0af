"""The published selection: the heaviest set of cliques, then bicliques and stars greedily."""

from reportgen.graph import Ints
from reportgen.kernel import lean_kernel
from reportgen.patterns.board import COUNT, is_free, put
from reportgen.patterns.candidates import grow_candidates
from reportgen.patterns.cliques import add_cliques, earliest_starts
from reportgen.patterns.job import Job, passes_filters


def select_as_published(job: Job) -> None:
    add_cliques(job, earliest_starts(job), by_bits=False)
    take_greedily(job, grow_candidates(job, filling=False))


@lean_kernel
def take_greedily(job: Job, candidates: Ints) -> int:
    """Take each candidate that passes the filters and overlaps nothing; return how many did."""
    before = job.board.totals[COUNT]
    for k in range(len(candidates)):
        if passes_filters(job, candidates[k]) and is_free(job.board, candidates[k]):
            put(job.board, job.board.totals[COUNT], candidates[k])
    return job.board.totals[COUNT] - before
