"""Each claim's rate of false alarms and its power: python -m benchmarks.calibration [FIRST-SEED [STUDIES]]

A claim is a function that generates one study, with or without an effect, and says whether reportgen makes the claim.
To measure another, add a row to `CLAIMS`.
"""

import sys
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from benchmarks import studies
from benchmarks.support import Table

# Nothing was tuned on these seeds. To tune, give a first seed below 100,000.
FIRST_SEED, STUDIES = 100_000, 200
MOST_FALSE_PER_CENT = 8

Trial = Callable[[Generator, bool], bool]


@dataclass(frozen=True)
class Claim:
    """`trial(random, has_effect)` is whether the claim was made. With the effect, only the right one counts."""

    name: str
    case: str
    trial: Trial
    most_false: float | None = MOST_FALSE_PER_CENT


CLAIMS = (
    *(Claim("a pattern differs", case, partial(studies.differs, study)) for case, study in studies.DESIGNS.items()),
    # Shuffling assumes groups that vary alike. This row shows the cost where they do not, and has no target.
    Claim(
        "a pattern differs",
        "groups of 8 and 24, the smaller with twice the spread",
        partial(studies.differs, partial(studies.groups, (8, 24), 2)),
        None,
    ),
    *(Claim("a graph is unusual", case, partial(studies.is_unusual, *size)) for case, size in studies.COHORTS.items()),
)


def per_cent(claim: Claim, has_effect: bool, seeds: range) -> float:
    # A row's studies depend on its own name, so that adding a row changes no other.
    stream = zlib.crc32(f"{claim.name}, {claim.case}, {has_effect}".encode())
    return 100 * sum(claim.trial(np.random.default_rng([stream, seed]), has_effect) for seed in seeds) / len(seeds)


def rates(seeds: range, claim: Claim) -> tuple[float, float]:
    return per_cent(claim, False, seeds), per_cent(claim, True, seeds)


def main(first_seed: int = FIRST_SEED, count: int = STUDIES) -> int:
    table = Table("claim", f"{count} studies of", "false alarms", "power")
    for claim in CLAIMS:
        false, found = rates(range(first_seed, first_seed + count), claim)
        table.row(claim.name, claim.case, table.at_most(false, claim.most_false, "%"), f"{found:.0f} %")
    return int(bool(table.misses))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
