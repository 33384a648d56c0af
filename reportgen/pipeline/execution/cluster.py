"""Tasks on a Dask cluster. Everything travels as bytes, so only the workers need reportgen, and no shared disk."""

import asyncio
import logging
import pickle
import queue
import time
import uuid
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from typing import Any

from reportgen.errors import UsageError, error_message
from reportgen.pipeline.execution.tasks import Executor, Say, Task, TaskError, perform_pickled, schedule
from reportgen.pipeline.execution.versions import differences, versions
from reportgen.runtime import TaskContext

CONNECT_SECONDS = 10
WORKERLESS_SECONDS = 120
_CHECK_EVERY_SECONDS = 2


class Cluster(Executor):
    def __init__(self, address: str, note: Callable[[str], None]) -> None:
        self._address, self._note = address, note
        self._workerless_since: float | None = None
        with ExitStack() as undo:
            self._client = self._connect(undo)
            for worker, theirs in self._ask(lambda: self._client.run(_versions_there(), on_error="ignore")).items():
                _require_same_versions(worker, theirs)
            self._undo = undo.pop_all()

    def run(self, tasks: Sequence[Task], say: Say) -> Iterator[tuple[int, Any]]:
        # Dask calls back in its own threads; the inbox brings progress and finished futures to this one.
        inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
        topic = f"reportgen-{uuid.uuid4().hex}"
        self._ask(lambda: self._client.subscribe_topic(topic, lambda event: inbox.put(tuple(event[1]))))
        running = self._ask(lambda: self._submit(tasks, topic))
        for _, future in running.values():
            future.add_done_callback(lambda done: inbox.put(done.key))
        unfinished = set(range(len(tasks)))
        while running:
            try:
                news = inbox.get(timeout=_CHECK_EVERY_SECONDS)
            except queue.Empty:
                self._require_workers()
                continue
            if isinstance(news, str):
                index, future = running[news]
                if future.status in ("pending", "lost"):  # The result died with its worker, and is computed again.
                    future.add_done_callback(lambda done: inbox.put(done.key))
                    continue
                del running[news]
                unfinished.remove(index)
                yield index, self._outcome(future)
            elif news[0] in unfinished:
                say(*news)

    def close(self) -> None:
        self._undo.close()

    def _connect(self, undo: ExitStack) -> Any:
        try:
            import distributed
        except ImportError:
            raise UsageError("--scheduler needs Dask: install it with pip install 'dask[distributed]'") from None
        # Dask logs tracebacks and warnings of what we report in a line, or of what the user cannot change.
        log = logging.getLogger("distributed")
        undo.callback(log.setLevel, log.level)
        log.setLevel(logging.CRITICAL + 1)
        undo.enter_context(warnings.catch_warnings())
        warnings.filterwarnings("ignore", module="distributed")
        try:
            client = distributed.Client(self._address, timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            cause = "" if isinstance(error, OSError) else f" ({error})"
            raise UsageError(
                f"no Dask scheduler answers at {self._address}{cause}. "
                "Give the address that `dask scheduler` prints, such as tcp://HOST:8786"
            ) from None
        undo.callback(_disconnect, client)
        return client

    def _submit(self, tasks: Sequence[Task], topic: str) -> dict[str, tuple[int, Any]]:
        threads = list(self._client.nthreads().values()) or [1]
        running = {}
        for rank, (index, share) in enumerate(schedule(tasks, sum(threads))):
            key, function = f"{topic}-{index}", pickle.dumps(tasks[index].function)
            call = (_perform_there(), function, min(share, *threads), topic, index)
            running[key] = index, self._client.submit(*call, key=key, priority=-rank)
        return running

    def _outcome(self, future: Any) -> Any:
        from distributed import KilledWorker

        if future.status == "error":
            error = self._ask(future.exception)
            if isinstance(error, KilledWorker):
                return TaskError("every Dask worker that took it died, perhaps for lack of memory")
            if isinstance(error, ImportError):
                _require_same_versions("that joined late", None)
            return TaskError(error_message(error))
        worker, theirs, outcome = self._ask(lambda: future.result(WORKERLESS_SECONDS))
        _require_same_versions(worker, theirs)
        future.release()
        return pickle.loads(outcome)

    def _require_workers(self) -> None:
        """A cluster may start its workers only once there is work, so wait a while for them."""
        if self._ask(self._client.nthreads):
            self._workerless_since = None
        elif self._workerless_since is None:
            self._workerless_since = time.monotonic()
            self._note(f"The scheduler has no worker. Waiting up to {WORKERLESS_SECONDS} s for one.")
        elif time.monotonic() - self._workerless_since > WORKERLESS_SECONDS:
            raise UsageError(f"the Dask scheduler has no worker: start one with `dask worker {self._address}`")

    def _ask(self, question: Callable[[], Any]) -> Any:
        try:
            return question()
        except (Exception, asyncio.CancelledError) as error:
            raise UsageError(
                f"lost touch with the Dask scheduler at {self._address} ({type(error).__name__}). "
                "Once it is back, build again: the cache holds what was finished"
            ) from None


def _disconnect(client: Any) -> None:
    with suppress(OSError):
        client.close(timeout=2)


def _require_same_versions(worker: str, theirs: dict[str, str] | None) -> None:
    if theirs is None:
        raise UsageError(f"the Dask worker {worker} lacks reportgen: install version {versions()['reportgen']} there")
    if different := differences(theirs):
        raise UsageError(
            f"the Dask worker {worker} has {', '.join(different)}, and could give other results. "
            "Install the same versions on both sides, and start the worker again"
        )


# These two return nested functions, which Dask sends by value: whoever receives them needs no reportgen to load them.


def _versions_there() -> Callable[[], dict[str, str] | None]:
    def ask() -> dict[str, str] | None:
        try:
            from reportgen.pipeline.execution import versions as there
        except ImportError:
            return None
        return there.versions()

    return ask


def _perform_there() -> Callable[..., tuple[str, dict[str, str], bytes]]:
    def reportgen(*call: Any) -> tuple[str, dict[str, str], bytes]:
        from reportgen.pipeline.execution import cluster as there

        return there.perform_on_worker(*call)

    return reportgen


def perform_on_worker(function: bytes, threads: int, topic: str, index: int) -> tuple[str, dict[str, str], bytes]:
    """The worker's address and versions come with each outcome, since workers may join at any time."""
    from distributed import get_worker

    worker = get_worker()

    def say(activity: str) -> None:
        worker.log_event(topic, (index, activity))

    say("")
    return worker.address, versions(), perform_pickled(function, TaskContext(threads, say))
