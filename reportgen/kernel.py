"""The one way in which hot loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile at first call, keep the machine code on disk, and release the interpreter lock while running."""
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
