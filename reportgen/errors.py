"""The errors that reach users as a message, without a traceback."""


class ReportgenError(Exception):
    """Anything that the user can put right."""


class UsageError(ReportgenError, ValueError):
    """A wrong call: a bad setting, a missing input, an output place that is not ours."""


class InputError(ReportgenError, ValueError):
    """One input cannot be read. The cause ends with the way out, where there is one."""

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause, self.source, self.line = cause, source, line

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.source, self.line and f"line {self.line}") if part)
        return f"{place}: {self.cause}" if place else self.cause
