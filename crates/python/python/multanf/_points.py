"""Many points as the bit-sliced words that the library evaluates, and back."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray


def _packed(name: str, column: NDArray[Any], count: int) -> NDArray[np.uint64]:
    if column.shape != (count,):
        raise ValueError(f"{name} needs one bit for each of the {count} points")
    ones = column == 1
    if not (ones | (column == 0)).all():
        raise ValueError(f"the values of {name} are not all 0 or 1")
    words = np.zeros((count + 63) // 64, dtype=np.uint64)
    words.view(np.uint8)[: (count + 7) // 8] = np.packbits(ones, bitorder="little")
    return words


def _columns(points: Any, variables: list[tuple[int, str]]) -> tuple[int, dict[str, NDArray[Any]]]:
    if isinstance(points, Mapping):
        columns = {str(name): np.asarray(column) for name, column in points.items()}
        return max((column.size for column in columns.values()), default=0), columns
    array = np.asarray(points if isinstance(points, np.ndarray | str) else list(points))
    if array.ndim == 2:
        return len(array), {name: array[:, i] for i, name in variables if i < array.shape[1]}
    if array.ndim == 1 and array.dtype.kind == "f" and not isinstance(points, np.ndarray):
        # NumPy rounds a list of integers that no one integer type holds.
        array = np.array(points, dtype=object)
    is_whole = array.dtype.kind in "iu" or array.ndim == 1 and all(isinstance(point, int) for point in array)
    if array.ndim != 1 or not is_whole or (array < 0).any():
        raise ValueError("points are rows of bits, integers that are not negative, or a mapping to columns of bits")
    if array.dtype != object and any(i >= 8 * array.itemsize - 1 for i, _ in variables):
        array = array.astype(object)
    return len(array), {name: array >> i & 1 for i, name in variables}


def sliced(points: Any, variables: list[tuple[int, str]]) -> tuple[int, list[NDArray[np.uint64]]]:
    """The number of points, and the words of each variable, which is given by its place and its name."""
    try:
        count, columns = _columns(points, variables)
    except TypeError as error:
        raise ValueError(f"cannot read points from a {type(points).__name__}") from error
    for _, name in variables:
        if name not in columns:
            raise ValueError(f"{name} has no value")
    return count, [_packed(name, columns[name], count) for _, name in variables]


def unsliced(words: NDArray[np.uint64], count: int) -> NDArray[np.uint8]:
    return np.unpackbits(words.view(np.uint8), count=count, bitorder="little")
