"""The array that indexing a `Matrix` returns.

It is a copy of a row or a column, so `m[0][1] = 0` would change the copy and then drop it. That statement raises an
error here. A copy that the program holds on to, as in `row = m[0]; row[1] = 0`, is changed like any other array.
"""

import sys
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray


class _Probe:
    """Finds how many references an object has inside `__setitem__` when nothing but the statement holds it."""

    references = 0

    def __setitem__(self, index: int, value: int) -> None:
        _Probe.references = sys.getrefcount(self)


_Probe()[0] = 0


class Indexed(np.ndarray[Any, np.dtype[np.uint8]]):
    # The index that it was taken with. Views and copies of it have none.
    key: object = None

    def __setitem__(self, index: Any, value: Any) -> None:
        if self.key is not None and sys.getrefcount(self) <= _Probe.references:
            # From Python 3.14 on, a caller's local variable may add no reference of its own.
            held = list(sys._getframe(1).f_locals.values()) if sys.version_info >= (3, 14) else []
            if id(self) not in map(id, held):
                is_entry = isinstance(self.key, int) and isinstance(index, int)
                place = f"{self.key}, {index}" if is_entry else "rows, columns"
                raise TypeError(f"indexing a Matrix gives a copy, so this would change nothing; assign to m[{place}]")
        super().__setitem__(index, value)

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        plain = np.asarray(array)
        return plain[()] if plain.ndim == 0 else plain

    def __repr__(self) -> str:
        return repr(np.asarray(self))

    def __reduce_ex__(self, protocol: SupportsIndex) -> Any:
        return np.asarray(self).__reduce_ex__(protocol)


def indexed(vector: NDArray[np.uint8], key: object) -> Indexed:
    marked = vector.view(Indexed)
    marked.key = key
    return marked
