"""The main loop of a local worker: pickled work comes in on standard input, and messages go out on standard output."""

import os
import pickle
import queue
import sys
import threading
from collections.abc import Callable
from typing import IO, Any

from reportgen.pipeline.executor import perform_pickled
from reportgen.workbench import Workbench


def serve() -> None:
    messages = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # What a library prints must not reach the parent's pipe.
    speaking = threading.Lock()

    def send(message: str | bytes) -> None:
        with speaking:
            pickle.dump(message, messages)
            messages.flush()

    orders: queue.SimpleQueue[tuple[bytes, int]] = queue.SimpleQueue()
    threading.Thread(target=_listen_until_orphaned, args=(orders.put,), daemon=True).start()
    while True:
        work, threads = orders.get()
        send(perform_pickled(work, Workbench(threads, send)))


def relay(stream: IO[bytes], deliver: Callable[[Any], None]) -> None:
    """Deliver each message until the other end is gone, which may happen in the middle of one."""
    try:
        while True:
            deliver(pickle.load(stream))
    except (EOFError, OSError, ValueError, pickle.UnpicklingError):
        return


def _listen_until_orphaned(deliver: Callable[[Any], None]) -> None:
    # However the parent ends, its pipe closes. Kernels release the interpreter lock, so this thread sees it at once.
    try:
        relay(sys.stdin.buffer, deliver)
    finally:
        os._exit(0)
