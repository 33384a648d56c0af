"""A series in which groups appear, merge, split, end and return."""

from functools import cache

from tests.site.support import cliques, steps

A, B, C = range(7), range(7, 12), range(12, 16)
BOTH = range(12)


@cache
def story():
    return steps(16, cliques(A, B), cliques(A, B, C), cliques(BOTH, C), cliques(A, B), [], cliques(C))
