"""The errors and the warning that reach users as a message, without a traceback."""

import os


class ReportgenError(Exception):
    """Anything that the user can put right: a `UsageError` or an `InputError`.

    Examples
    --------
    >>> import reportgen
    >>> try:
    ...     reportgen.build([])
    ... except reportgen.ReportgenError as error:
    ...     print(error)
    there is no input: give a folder of graphs, or a file
    """


class UsageError(ReportgenError, ValueError):
    """A wrong call: a bad setting, a missing input, an output place that is not ours, or no input that could be built.

    Examples
    --------
    >>> import reportgen
    >>> try:
    ...     reportgen.Settings(sigma=2)
    ... except reportgen.UsageError as error:
    ...     print(error)
    sigma must be a number above 0 and at most 1, not 2
    """


class InputError(ReportgenError, ValueError):
    """One input cannot be taken as a graph.

    Parameters
    ----------
    cause : str
        What is wrong. It ends with the way out, where there is one.
    source : str, optional
        The file's name.
    line : int, optional
        The line in it, counted from 1.

    Examples
    --------
    >>> import reportgen
    >>> try:
    ...     reportgen.analyze([[0, 1], [1]])
    ... except reportgen.InputError as error:
    ...     print(error.cause)
    this is not a matrix of numbers with rows of equal length
    """

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause, self.source, self.line = cause, source, line

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.source, self.line and f"line {self.line}") if part)
        return f"{place}: {self.cause}" if place else self.cause


class NotAGraphError(InputError, UsageError):
    """An argument that is no graph at all. Programs catch it as either kind."""


class ReadingWarning(UserWarning):
    """Edges were dropped or merged while a graph was read, or something about it had to be guessed.

    Examples
    --------
    >>> import warnings
    >>> import networkx as nx
    >>> import reportgen
    >>> with warnings.catch_warnings(record=True, action="always", category=reportgen.ReadingWarning) as caught:
    ...     analysis = reportgen.analyze(nx.Graph([(1, 2), (2, 2)]))
    >>> print(caught[0].message)
    graph: 1 self-loop (from a vertex to itself) dropped.
    """


def error_message(error: Exception) -> str:
    """The error as one message. It may go into the report, so an error of the system is given without its path."""
    if isinstance(error, ReportgenError):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory; try again with --jobs 1, or on a larger machine"
    if isinstance(error, OSError) and error.strerror:
        return error.strerror
    if os.environ.get("REPORTGEN_DEBUG"):
        import traceback

        return "".join(traceback.format_exception(error))
    cause = "".join(str(error).splitlines()[:1])
    return f"reportgen has a bug ({type(error).__name__}: {cause}); set REPORTGEN_DEBUG=1 for the details to report"
