"""All that one run of detection works with."""

from typing import NamedTuple

from reportgen.graph import Ints
from reportgen.kernel import step
from reportgen.patterns.board import HEAVIEST, Board, new_board
from reportgen.patterns.matrix import Matrix
from reportgen.patterns.models import Rule, rule_for
from reportgen.patterns.pattern import NoiseModel
from reportgen.patterns.window import WEIGHT, Window, is_clique, new_window


class Filters(NamedTuple):
    min_weight: float = 0.0
    min_share: float = 0.0


class Job(NamedTuple):
    matrix: Matrix
    rule: Rule
    filters: Filters
    board: Board
    window: Window


def new_job(matrix: Matrix, model: NoiseModel, filters: Filters) -> Job:
    return Job(matrix, rule_for(model, matrix.n), filters, new_board(matrix), new_window(matrix))


@step
def passes_filters(job: Job, box: Ints) -> bool:
    """A pattern needs weight; a biclique or star also needs the least that the user asks for."""
    weight, heaviest = box[WEIGHT], job.board.totals[HEAVIEST]
    if weight == 0 or is_clique(box):
        return weight > 0
    return weight >= job.filters.min_weight and (heaviest == 0 or weight / heaviest >= job.filters.min_share)
