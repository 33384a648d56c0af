"""An attribute of the graphs as a variable of the model: a number such as age, or groups such as sites."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.cohorts.parameters import MAX_CODED_GROUPS, MIN_SHARE_OF_NUMBERS
from reportgen.graph import Floats
from reportgen.settings import SettingError
from reportgen.text import natural_key, quoted, some_of

_NUMBER = re.compile(r"[-+]?(\d{1,30}([.,]\d*)?|\.\d+)(e[-+]?\d\d?)?", re.IGNORECASE)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
# Headings whose numbers are only names: site 7 is not more than site 3.
_CODES = re.compile(
    r"(.*[\W_])?(site|cent(er|re)|scanner|batch|cohort|group|family|litter|cage|school|class|plot|ses|session|run|task"
    r"|acq|folder|id|code)([\W_]?(id|no|number|code))?"
)


@dataclass(frozen=True, eq=False)
class Variable:
    """`columns` has a row for each graph: its number, or else a 1 under its group. A number has no `groups`."""

    name: str
    groups: tuple[str, ...]
    columns: Floats

    @classmethod
    def of(cls, name: str, values: Sequence[str], subject_count: int, flag: str) -> "Variable":
        distinct = sorted(set(values), key=natural_key)
        numbers = _numbers(distinct)
        are_many = len(set(numbers.values())) > min(MAX_CODED_GROUPS, max(subject_count / 2, 2))
        if not are_many or len(numbers) < MIN_SHARE_OF_NUMBERS * len(distinct) or _CODES.fullmatch(name.casefold()):
            return cls(name, tuple(distinct), np.equal.outer(np.array(values), np.array(distinct)).astype(float))
        if words := [quoted(value) for value in distinct if value not in numbers]:
            raise SettingError(
                flag,
                f"names {name!r}, which holds numbers but also {some_of(words)}. Write a number in each such cell, or "
                "empty it to leave the graph out",
            )
        return cls(name, (), np.array([[numbers[value]] for value in values]))

    def only(self, graphs: NDArray[np.bool_]) -> "Variable":
        """Of some of the graphs, without the groups that those leave empty."""
        columns = self.columns[graphs]
        kept = np.flatnonzero(columns.any(axis=0))[: len(self.groups)]
        return Variable(self.name, tuple(self.groups[k] for k in kept), columns[:, kept] if self.groups else columns)


def _numbers(values: Sequence[str]) -> dict[str, float]:
    """Those that are numbers. A comma is a decimal point, unless each one parts thousands."""
    comma = "" if all(_THOUSANDS.fullmatch(value) for value in values if "," in value) else "."
    plain = {value: value.replace(",", comma).replace("−", "-").strip() for value in values}
    return {value: float(text) for value, text in plain.items() if _NUMBER.fullmatch(text)}
