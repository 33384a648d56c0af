"""NumPy's .npy and .npz, and SciPy's sparse .npz. Pickles are never loaded."""

import io
import math
import tokenize
import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.formats.variables import from_variables
from reportgen.readers.limits import TRUNCATED
from reportgen.readers.raw_graph import RawGraph
from reportgen.readers.raw_matrices import Matrix, check_real, from_array, from_sparse_matrix
from reportgen.readers.text.document import Document
from reportgen.readers.text.values import text_of
from reportgen.settings import Settings
from reportgen.text import quoted


def read_npy(document: Document, settings: Settings) -> Iterable[RawGraph]:
    return from_array(_array_in(document.data), settings)


def numpy_variables(document: Document) -> dict[str, Matrix]:
    if not document.data.startswith(b"PK"):
        return {"array": _array_in(document.data)}
    with document.archive() as archive:
        limits.STEPS.check(len(archive.namelist()))
        members = {
            name.removesuffix(".npy"): archive.read(name) for name in archive.namelist() if name.endswith(".npy")
        }
    return {name: _array_in(data) for name, data in members.items()}


def read_npz(document: Document, settings: Settings) -> Iterable[RawGraph]:
    arrays = numpy_variables(document)
    if is_sparse(arrays):
        return [from_sparse_matrix(_sparse_matrix(arrays), settings.format == "two-mode", 1, settings.edge_threshold)]
    return from_variables(arrays, settings, "array")


def is_sparse(names: Iterable[str]) -> bool:
    """Whether these are the arrays that scipy.sparse.save_npz writes."""
    return {"format", "shape", "data"} <= set(names)


def _array_in(data: bytes) -> Matrix:
    """Checks what the header claims against what is there, then uses the bytes in place."""
    stream = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            old = np.lib.format.read_magic(stream) == (1, 0)
            read_header = np.lib.format.read_array_header_1_0 if old else np.lib.format.read_array_header_2_0
            shape, fortran_order, dtype = read_header(stream)
    except (ValueError, TypeError, SyntaxError, IndexError, RecursionError, tokenize.TokenError) as error:
        raise InputError(
            "this is not a NumPy array, or its header is damaged. Save it again with numpy.save"
        ) from error
    if dtype.hasobject:
        raise InputError(
            "it holds pickled Python objects, which can run code and are never loaded. "
            "Save an array of numbers or strings, or a sparse matrix with scipy.sparse.save_npz"
        )
    if min(shape, default=0) < 0 or not dtype.itemsize or dtype.shape or len(shape) > 30:
        raise InputError(f"its header claims an impossible array, of shape {quoted(shape)}. Save it again")
    limits.BYTES.check(math.prod(max(side, 1) for side in shape) * dtype.itemsize)
    count, present = math.prod(shape), len(data) - stream.tell()
    if count * dtype.itemsize > present:
        raise InputError(f"its header claims the shape {shape}, but only {present:,} bytes follow. {TRUNCATED}")
    if count * dtype.itemsize < present:
        raise InputError(
            f"more follows the array of shape {shape}. Save each array to its own file, or use numpy.savez"
        )
    array = np.frombuffer(data, dtype, count, stream.tell()).reshape(shape, order="F" if fortran_order else "C")
    if dtype.kind == "U" and (array.ravel().view(dtype.str[0] + "u4") > 0x10FFFF).any():
        raise InputError("an array of strings is damaged. Save it again")
    return array


def _sparse_matrix(arrays: dict[str, Matrix]) -> Any:
    """As scipy.sparse.load_npz, which trusts the indices, but checked."""
    from scipy import sparse

    check_real(arrays["data"].dtype)
    limits.ENTRIES.check(arrays["data"].size)
    try:
        kind = text_of(arrays["format"].item())
        height, width = map(int, arrays["shape"])
        limits.VERTICES.check(max(height, width))
        data = arrays["data"].astype(np.float64 if arrays["data"].itemsize != 4 else np.float32)
        if kind == "coo":
            cells = tuple(arrays["coords"]) if "coords" in arrays else (arrays["row"], arrays["col"])
            return sparse.coo_matrix((data, cells), shape=(height, width))
        if kind == "dia":
            return sparse.dia_matrix((data, arrays["offsets"]), shape=(height, width))
        build = {"csr": sparse.csr_matrix, "csc": sparse.csc_matrix, "bsr": sparse.bsr_matrix}[kind]
        if (np.diff(arrays["indptr"].astype(np.int64)) < 0).any():
            raise ValueError("its row pointers do not rise")
        matrix = build((data, arrays["indices"].copy(), arrays["indptr"].copy()), shape=(height, width))
        matrix.check_format(full_check=True)
        return matrix
    except InputError:
        raise
    except (KeyError, ValueError, TypeError, OverflowError, ZeroDivisionError) as error:
        raise InputError(f"the sparse matrix is damaged ({error}). Save it again with scipy.sparse.save_npz") from error
