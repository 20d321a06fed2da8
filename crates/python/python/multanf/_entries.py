"""Arrays of 0 and 1 as the packed rows of a matrix, and back."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

# NumPy's functions that only add and multiply entries, so that their results are right modulo 2.
_PRODUCTS = {"dot", "vdot", "inner", "tensordot", "einsum", "multi_dot", "matmul", "vecdot", "matrix_power"}
# Those whose results over the real numbers could be taken for results over GF(2), and the method to use instead.
_OVER_THE_REALS = {"matrix_rank": "rank", "det": "rank", "inv": "inverse", "pinv": "inverse", "solve": "solve"}


def _array(value: Any) -> NDArray[Any]:
    if isinstance(value, np.ndarray):
        if type(value) is not np.ndarray and np.ma.is_masked(value):  # type: ignore[no-untyped-call, unused-ignore]
            raise ValueError("this array has masked entries; give them a value first, as with .filled(0)")
        return np.asarray(value)
    if hasattr(value, "tocoo"):
        return np.asarray(value.toarray())
    if hasattr(value, "__array__") and hasattr(value, "__len__") and not hasattr(value, "__iter__"):
        return np.asarray(value)
    if isinstance(value, str | set | frozenset | dict) or not hasattr(value, "__iter__"):
        raise ValueError(f"expected rows or a vector of 0 and 1, not a {type(value).__name__}")
    items = list(value)
    if items and hasattr(items[0], "__iter__") and not isinstance(items[0], str):
        items = [_array(row) for row in items]
        for i, row in enumerate(items):
            if row.shape != items[0].shape:
                raise ValueError(f"row {i} has {row.size} entries, not {items[0].size}")
    array = np.array(items)
    return array if array.dtype.kind in "biuf" else np.array(items, dtype=object)


def _packed_sparse(value: Any) -> tuple[NDArray[np.uint64], tuple[int, ...]]:
    """As `packed`, for one of SciPy's sparse matrices. It never has a byte for each entry."""
    entries = value.tocoo(copy=True)
    entries.sum_duplicates()
    if (wrong := np.flatnonzero((entries.data != 0) & (entries.data != 1))).size:
        row, column, entry = (part[wrong[0]].item() for part in (entries.row, entries.col, entries.data))
        raise ValueError(f"row {row}, column {column}: {entry!r} is not 0 or 1")
    rows, columns = entries.row[entries.data == 1], entries.col[entries.data == 1].astype(np.uint64)
    words = np.zeros((value.shape[0], (value.shape[1] + 63) // 64), dtype=np.uint64)
    np.bitwise_or.at(words, (rows, columns // 64), np.uint64(1) << columns % 64)
    return words.reshape(-1), value.shape


def packed(value: Any) -> tuple[NDArray[np.uint64], tuple[int, ...]]:
    """The words of a matrix's rows or of a vector, end to end, and its shape."""
    if hasattr(value, "tocoo") and len(value.shape) == 2:
        return _packed_sparse(value)
    array = _array(value)
    if array.ndim not in (1, 2):
        raise ValueError(f"expected rows or a vector of 0 and 1, not an array of shape {array.shape}")
    rows = np.atleast_2d(array)
    words = np.zeros((len(rows), (rows.shape[1] + 63) // 64), dtype=np.uint64)
    # By parts, so that the checks take little memory.
    step = 1 + (1 << 20) // (1 + rows.shape[1])
    for top in range(0, len(rows) if rows.size else 0, step):
        part = rows[top : top + step]
        ones = part == 1
        if np.count_nonzero(ones) + np.count_nonzero(part == 0) != part.size:
            row, column = np.argwhere(~ones & (part != 0))[0]
            place = f"row {top + row}, column {column}" if array.ndim == 2 else f"entry {column}"
            raise ValueError(f"{place}: {part[row].tolist()[column]!r} is not 0 or 1")
        bits = np.packbits(ones, axis=1, bitorder="little")
        words.view(np.uint8)[top : top + step, : bits.shape[1]] = bits
    return words.reshape(-1), array.shape


def word_rows(value: Any) -> tuple[NDArray[np.uint64], tuple[int, ...]]:
    """Rows of 64-bit words, end to end, and their shape."""
    array = value if isinstance(value, np.ndarray) else np.array(value, dtype=object)
    if array.dtype == object and all(isinstance(word, int | np.integer) and 0 <= word < 2**64 for word in array.flat):
        array = array.astype(np.uint64)
    if array.ndim != 2 or array.dtype != np.uint64:
        raise ValueError("expected equally long rows of words, as in a two-dimensional array of uint64")
    return np.require(array, requirements=["C", "A"]).reshape(-1), array.shape


def unpacked(words: NDArray[np.uint64], columns: int) -> NDArray[np.uint8]:
    """The entries of some packed rows, or of one."""
    if columns == 0:
        return np.zeros((*words.shape[:-1], 0), dtype=np.uint8)
    return np.unpackbits(words.view(np.uint8), axis=-1, count=columns, bitorder="little")


def numpy_function(function: Callable[..., Any], args: Any, kwargs: dict[str, Any], matrix: type) -> Any:
    """Calls one of NumPy's functions with arrays in place of the arguments whose class is `matrix`."""

    def plain(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return (list if isinstance(value, list) else tuple)(map(plain, value))
        return np.asarray(value) if isinstance(value, matrix) else value

    name = function.__name__
    if name in _OVER_THE_REALS or name == "matrix_power" and kwargs.get("n", args[-1]) < 0:
        method = _OVER_THE_REALS.get(name, "inverse")
        raise TypeError(f"NumPy's {name} works over the real numbers; use Matrix.{method} over GF(2)")
    # NumPy's own code follows the protocol no further, even if a matrix is left in some other container.
    implementation = getattr(function, "_implementation", function)
    result = implementation(*plain(args), **{key: plain(value) for key, value in kwargs.items()})
    if name in _PRODUCTS:
        result %= 2
    return result
