"""The one way in which hot loops are compiled."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile at first call, keep the machine code on disk, and release the interpreter lock while running."""
    return _compiled(function)


def lean_kernel(function: Function) -> Function:
    """A kernel that allocates nothing. Steps that it calls are compiled once, not once more for it."""
    return _compiled(function, _nrt=False)


def step(function: Function) -> Function:
    """A part of the kernels of its own package, which allocates nothing. Called from Python it runs uncompiled.

    Without reference counts, passing tuples of arrays is free and compiling is quicker.
    """
    return cast(Function, register_jitable(_nrt=False, error_model="numpy")(function))


def _compiled(function: Function, **options: bool) -> Function:
    # Numba judges its cache by the kernel's own file alone, and would run stale steps from the files beside it after
    # an upgrade. It names the cache after the function, so the name carries a digest of them all.
    function.__qualname__ += f"_{_digest(Path(function.__code__.co_filename).parent)}"
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy", **options)(function))


@cache
def _digest(package: Path) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(package.glob("*.py")))).hexdigest()[:12]
