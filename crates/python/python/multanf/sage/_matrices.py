"""Matrices, but for the linear algebra of those over GF(2)."""

import builtins
import itertools
import operator
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ._arrays import Array, common_ring, ring_of_entry
from ._bridge import from_sage, to_sage
from ._host import is_a, sages
from ._vectors import Vector

# With more rows or more columns, `repr` gives a summary.
_MOST_SHOWN = 19, 49

Indices = Sequence[int]


class Matrix(Array):
    """A matrix, as `matrix` makes it."""

    __slots__ = ("_cuts", "_height", "_store", "_width")

    def __init__(self, ring: Any, height: int, width: int, entries: Any) -> None:
        self._ring, self._is_frozen, self._height, self._width = ring, False, height, width
        # The rows and the columns before which a line is printed.
        self._cuts: tuple[Indices, Indices] = (), ()
        self._store = self._converted(entries)

    def _converted(self, entries: Any) -> Any:
        return builtins.list(map(self._ring, entries))

    def _get(self, i: int, j: int) -> Any:
        return self._store[i * self._width + j]

    def _set(self, i: int, j: int, value: Any) -> None:
        self._store[i * self._width + j] = self._ring(value)

    def _selected(self, rows: Indices, columns: Indices) -> Any:
        return Matrix(self._ring, len(rows), len(columns), [self._get(i, j) for i in rows for j in columns])

    def _shape(self) -> tuple[int, ...]:
        return self._height, self._width

    dimensions = _shape

    def _entries(self) -> builtins.list[Any]:
        return self._store  # type: ignore[no-any-return]

    def _row(self, i: int) -> builtins.list[Any]:
        return self._entries()[i * self._width : (i + 1) * self._width]

    def _scalar(self, value: Any) -> Any:
        if self._height != self._width:
            return super()._scalar(value)
        entries = [value if i == j else 0 for i in range(self._height) for j in range(self._width)]
        return Array._make(common_ring([self._ring, ring_of_entry(value)]), self._shape(), entries)

    def _check_square(self, error: type[Exception] = ArithmeticError) -> None:
        if self._height != self._width:
            raise error(f"a {self._height} x {self._width} matrix is not square")

    def nrows(self) -> int:
        return self._height

    def ncols(self) -> int:
        return self._width

    def is_square(self) -> bool:
        return self._height == self._width

    def is_one(self) -> bool:
        return bool(self == 1)

    def is_symmetric(self) -> bool:
        return bool(self == self.transpose())

    def list(self) -> builtins.list[Any]:
        return builtins.list(self._entries())

    def row(self, i: int) -> Vector:
        return Vector(self._ring, self._row(range(self._height)[i]))

    def column(self, j: int) -> Vector:
        j = range(self._width)[j]
        return Vector(self._ring, [self._get(i, j) for i in range(self._height)])

    def __iter__(self) -> Iterator[Vector]:
        return (self[i] for i in range(self._height))

    def rows(self) -> builtins.list[Vector]:
        return builtins.list(self)

    def columns(self) -> Any:
        return self.transpose().rows()

    def diagonal(self) -> builtins.list[Any]:
        return [self._get(i, i) for i in range(min(self._shape()))]

    def trace(self) -> Any:
        self._check_square(ValueError)
        return self._ring(sum(self.diagonal()))

    def nonzero_positions(self) -> builtins.list[tuple[int, int]]:
        return [divmod(at, self._width) for at, entry in enumerate(self._entries()) if entry]

    def nonzero_positions_in_row(self, i: int) -> builtins.list[int]:
        return self.row(i).nonzero_positions()

    def nonzero_positions_in_column(self, j: int) -> builtins.list[int]:
        return self.column(j).nonzero_positions()

    def transpose(self) -> Any:
        columns = (self._store[j :: self._width] for j in range(self._width))
        return Matrix(self._ring, self._width, self._height, itertools.chain.from_iterable(columns))

    @property
    def T(self) -> Any:
        return self.transpose()

    def _indices(self, key: Any, axis: int) -> Indices:
        every = range(self._shape()[axis])
        if isinstance(key, slice):
            return every[key]
        return [every[i] for i in key] if isinstance(key, builtins.list | tuple | range) else [every[key]]

    def __getitem__(self, key: Any) -> Any:
        if not isinstance(key, tuple):
            if isinstance(key, slice | builtins.list):
                return self[key, :]
            row = self.row(key)
            row.set_immutable()
            return row
        i, j = key
        if hasattr(i, "__index__") and hasattr(j, "__index__"):
            return self._get(range(self._height)[i], range(self._width)[j])
        return self._selected(self._indices(i, 0), self._indices(j, 1))

    def __setitem__(self, key: Any, value: Any) -> None:
        self._check_mutable()
        i, j = key if isinstance(key, tuple) else (key, slice(None))
        if hasattr(i, "__index__") and hasattr(j, "__index__"):
            return self._set(range(self._height)[i], range(self._width)[j], value)
        places = builtins.list(itertools.product(self._indices(i, 0), self._indices(j, 1)))
        entries = [value] * len(places) if ring_of_entry(from_sage(value)) is not None else flattened(value)
        if len(entries) != len(places):
            raise ValueError(f"{len(entries)} values are given for {len(places)} entries")
        for place, entry in zip(places, builtins.list(map(self._ring, entries)), strict=True):
            self._set(*place, entry)
        return None

    def set_row(self, i: int, values: Iterable[Any]) -> None:
        self[i, :] = builtins.list(values)

    def set_column(self, j: int, values: Iterable[Any]) -> None:
        self[:, j] = builtins.list(values)

    def set_block(self, row: int, col: int, block: Any) -> None:
        self[range(row, row + block.nrows()), range(col, col + block.ncols())] = block

    def swap_rows(self, a: int, b: int) -> None:
        self[a], self[b] = self[b], self[a]

    def swap_columns(self, a: int, b: int) -> None:
        self[:, a], self[:, b] = self.column(b), self.column(a)

    def add_multiple_of_row(self, i: int, j: int, s: Any) -> None:
        self[i] += s * self[j]

    def add_multiple_of_column(self, i: int, j: int, s: Any) -> None:
        self[:, i] = self.column(i) + s * self.column(j)

    def submatrix(self, row: int = 0, col: int = 0, nrows: int = -1, ncols: int = -1) -> Any:
        rows = range(row, self._height if nrows < 0 else row + nrows)
        return self[rows, range(col, self._width if ncols < 0 else col + ncols)]

    def matrix_from_rows_and_columns(self, rows: Iterable[int], columns: Iterable[int]) -> Any:
        return self[builtins.list(rows), builtins.list(columns)]

    def matrix_from_rows(self, rows: Iterable[int]) -> Any:
        return self[builtins.list(rows), :]

    def matrix_from_columns(self, columns: Iterable[int]) -> Any:
        return self[:, builtins.list(columns)]

    def delete_rows(self, drows: Iterable[int]) -> Any:
        return self.matrix_from_rows(sorted(set(range(self._height)) - set(self._indices(builtins.list(drows), 0))))

    def delete_columns(self, dcols: Iterable[int]) -> Any:
        return self.transpose().delete_rows(dcols).transpose()

    def stack(self, bottom: Any, subdivide: bool = False) -> Any:
        other = self._operand(bottom if isinstance(bottom, Matrix) or is_a(bottom, "Matrix") else bottom.row())
        if other is None or other._shape()[1] != self._width:
            raise TypeError(f"only a matrix or a vector of {self._width} columns can be stacked on this one")
        shape = self._height + other._shape()[0], self._width
        both = Array._make(common_ring([self._ring, other._ring]), shape, self._stacked(other))
        both._cuts = [self._height] if subdivide else (), ()
        return both

    def _stacked(self, other: Any) -> Any:
        return self._entries() + other._entries()

    def augment(self, right: Any, subdivide: bool = False) -> Any:
        both = self.transpose().stack(right.transpose() if hasattr(type(right), "nrows") else right).transpose()
        both._cuts = (), [self._width] if subdivide else ()
        return both

    def subdivide(self, row: Any = None, col: Any = None) -> None:
        rows, columns = ([] if cuts is None else [cuts] if hasattr(cuts, "__index__") else cuts for cuts in (row, col))
        self._cuts = sorted(rows), sorted(columns)

    def __pow__(self, exponent: Any) -> Any:
        self._check_square()
        exponent = operator.index(exponent)
        power, factor = self._scalar(1), self if exponent >= 0 else self.inverse()
        for bit in f"{abs(exponent):b}":
            power = power * power * factor if bit == "1" else power * power
        return power

    def __invert__(self) -> Any:
        return self.inverse()

    def __str__(self) -> str:
        if not self._height or not self._width:
            return "[]"
        texts = builtins.list(map(str, self._entries()))
        widths = [max(map(len, texts))] * self._width
        gaps = ["|" if j in self._cuts[1] else " " if j else "" for j in range(self._width)]
        rule = "".join(
            gap.replace("|", "+").replace(" ", "-") + "-" * width for gap, width in zip(gaps, widths, strict=True)
        )
        lines = []
        for i in range(self._height):
            lines += [rule] * self._cuts[0].count(i)
            lines.append(
                "".join(map(operator.add, gaps, map(str.rjust, texts[i * self._width : (i + 1) * self._width], widths)))
            )
        return "\n".join(f"[{line}]" for line in lines)

    def __repr__(self) -> str:
        if self._height > _MOST_SHOWN[0] or self._width > _MOST_SHOWN[1]:
            return f"{self._height} x {self._width} dense matrix over {self._ring}"
        return self.__str__()

    str = __str__

    def _to_sage(self) -> Any:
        twin = sages("matrix")(to_sage(self._ring), self._height, self._width, to_sage(self._entries()))
        if self._is_frozen:
            twin.set_immutable()
        return twin

    def _become(self, other: Any) -> None:
        self._store = self._converted(other.list())


def is_row(value: Any) -> bool:
    return (
        isinstance(value, list | tuple | range | Vector | Iterator)
        or is_a(value, "Vector")
        or hasattr(type(value), "ndim")
        and value.ndim > 0
    )


def flattened(value: Any) -> list[Any]:
    """The entries of a matrix, of rows, or of one row."""
    return [entry for item in value for entry in (item if is_row(item) else [item])]
