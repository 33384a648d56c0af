"""Files of arrays that hold no graph, but perhaps its vertices' names."""

from reportgen.errors import InputError
from reportgen.readers.document import Document
from reportgen.readers.matlab import matlab_variables
from reportgen.readers.numpy_files import numpy_variables
from reportgen.readers.tables import Table
from reportgen.readers.variables import text_lists

ARRAY_FORMATS = {"mat": matlab_variables, "npy": numpy_variables, "npz": numpy_variables}


def table_of_names(document: Document, kind: str) -> Table:
    """The list of names, and beside it the other lists of text that are as long."""
    variables = ARRAY_FORMATS[kind](document)
    names = next(iter(text_lists(variables).values()), None)
    if not names:
        raise InputError("it has no list of text. Save the names as a cell array or an array of strings")
    lists = text_lists(variables, len(names))
    rows = [["label", *list(lists)[1:]], *map(list, zip(*lists.values(), strict=True))]
    return Table(rows, range(len(rows)))
