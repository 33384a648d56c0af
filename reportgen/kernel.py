"""The one way in which hot loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile at first call, keep the machine code on disk, and release the interpreter lock while running."""
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def lean_kernel(function: Function) -> Function:
    """A kernel that allocates nothing. Steps that it calls are compiled once, not once more for it."""
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy", _nrt=False)(function))


def step(function: Function) -> Function:
    """A part of other kernels that allocates nothing. Called from Python it runs uncompiled.

    Without reference counts, passing tuples of arrays is free and compiling is quicker. Numba looks only at a
    kernel's own file to see whether its cache is stale, so `make` clears the cache when any source has changed.
    """
    return cast(Function, register_jitable(_nrt=False, error_model="numpy")(function))
