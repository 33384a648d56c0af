"""How well the default finds the known groups of real graphs, beside Louvain and the paper's order."""

import csv
import json
import sys
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np

from benchmarks import known_groups
from benchmarks.check_site import site_faults
from benchmarks.known_groups import Groups
from benchmarks.support import FIELDS, KNOWN, Table, require_shared
from reportgen import build

Sets = set[frozenset[str]]
AT_LEAST = {"found": 0.84, "together": 0.83, "net bits": 1.67, "Moran's I": 0.555}
MOST_PATTERNS, POLBLOGS_FOUND = 53, 0.9
# Together they give Louvain about as many sets as the default's regions and patterns offer.
RESOLUTIONS = (0.5, 1, 2, 4)


def louvain_sets(path: Path) -> tuple[Sets, Sets]:
    """The communities at resolution 1, and those at all resolutions."""
    graph = nx.parse_edgelist(path.read_text("utf-8").splitlines()[1:], delimiter=",")
    at = {r: set(map(frozenset, nx.community.louvain_communities(graph, resolution=r, seed=0))) for r in RESOLUTIONS}
    return at[1], set().union(*at.values())


def real_groups(scratch: Path) -> int:
    known: dict[str, Groups] = json.loads((KNOWN / "groups.json").read_bytes())
    scores = {}
    for order in ("moran", "auto"):
        build(KNOWN / "graphs", scratch / order, order=order, cache=False)
        scores[order] = known_groups.table(scratch / order, known)
    each = Table("known groups found (sets offered)", "Louvain", "Louvain, 4 resolutions", "--order moran", "default")
    rows = {}
    for name, groups in sorted(known.items()):
        offers = louvain_sets(KNOWN / "graphs" / f"{name}.csv")
        rows[name] = [(known_groups.found(sets, groups), float(len(sets))) for sets in offers]
        rows[name] += [(scores[order][name]["found"], scores[order][name]["sets"]) for order in scores]
    rows["mean"] = np.mean(list(rows.values()), axis=0).tolist()
    for name, (*others, (own, own_sets)) in rows.items():
        default = each.at_least(own, {"polblogs": POLBLOGS_FOUND, "mean": AT_LEAST["found"]}.get(name), digits=3)
        each.row(name, *(f"{found:.3f} ({sets:.0f})" for found, sets in others), f"{default} ({own_sets:.0f})")
    means = Table("mean", "--order moran", "default")
    for column in ("together", "net bits", "patterns", "Moran's I"):
        moran, own = scores["moran"]["mean"][column], scores["auto"]["mean"][column]
        judged = (
            means.at_least(own, AT_LEAST[column], digits=3) if column in AT_LEAST else means.at_most(own, MOST_PATTERNS)
        )
        means.row(column, f"{moran:.3f}", judged)
    means.row("faults", *(means.at_most(len(list(site_faults(scratch / order))), 0, digits=0) for order in scores))
    return each.misses + means.misses


def senate(scratch: Path) -> int:
    """Two modes: the voters of each party should lie together, in few patterns."""
    build(FIELDS / "senate.csv", scratch / "senate", cache=False)
    result = json.loads((scratch / "senate/graphs/senate/result.json").read_bytes())
    parties: Groups = {}
    for voter, party, *_ in csv.reader((FIELDS / "senate-parties.csv").read_text("utf-8").splitlines()[1:]):
        parties.setdefault(party, []).append(voter)
    table = Table("senate", "result")
    table.row("patterns", table.at_most(len(result["patterns"]), 60, digits=0))
    table.row(
        "together with their party", table.at_least(known_groups.scores(result, parties)["together"], 0.95, digits=3)
    )
    return table.misses


def main() -> int:
    require_shared()
    with tempfile.TemporaryDirectory() as scratch:
        return int(bool(real_groups(Path(scratch)) + senate(Path(scratch))))


if __name__ == "__main__":
    sys.exit(main())
