"""Formats with a vertex's neighbours on each line."""

import pytest

from tests.readers.support import lines_of, sketch


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("ann\xa0bo\xa0cy | bo cy", "ann-bo ann-cy bo-cy"),
        ("ann\xa0bo | bo\xa0cy", "ann-bo bo-cy"),
        ("ann bo\xa0cy | bo cy", "ann-bo ann-cy bo-cy"),
        ("Ann\xa0Lee bo | bo Ann", "Ann-bo Ann\xa0Lee-bo"),
    ],
)
def test_no_break_spaces_separate_only_known_names(files, rows, expected):
    assert sketch(files.graph(lines_of(rows), "g.adjlist")) == expected
