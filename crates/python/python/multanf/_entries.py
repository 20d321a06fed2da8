"""Arrays of 0 and 1 as the packed rows of a matrix, and back."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def _array(value: Any) -> NDArray[Any]:
    if isinstance(value, np.ndarray):
        return value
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


def packed(value: Any) -> tuple[NDArray[np.uint64], tuple[int, ...]]:
    """The words of a matrix's rows or of a vector, end to end, and its shape."""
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
