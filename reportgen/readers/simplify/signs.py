"""What a negative weight means: a strong tie, hostility, or no tie.

With no meaning, it is a number like any other, below all positive ones. So it is to a cut and among distances.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from reportgen.errors import InputError
from reportgen.graph import Floats, Graph, HostilePairs, Ints
from reportgen.readers.parameters import MAX_NEGATIVE_SHARE, MIN_GAP_CODE_RATIO
from reportgen.readers.raw_graph import RawGraph
from reportgen.readers.simplify.messages import GraphMessages
from reportgen.readers.simplify.refusals import refuse_first
from reportgen.readers.simplify.suspect_values import NEGATIVE_GAP_CODES
from reportgen.settings import NegativeMeaning, Settings
from reportgen.text import counted

_READINGS = {"strong": "a tie", "opposed": "hostility", "drop": "no tie"}


@dataclass(frozen=True)
class SignRule:
    """How a file's negative weights are read. `doubt` is a warning to go with a meaning that was not `given`."""

    meaning: NegativeMeaning | None = None
    given: bool = False
    doubt: str = ""


def default_sign_rule(raw_graphs: Sequence[RawGraph], is_full: bool, settings: Settings) -> SignRule:
    """One for all of a file's graphs, where neither a meaning nor a cut is given."""
    signed = [raw for raw in raw_graphs if raw.has_negative_weights]
    if not signed or settings.distances or ((is_full or signed[0].signs_are_edges) and not settings.uses_weights):
        return SignRule()
    weights = np.concatenate([raw.weights[raw.is_proper] for raw in raw_graphs if raw.weights is not None])
    negative, positive = weights[weights < 0], weights[weights > 0]
    if is_full and not len(positive):
        # Its rows have shown that the largest weights are the strong ones.
        return SignRule()
    if signed[0].signs_are_edges:
        return SignRule("strong")
    if not len(positive):
        _refuse(
            signed,
            negative[0],
            "is negative ({:g}), and none is positive. If those furthest from 0 are the strongest ties, as with "
            "energies or feuds, give --negative strong; if those nearest to 0 are, as with logarithms, --density 1",
        )
    lowest = negative.min()
    if lowest in NEGATIVE_GAP_CODES:
        if negative.max() == lowest and (positive != -lowest).any():
            return SignRule("drop", doubt=f"The only negative weight is {lowest:g}, which may mark a missing value.")
        if lowest < min(-MIN_GAP_CODE_RATIO * np.abs(weights[weights != lowest]).max(), -1):
            _refuse(
                signed,
                lowest,
                "is {:g}, far from all others. If that marks a missing value, write 0 in its place; if it is a weight, "
                "say what it means with --negative strong or --negative opposed",
            )
    if not is_full and (weights == np.floor(weights)).all():
        return SignRule("opposed")
    if len(negative) > MAX_NEGATIVE_SHARE * (len(negative) + len(positive)):
        doubt = "Most weights are negative. If the largest are the strongest, as with logarithms, give --density."
        return SignRule("strong", doubt=doubt)
    return SignRule("strong")


def _refuse(raw_graphs: Sequence[RawGraph], weight: float, complaint: str) -> None:
    for raw in raw_graphs:
        refuse_first(raw, np.asarray(raw.weights == weight), complaint)


def check_signs(raw: RawGraph, rule: SignRule, distances: bool) -> None:
    if rule.meaning not in ("strong", "opposed") or not raw.has_negative_weights:
        return
    if distances:
        raise InputError(
            f"a negative distance is a short one, so --negative {rule.meaning} does not go with --distances. Leave "
            "one of them out, or give --negative drop"
        )
    if not raw.signs_are_edges:
        _refuse([raw], -np.inf, "is minus infinity. If that means no tie, write 0 there, or give --negative drop")


def apply_signs(
    blank: Graph, pairs: Ints, weights: Floats, rule: SignRule, directed: bool
) -> tuple[Graph, NDArray[np.bool_]]:
    """`blank`, signed or with its hostile pairs, and which of these rows may be edges."""
    negative = (weights < 0) & (pairs[:, 0] != pairs[:, 1])
    if rule.meaning is None or not negative.any():
        return blank, np.ones(len(pairs), np.bool_)
    cells = (pairs if directed else np.sort(pairs)) @ (blank.vertex_count, 1)
    messages = GraphMessages(warnings=list(filter(None, [rule.doubt])))
    if rule.meaning == "drop":
        _announce(len(np.unique(cells[negative])), rule, directed, messages)
        return messages.added_to(blank), ~negative
    if mixed := len(np.intersect1d(cells[negative], cells[weights > 0])):
        messages.warnings.append(
            f"Both signs are listed for {counted(mixed, 'arc' if directed else 'pair')}. The weight furthest from 0 "
            "counts, and of two as far the positive one; --repeats sum sets them against each other."
        )
    signed = replace(blank, signed=True)
    merged, strongest = signed.with_pairs(pairs, weights, directed).edges_or_arcs()
    below = np.asarray(strongest) < 0
    _announce(int(below.sum()), rule, directed, messages)
    if rule.meaning == "strong":
        return messages.added_to(signed), np.ones(len(pairs), np.bool_)
    hostile = HostilePairs(merged[below], np.asarray(strongest)[below]) if below.any() else None
    ties = ~negative & ~np.isin(cells, merged[below] @ (blank.vertex_count, 1))
    return messages.added_to(replace(blank, hostile=hostile)), ties


def _announce(count: int, rule: SignRule, directed: bool, messages: GraphMessages) -> None:
    if not count:
        return
    fates = {
        "strong": "A negative weight was read as a tie, as strong as a positive one of the same size",
        "opposed": "A negative weight was read as hostility, not as an edge",
        "drop": "A negative weight was read as no tie, and dropped",
    }
    text = f"{fates[str(rule.meaning)]} ({counted(count, 'arc' if directed else 'pair')})."
    if not rule.given:
        one, other = (name for name in _READINGS if name != rule.meaning)
        text += f" --negative {one} reads it as {_READINGS[one]}, and --negative {other} as {_READINGS[other]}."
    messages.announcements.append(text)
    (messages.notes if rule.given or rule.meaning == "strong" else messages.losses).append(text)
