"""Matrices, but for the linear algebra of those over GF(2)."""

from __future__ import annotations

import builtins
import itertools
import operator
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from ._arrays import Array, common_ring, ring_of_entry
from ._bridge import from_sage, to_sage
from ._host import is_a, sages
from ._numbers import ZZ, Integer
from ._vectors import Vector

if TYPE_CHECKING:
    from typing import Self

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
        entries = builtins.list(entries)
        is_converted = self._ring is ZZ and set(map(type, entries)) == {Integer}
        return entries if is_converted else builtins.list(map(self._ring, entries))

    def _get(self, i: int, j: int) -> Any:
        return self._store[i * self._width + j]

    def _set(self, i: int, j: int, value: Any) -> None:
        self._store[i * self._width + j] = self._ring(value)

    def _selected(self, rows: Indices, columns: Indices) -> Self:
        return type(self)(self._ring, len(rows), len(columns), [self._get(i, j) for i in rows for j in columns])

    def _shape(self) -> tuple[int, ...]:
        return self._height, self._width

    dimensions = _shape

    def _entries(self) -> builtins.list[Any]:
        return self._store  # type: ignore[no-any-return]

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
        return Vector._new(
            self._ring, (self._width,), self._selected(self._indices(i, 0), range(self._width))._stored()
        )

    def column(self, j: int) -> Vector:
        return self._selected(range(self._height), self._indices(j, 1)).transpose().row(0)

    def __iter__(self) -> Iterator[Vector]:
        return (self[i] for i in range(self._height))

    def rows(self) -> builtins.list[Vector]:
        return builtins.list(self)

    def columns(self) -> builtins.list[Vector]:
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

    def _transposed(self) -> Any:
        return itertools.chain.from_iterable(self._store[j :: self._width] for j in range(self._width))

    def transpose(self) -> Self:
        return type(self)(self._ring, self._width, self._height, self._transposed())._with_cuts(*self._cuts[::-1])

    def _with_cuts(self, rows: Indices, columns: Indices) -> Self:
        self._cuts = rows, columns
        return self

    def change_ring(self, ring: Any) -> Self:
        changed = self._new(ring, self._shape(), self._stored() if ring is self._ring else self._entries())
        changed.subdivide(*self._cuts)
        return changed

    def dense_matrix(self) -> Self:
        return self

    @property
    def T(self) -> Self:
        return self.transpose()

    def _indices(self, key: Any, axis: int) -> Indices:
        every = range(self._shape()[axis])
        if isinstance(key, slice):
            return every[key]
        if isinstance(key, builtins.list | tuple | range):
            return [every[i] for i in key]
        return range(every[key], every[key] + 1)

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
        return self._set_all(self._indices(i, 0), self._indices(j, 1), value)

    def _set_all(self, rows: Indices, columns: Indices, value: Any) -> None:
        places = builtins.list(itertools.product(rows, columns))
        entries = [value] * len(places) if ring_of_entry(from_sage(value)) is not None else flattened(value)
        if len(entries) != len(places):
            raise ValueError(f"{len(entries)} values are given for {len(places)} entries")
        for place, entry in zip(places, builtins.list(map(self._ring, entries)), strict=True):
            self._set(*place, entry)

    def set_row(self, i: int, values: Iterable[Any]) -> None:
        self[i, :] = values

    def set_column(self, j: int, values: Iterable[Any]) -> None:
        self[:, j] = values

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

    def submatrix(self, row: int = 0, col: int = 0, nrows: int = -1, ncols: int = -1) -> Self:
        rows = range(row, self._height if nrows < 0 else row + nrows)
        return self.matrix_from_rows_and_columns(rows, range(col, self._width if ncols < 0 else col + ncols))

    def matrix_from_rows_and_columns(self, rows: Iterable[int], columns: Iterable[int]) -> Self:
        return self._selected(self._indices(builtins.list(rows), 0), self._indices(builtins.list(columns), 1))

    def matrix_from_rows(self, rows: Iterable[int]) -> Self:
        return self._selected(self._indices(builtins.list(rows), 0), range(self._width))

    def matrix_from_columns(self, columns: Iterable[int]) -> Self:
        return self._selected(range(self._height), self._indices(builtins.list(columns), 1))

    def delete_rows(self, drows: Iterable[int]) -> Self:
        return self.matrix_from_rows(sorted(set(range(self._height)) - set(self._indices(builtins.list(drows), 0))))

    def delete_columns(self, dcols: Iterable[int]) -> Self:
        return self.transpose().delete_rows(dcols).transpose()

    def stack(self, bottom: Any, subdivide: bool = False) -> Self:
        other = self._operand(bottom if isinstance(bottom, Matrix) or is_a(bottom, "Matrix") else bottom.row())
        if other is None or other._shape()[1] != self._width:
            raise TypeError(f"only a matrix or a vector of {self._width} columns can be stacked on this one")
        shape = self._height + other._shape()[0], self._width
        both = self._new(common_ring([self._ring, other._ring]), shape, self._stacked(other))
        (rows, columns), (lower, lower_columns) = self._cuts, getattr(other, "_cuts", ((), ()))
        if subdivide:
            cuts = [*rows, self._height, *(self._height + row for row in lower)]
            both.subdivide(cuts, columns if sorted(columns) == sorted(lower_columns) else None)
        return both

    def _stacked(self, other: Any) -> Any:
        return self._entries() + other._entries()

    def augment(self, right: Any, subdivide: bool = False) -> Self:
        other = right.transpose() if hasattr(type(right), "nrows") else right
        return self.transpose().stack(other, subdivide).transpose()

    def subdivide(self, row: Any = None, col: Any = None) -> None:
        row, col = row if isinstance(row, tuple) and row and is_row(row[0]) else (row, col)
        rows, columns = ([] if cuts is None else [cuts] if hasattr(cuts, "__index__") else cuts for cuts in (row, col))
        self._cuts = sorted(rows), sorted(columns)

    def subdivisions(self) -> tuple[builtins.list[int], builtins.list[int]]:
        return builtins.list(self._cuts[0]), builtins.list(self._cuts[1])

    def __pow__(self, exponent: Any) -> Self:
        self._check_square()
        exponent = operator.index(exponent)
        power: Self = self._scalar(1)
        factor = self if exponent >= 0 else self.inverse()
        for bit in f"{abs(exponent):b}":
            power = power * power * factor if bit == "1" else power * power
        return power

    def __invert__(self) -> Any:
        return self.inverse()

    def __str__(self) -> str:
        if not self._height or not self._width:
            return "[]"
        texts = builtins.list(map(str, self._entries()))
        width = max(map(len, texts))
        gaps = ["|" * self._cuts[1].count(j) or " " * (0 < j < self._width) for j in range(self._width + 1)]
        rule = ("-" * width).join(gaps).replace("|", "+").replace(" ", "-")
        lines = [rule] * self._cuts[0].count(0)
        for i in range(self._height):
            cells = [text.rjust(width) for text in texts[i * self._width : (i + 1) * self._width]]
            lines += ["".join(map(operator.add, gaps, [*cells, ""]))] + [rule] * self._cuts[0].count(i + 1)
        return "\n".join(f"[{line}]" for line in lines)

    def __repr__(self) -> str:
        if self._height > _MOST_SHOWN[0] or self._width > _MOST_SHOWN[1]:
            return f"{self._height} x {self._width} dense matrix over {self._ring}"
        return self.__str__()

    str = __str__

    def _to_sage(self) -> Any:
        twin = sages("matrix")(to_sage(self._ring), self._height, self._width, to_sage(self._entries()))
        twin.subdivide(*self.subdivisions())
        if self._is_frozen:
            twin.set_immutable()
        return twin

    def _become(self, other: Any) -> None:
        self._store = self._converted(other.list())

    def _specimen(self) -> Matrix:
        return self._selected((), ())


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
