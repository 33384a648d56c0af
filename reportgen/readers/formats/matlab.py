"""MATLAB's .mat files: versions 4 to 7 through SciPy, and 7.3, which is HDF5, through h5py."""

import io
import math
import struct
import warnings
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.formats.variables import Variables, from_variables
from reportgen.readers.limits import TRUNCATED
from reportgen.readers.raw_graph import RawGraph
from reportgen.readers.text.document import Document
from reportgen.settings import Settings
from reportgen.text import quoted

_HEADER_BYTES = 128
_COMPRESSED = 15
_OBJECTS = (
    "MATLAB's graph, table and string objects cannot be read: "
    "save adjacency(G, 'weighted') or table2array(T), and names with cellstr"
)


def read_matlab(document: Document, settings: Settings) -> Iterator[RawGraph]:
    variables, has_objects = _read(document)
    if has_objects and not any(array.ndim > 1 for array in variables.values()):
        raise InputError(f"it has no matrix. {_OBJECTS}")
    for raw in from_variables(variables, settings, "variable", last_axis=True):
        raw.warnings += [f"Some variables are left out. {_OBJECTS}."] if has_objects else []
        yield raw


def matlab_variables(document: Document) -> Variables:
    variables, has_objects = _read(document)
    if has_objects:
        raise InputError(_OBJECTS)
    return variables


def _read(document: Document) -> tuple[Variables, bool]:
    """The arrays, and whether there are objects too."""
    try:
        with warnings.catch_warnings(action="ignore"):
            is_hdf5 = document.data[512:516] == b"\x89HDF"
            content = _Hdf5(document.data).variables() if is_hdf5 else _load(document.data)
            own = [name for name in content if not name.startswith("__")]
            variables = {path: array for name in own for path, array in _flat(name, content[name], 0)}
    except (InputError, MemoryError):
        raise
    # SciPy and h5py have no error of their own for a damaged file: they let through whatever their parsers raise.
    except Exception as error:
        raise InputError(f"the MATLAB file is damaged ({quoted(error)}). {TRUNCATED}") from error
    return variables, "__function_workspace__" in content or "#subsystem#" in content


def _load(data: bytes) -> dict[str, Any]:
    from scipy import io as matlab_io

    if data.startswith(b"MATLAB"):
        _check_unpacked_size(data)
    for _, shape, kind in matlab_io.whosmat(io.BytesIO(data)):
        limits.BYTES.check(8 * (max(shape, default=0) if kind in ("sparse", "logical") else math.prod(shape)))
    return dict(matlab_io.loadmat(io.BytesIO(data), squeeze_me=True, struct_as_record=False))


def _check_unpacked_size(data: bytes) -> None:
    """After the header, each variable is a type, a length and that many bytes, which may be compressed."""
    order = "<" if data[126:_HEADER_BYTES] == b"IM" else ">"
    offset, total = _HEADER_BYTES, 0
    while offset + 8 <= len(data):
        kind, length = struct.unpack_from(f"{order}II", data, offset)
        offset += 8 + length
        if offset > len(data):
            raise InputError(f"a variable ends early. {TRUNCATED}")
        stream = zlib.decompressobj()
        for start in range(offset - length, offset, 1 << 12) if kind == _COMPRESSED else ():
            total += len(stream.decompress(data[start : min(start + (1 << 12), offset)]))
            limits.BYTES.check(total)


def _flat(name: str, value: Any, depth: int) -> Iterator[tuple[str, Any]]:
    """Each array within a variable, under the name that MATLAB would use, such as subjects(2).matrix."""
    limits.NESTING.check(depth)
    fields = value if isinstance(value, dict) else vars(value) if hasattr(value, "_fieldnames") else None
    if fields is not None:
        for field, inner in fields.items():
            if not field.startswith("_"):
                yield from _flat(f"{name}.{field}", inner, depth + 1)
    elif hasattr(value, "tocsc"):
        value = value.tocsc()
        value.check_format(full_check=True)
        yield name, value
    elif isinstance(value, np.ndarray) and value.dtype == object:
        cells = [cell if isinstance(cell, str) or np.size(cell) else "" for cell in value.ravel(order="F")]
        if all(isinstance(cell, str) for cell in cells):
            yield name, np.array(cells, str).reshape(value.shape, order="F")
            return
        for number, cell in enumerate(cells, 1):
            index = f"({number})" if hasattr(cell, "_fieldnames") else f"{{{number}}}"
            yield from _flat(name + index, cell, depth + 1)
    elif isinstance(value, np.ndarray) and value.ndim and value.size and value.dtype.names is None:
        yield name, value


class _Hdf5:
    """Gives the variables as SciPy would. HDF5 stores each array with its axes in reverse."""

    def __init__(self, data: bytes) -> None:
        try:
            import h5py
        except ImportError:
            raise InputError(
                "this MATLAB file is of version 7.3, which needs another package: pip install h5py. "
                "Or save it again with save(..., '-v7')"
            ) from None
        self._h5py, self._file, self._bytes = h5py, h5py.File(io.BytesIO(data)), 0

    def variables(self) -> dict[str, Any]:
        with self._file:
            return self._members(self._file, 0)

    def _members(self, group: Any, depth: int) -> dict[str, Any]:
        # Any other link could lead to another file.
        names = [name for name in group if isinstance(group.get(name, getlink=True), self._h5py.HardLink)]
        return {name: None if name.startswith("#") else self._value(group[name], depth + 1) for name in names}

    def _value(self, item: Any, depth: int) -> Any:
        limits.NESTING.check(depth)
        # Each item counts for something, so that references that fan out come to an end.
        self._count(1000)
        if item.attrs.get("MATLAB_empty") or "MATLAB_object_decode" in item.attrs:
            return ""
        if isinstance(item, self._h5py.Group):
            members = self._members(item, depth)
            return _sparse(members, int(item.attrs["MATLAB_sparse"])) if "MATLAB_sparse" in item.attrs else members
        if item.external or item.is_virtual:
            raise InputError("a variable's values lie in another file, which is not read. Save it again in MATLAB")
        self._count(item.nbytes)
        array = np.asarray(item[()]).T
        if array.dtype == object:
            cells = np.empty(array.shape, object)
            for place, reference in np.ndenumerate(array):
                cells[place] = self._value(self._file[reference], depth + 1)
            return cells.squeeze()
        if item.attrs.get("MATLAB_class") in (b"char", "char"):
            rows = [row.astype("<u2").tobytes().decode("utf-16-le", "replace") for row in np.atleast_2d(array)]
            return rows[0] if len(rows) == 1 else np.array(rows)
        return array.squeeze()

    def _count(self, size: int) -> None:
        self._bytes += size
        limits.BYTES.check(self._bytes)


def _sparse(members: dict[str, Any], height: int) -> Any:
    from scipy import sparse

    values, rows, starts = (np.atleast_1d(members.get(name, np.empty(0))) for name in ("data", "ir", "jc"))
    return sparse.csc_matrix((values, rows.astype(np.int64), starts.astype(np.int64)), (height, len(starts) - 1))
