"""Who is compared with whom, and how that is told."""

import pytest

from reportgen import UsageError
from reportgen.cohorts import Design, Member
from reportgen.site.prose.design import design_in_words


def design_of(subjects=None, **columns):
    """The first column is compared, and the others are allowed for. An underscore is a missing value."""
    rows = zip(*(own.split() if " " in own else own for own in columns.values()), strict=True)
    cells = [{name: cell for name, cell in zip(columns, row, strict=True) if cell != "_"} for row in rows]
    attribute, *adjust = columns
    members = [Member("", "", str(subjects[k] if subjects else k), own) for k, own in enumerate(cells)]
    return Design.of(members, attribute, adjust)


@pytest.mark.parametrize(
    ("subjects", "columns", "sentence", "set_aside"),
    [
        (None, {"group": "aabb"}, "4 subjects, 1 graph each, compared between subjects.", []),
        ("001123", {"group": "aaaabb"}, "4 subjects, 1 to 2 graphs each (averaged), compared between subjects.", []),
        ("00112", {"ses": "12121"}, "2 subjects, 2 sessions each, compared within subjects.", [4]),
        (
            "00001111",
            {"ses": "11221122"},
            "2 subjects, 2 sessions each, with the 2 graphs of each session averaged, compared within subjects.",
            [],
        ),
        (
            "001123456789",
            {"group": "ababaaaabbbb"},
            "8 subjects, 1 graph each, compared between subjects.",
            [0, 1, 2, 3],
        ),
        (
            None,
            {"age": "12345678", "site": "1122337_", "iq": "90 95 99 104 91 120 101 100"},
            "7 subjects, 1 graph each, compared between subjects along age as a number, allowing for site (4 groups) "
            "and iq (a number).",
            [],
        ),
        (
            "00112233",
            {"age": "20 21 40 41 60 61 80 81"},
            "4 subjects, 2 graphs each (averaged), compared between subjects along age as a number.",
            [],
        ),
    ],
)
def test_the_design_follows_from_the_attributes(subjects, columns, sentence, set_aside):
    design = design_of(subjects, **columns)
    assert (design_in_words(design), design.set_aside.tolist()) == (sentence, set_aside)


def test_numbers_are_groups_if_they_are_few_or_codes():
    assert design_of(dose="112233").groups == ("1", "2", "3")
    assert len(design_of(site="11223344556677").groups) == 7
    assert design_of(mass="1,5 2,25 3 −4e1").variable.columns.ravel().tolist() == [1.5, 2.25, 3, -40]
    assert design_of(mass="1,500 2,250 3 4").variable.columns.ravel().tolist() == [1500, 2250, 3, 4]


@pytest.mark.parametrize(
    ("subjects", "columns", "message"),
    [
        (None, {"group": "aaaa"}, "only the value 'a'"),
        (None, {"group": "aaab"}, "only one has the group 'b'"),
        ("0122", {"group": "aabb"}, "two subjects or more"),
        ("0011", {"group": "aabb"}, "--subject file"),
        (None, {"group": "____"}, "no attributes"),
        (None, {"age": "123"}, "4 subjects or more"),
        (None, {"age": "20 31 45 52 89+"}, r"holds numbers but also “89\+”"),
        (None, {"group": "aabb", "site": "xxyy"}, "cannot tell group apart from site"),
        (None, {"group": "aabb", "site": "xyyz", "sex": "ffff"}, "nothing to test"),
        (None, {"group": "aabb", "site": "____"}, "adjust names 'site'"),
        (None, {"group": "aa__", "site": "__xy"}, "no graph that has a subject, group and site"),
    ],
)
def test_what_cannot_be_compared_is_refused(subjects, columns, message):
    with pytest.raises(UsageError, match=message):
        design_of(subjects, **columns)
