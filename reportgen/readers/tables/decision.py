"""Takes the one reading that accounts for a table, or else says why not and which readings are rivals."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from reportgen.readers.tables.columns import Profile
from reportgen.readers.tables.edge_frames import edge_frames
from reportgen.readers.tables.edge_rules import EDGE_RULES
from reportgen.readers.tables.edge_values import completed
from reportgen.readers.tables.matrix_frames import grid_in
from reportgen.readers.tables.matrix_rules import MATRIX_RULES
from reportgen.readers.tables.objections import objections_to
from reportgen.readers.tables.reading import EdgeReading, Evidence, MatrixReading, Proposal, Reading
from reportgen.readers.tables.table import Table
from reportgen.readers.values import wants_weights
from reportgen.settings import Settings
from reportgen.text import quoted


class Refusal(NamedTuple):
    cause: str
    line: int | None = None
    rivals: tuple[Reading, ...] = ()
    # Whether the rivals were all ruled out, and whether that shows the table to be of something else.
    objected: bool = False
    no_graph: bool = False


def decide(table: Table, settings: Settings) -> EdgeReading | MatrixReading | Refusal:
    if not table.rows:
        return Refusal("it has no rows of data")
    proposals = sorted(_proposals(table, settings), key=lambda proposal: -proposal.evidence)
    sound = [proposal for proposal in proposals if not proposal.objection]
    best = _unbeaten(sound)
    if len(best) == 1 and not best[0].caveat and isinstance(best[0].reading, EdgeReading | MatrixReading):
        return best[0].reading
    if best:
        best.sort(key=lambda proposal: not proposal.caveat)
        doubted = best[0]
        best += _unbeaten([proposal for proposal in sound if proposal.reading != doubted.reading]) * (len(best) == 1)
        cause = doubted.caveat or "it can be read in more than one way"
        return Refusal(cause, doubted.line or table.lines[0], tuple(proposal.reading for proposal in best))
    if proposals:
        strongest_of_shape = tuple({type(rival.reading): rival.reading for rival in reversed(proposals)}.values())
        return Refusal(proposals[0].objection, table.lines[0], strongest_of_shape, True, proposals[0].no_graph)
    if table.width == 1:
        return Refusal("there is only one column. Separate the cells by commas, semicolons or tabs", no_graph=True)
    if len(table) == 1:
        return Refusal("there is a header, but no edges below it", no_graph=table.width > 9)
    return Refusal("it holds no pairs of names, and no matrix of numbers. Check the file, and --format")


def _unbeaten(proposals: list[Proposal]) -> list[Proposal]:
    best = [proposal for proposal in proposals if not any(_beats(other, proposal) for other in proposals)]
    return list({proposal.reading: proposal for proposal in sorted(best, key=lambda p: bool(p.caveat))}.values())


def _beats(one: Proposal, other: Proposal) -> bool:
    """Position and values rank the readings of one shape only, and no reading settles whether there is a header."""
    if type(one.reading) is type(other.reading):
        return one.evidence > other.evidence and one.reading.frame.top == other.reading.frame.top
    return one.evidence > other.evidence and one.evidence >= Evidence.HINT


def _proposals(table: Table, settings: Settings) -> Iterator[Proposal]:
    edges_asked = settings.columns or settings.format in ("edgelist", "contacts") or table.known_edges
    matrix_asked = not edges_asked and settings.format in ("matrix", "two-mode")
    grid = None if edges_asked else grid_in(table, settings.header, matrix_asked)
    for proposal in (proposal for rule in MATRIX_RULES for proposal in rule(grid)) if grid else ():
        if matrix_asked:
            # What a flag asks for needs no evidence, and nothing holds against it.
            is_asked = bool(getattr(proposal.reading, "column_rows", ())) == (settings.format == "matrix")
            yield Proposal(proposal.reading, proposal.evidence, "" if is_asked else "the matrix is not square")
        elif proposal.evidence:
            # With a threshold, a full table of measurements has its ties.
            is_cut = wants_weights(settings) and proposal.evidence >= Evidence.PLAIN
            yield replace(proposal, objection="") if is_cut else proposal
    # No list of edges beats a large square of bare numbers, and trying would take longer than reading it.
    is_settled = grid and grid.shape[0] == grid.shape[1] > 30 and not (grid.rows or grid.columns or grid.reading.ragged)
    frames = [] if matrix_asked or is_settled else edge_frames(table, settings)
    caveat = len(frames) > 1 and f"the first row, {quoted(', '.join(frames[0].header))}, may be a header or an edge"
    for profile in (Profile(table, frame, settings) for frame in frames if frame.top < len(table)):
        for proposal in (proposal for rule in EDGE_RULES for proposal in rule(profile)):
            if isinstance(proposal.reading, EdgeReading):
                yield from _judged(replace(proposal, caveat=proposal.caveat or caveat or ""), proposal.reading, profile)
            elif not edges_asked:
                yield proposal


def _judged(proposal: Proposal, reading: EdgeReading, profile: Profile) -> list[Proposal]:
    objections = () if proposal.evidence == Evidence.DECLARED else objections_to(reading, proposal.evidence, profile)
    for objection, no_graph in objections:
        if not no_graph and proposal.evidence < Evidence.HINT and profile.names and (ends := profile.likeliest_ends()):
            reading = EdgeReading(reading.frame, ends[0].position, ends[1].position)
        return [replace(proposal, reading=reading, objection=objection, no_graph=no_graph)]
    # Where the headings are Source and Target, the other columns need a heading too.
    by_position = not profile.settings.columns and (proposal.evidence < Evidence.PLAIN or not profile.names)
    variants = completed(reading, profile, by_position)
    return [replace(proposal, reading=whole, caveat=proposal.caveat or caveat) for whole, caveat in variants]
