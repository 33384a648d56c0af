"""What a build tells its caller while it runs."""

# What a task says, in place of its activity, when it has to compile a kernel.
COMPILING = "compiling"


class Progress:
    """Hears everything and shows nothing. Tasks are known by their number within the stage."""

    def note(self, line: str) -> None:
        """Something worth one lasting line, such as a skipped file."""

    def stage(self, title: str, tasks: int) -> None:
        """A stage with that many tasks begins, and the one before it is over."""

    def working(self, task: int, activity: str) -> None:
        """A task has begun, or has moved on."""

    def finished(self, task: int) -> None:
        """A task is over, whether or not it succeeded."""

    def compiling(self) -> None:
        """A kernel is being compiled. Each worker may say so."""

    def close(self) -> None:
        """The build is over."""
