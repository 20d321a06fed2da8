"""Matrices over GF(2) and their spaces, for scripts that run with no Sage."""

from __future__ import annotations

import builtins
from collections.abc import Iterator
from typing import Any, cast

import numpy as np

from .._multanf import Matrix as Bits
from ._arrays import Array
from ._bridge import Bridged, to_sage
from ._host import sages
from ._matrices import Indices, Matrix
from ._numbers import Bit, FiniteField2, Integer, Rational, bits, field, generator
from ._vectors import BitVector, Vector


def _of(store: Bits) -> BitMatrix:
    return BitMatrix(field(), *store.shape, store)


def _index(places: Indices) -> Any:
    return slice(places.start, places.stop) if isinstance(places, range) and places.step == 1 else list(places)


class BitMatrix(Matrix):
    """A matrix over GF(2)."""

    __slots__ = ()
    _store: Bits

    def _converted(self, entries: Any) -> Bits:
        if isinstance(entries, Bits):
            return entries
        values = [entry & 1 if type(entry) is int else int(self._ring(entry)) for entry in entries]
        return Bits(np.array(values, dtype=np.uint8).reshape(self._shape()))

    def _get(self, i: int, j: int) -> Any:
        return bits()[self._store[i, j]]

    def _set(self, i: int, j: int, value: Any) -> None:
        self._store[i, j] = value & 1 if type(value) is int else int(self._ring(value))

    def _selected(self, rows: Indices, columns: Indices) -> BitMatrix:
        if isinstance(rows, range) and rows.step == 1:
            return _of(self._store[rows.start : rows.stop, _index(columns)])
        return _of(self._store[builtins.list(rows)][:, _index(columns)])

    def _set_all(self, rows: Indices, columns: Indices, value: Any) -> None:
        is_packed = isinstance(value, BitMatrix | BitVector) and value._bits().shape == (len(rows), len(columns))
        if is_packed and slice in (type(_index(rows)), type(_index(columns))):
            self._store[_index(rows), _index(columns)] = value._bits()
        else:
            super()._set_all(rows, columns, value)

    def swap_rows(self, a: int, b: int) -> None:
        self._check_mutable()
        self._store.swap_rows(a, b)

    def swap_columns(self, a: int, b: int) -> None:
        self._check_mutable()
        self._store.swap_columns(a, b)

    def add_multiple_of_row(self, i: int, j: int, s: Any) -> None:
        self._check_mutable()
        if self._ring(s):
            self._store.add_row(i, j)

    def _entries(self) -> builtins.list[Any]:
        return builtins.list(map(bits().__getitem__, self._store.to_array().reshape(-1).tolist()))

    def _bits(self) -> Bits:
        return self._store

    def _stored(self) -> Bits:
        return Bits(self._store)

    def _scalar(self, value: Any) -> Any:
        if self.is_square() and isinstance(value, int) and value % 2:
            return _of(Bits.identity(self._height))
        return super()._scalar(value)

    def _stacked(self, other: Any) -> Any:
        return self._store.stack(other._store) if isinstance(other, BitMatrix) else super()._stacked(other)

    def __bool__(self) -> bool:
        return not self._store.is_zero()

    def _transposed(self) -> Bits:
        return self._store.transpose()

    def density(self) -> Rational:
        return Rational(int(self._store.to_array().sum()), max(1, self._height * self._width))

    def rank(self) -> int:
        return self._store.rank()

    def right_nullity(self) -> int:
        return self._width - self.rank()

    def left_nullity(self) -> int:
        return self._height - self.rank()

    nullity = left_nullity

    def is_invertible(self) -> bool:
        return self.is_square() and not self.nullity()

    def is_singular(self) -> bool:
        return not self.determinant()

    def determinant(self) -> Bit:
        self._check_square(ValueError)
        return bits()[self.is_invertible()]

    det = determinant

    def inverse(self) -> BitMatrix:
        self._check_square()
        try:
            return _of(self._store.inverse())
        except ValueError as error:
            raise ZeroDivisionError(str(error)) from None

    def pivots(self) -> tuple[int, ...]:
        return tuple(self._store.pivots())

    def nonpivots(self) -> tuple[int, ...]:
        return tuple(sorted(set(range(self._width)).difference(self.pivots())))

    def pivot_rows(self) -> tuple[int, ...]:
        return self.transpose().pivots()

    def echelonize(self, *_: Any, reduced: bool = True, **options: Any) -> None:
        """Every algorithm gives the same form. One that is not `reduced` is that of plain Gaussian elimination."""
        self._check_mutable()
        if reduced:
            rows = self._store.echelon()
            self._store = rows.stack(Bits.zero(self._height - len(rows), self._width))
            return
        for rank, column in enumerate(self.pivots()):
            first, *others = (rank + np.flatnonzero(self._store[rank:, column])).tolist()
            self._store.swap_rows(rank, first)
            for row in others:
                self._store.add_row(row, rank)

    def echelon_form(self, *_: Any, **options: Any) -> BitMatrix:
        form = _of(self._stored())
        form.echelonize(**options)
        form.set_immutable()
        return form

    rref = echelon_form

    def extended_echelon_form(self, subdivide: bool = False, **options: Any) -> BitMatrix:
        """The echelon form of this matrix with the identity beside it."""
        form = _of(self._store.join(Bits.identity(self._height))).echelon_form(**options)
        return form._with_cuts([self.rank()], [self._width]) if subdivide else form

    def right_kernel_matrix(self, basis: str = "echelon", **options: Any) -> BitMatrix:
        kernel = self._store.kernel()
        return _of(kernel.echelon() if basis in ("echelon", "default") else kernel)

    def left_kernel_matrix(self, **options: Any) -> BitMatrix:
        return self.transpose().right_kernel_matrix(**options)

    def right_kernel(self, basis: str = "echelon", **options: Any) -> Space:
        return Space(self.right_kernel_matrix(basis)._store)

    def left_kernel(self, **options: Any) -> Space:
        return self.transpose().right_kernel(**options)

    kernel = left_kernel

    def row_space(self) -> Space:
        return Space(self._store.echelon())

    image = row_module = row_space

    def column_space(self) -> Space:
        return self.transpose().row_space()

    def solve_right(self, B: Any, check: bool = True) -> Vector | Matrix:
        """The X with `self * X == B` that is zero outside the pivots. B may hold polynomials.

        Without `check`, it solves only the first independent equations, so there always is an X.
        """
        if not isinstance(B, Array):
            raise TypeError(f"the right side is a vector or a matrix, not a {type(B).__name__}")
        if B._shape()[0] != self._height:
            raise ValueError(f"a matrix of {self._height} rows has no right side of shape {B._shape()}")
        if isinstance(B, Vector):
            return cast(Matrix, self.solve_right(B.column(), check)).column(0)
        B = cast(Matrix, B)
        if not check:
            rows = self.pivot_rows()
            return self.matrix_from_rows(rows).solve_right(B.matrix_from_rows(rows))
        if hasattr(B._ring, "_coefficients"):
            # Each column is a matrix of coefficients times some monomials.
            parts = map(B._ring._coefficients, B.transpose())
            columns = [B._ring._combinations(self.solve_right(_of(rows))._bits(), [terms]) for rows, terms in parts]
            return Matrix._new(
                B._ring, (len(columns), self._width), [p for column in columns for p in column]
            ).transpose()
        found = self._store.solve(B._bits())
        if found is None:
            raise ValueError("the system has no solution")
        return _of(found)

    def solve_left(self, B: Any, check: bool = True) -> Vector | Matrix:
        found = self.transpose().solve_right(B.transpose() if isinstance(B, Matrix) else B, check)
        return found.transpose() if isinstance(found, Matrix) else found


class Lines(list[Vector]):
    """Vectors that are printed one to a line."""

    def __repr__(self) -> str:
        return "[\n" + ",\n".join(map(repr, self)) + "\n]"


class Space(Bridged):
    """The span of some independent rows over GF(2), or the whole space."""

    def __init__(self, basis: Bits, is_whole: bool = False) -> None:
        self._basis, self._is_whole = _of(basis), is_whole
        self._basis.set_immutable()

    def dimension(self) -> Integer:
        return Integer(self._basis.nrows())

    rank = ngens = dimension

    def degree(self) -> Integer:
        return Integer(self._basis.ncols())

    def base_ring(self) -> FiniteField2:
        return field()

    def basis_matrix(self) -> BitMatrix:
        return self._basis

    matrix = basis_matrix

    def basis(self) -> Lines:
        return Lines(self._basis)

    def gens(self) -> tuple[Vector, ...]:
        return tuple(self._basis)

    def gen(self, i: int = 0) -> Vector:
        return self.gens()[i]

    def cardinality(self) -> Integer:
        return Integer(1 << self._basis.nrows())

    def __len__(self) -> int:
        return self.cardinality()

    def __getitem__(self, number: int) -> Vector:
        """The sum of the rows whose bits a number has."""
        chosen = BitVector(range(self.cardinality())[number], self._basis.nrows())
        return chosen if self._is_whole else BitVector._of(chosen._bits() @ self._basis._store)

    def __iter__(self) -> Iterator[Vector]:
        return map(self.__getitem__, range(self.cardinality()))

    def zero(self) -> Vector:
        return self[0]

    def random_element(self) -> Vector:
        return self[generator().getrandbits(self.dimension())]

    def subspace(self, gens: Any) -> Space:
        rows = list(map(self, gens))
        return BitMatrix(field(), len(rows), self.degree(), [entry for row in rows for entry in row]).row_space()

    span = subspace

    def __call__(self, entries: Any = 0) -> Vector:
        found = BitVector._of([0] * self.degree() if isinstance(entries, int) and entries == 0 else entries)
        if found not in self:
            raise TypeError(f"{found} is not in this space")
        return found

    def __contains__(self, value: Any) -> bool:
        fits = isinstance(value, Vector) and len(value) == self.degree()
        return fits and (self._is_whole or self._basis.stack(value).rank() == self.dimension())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Space) and self._basis.echelon_form() == other._basis.echelon_form()

    def __hash__(self) -> int:
        return hash(self._basis.dimensions())

    def __repr__(self) -> str:
        if self._is_whole:
            return f"Vector space of dimension {self.dimension()} over {field()}"
        title = "Basis" if self._basis == self._basis.echelon_form() else "User basis"
        sizes = f"degree {self.degree()} and dimension {self.dimension()}"
        return f"Vector space of {sizes} over {field()}\n{title} matrix:\n{self._basis!r}"

    def _to_sage(self) -> Any:
        return sages("VectorSpace")(to_sage(field()), self.degree()).subspace(to_sage(self._basis).rows())

    def list(self) -> builtins.list[Vector]:
        return builtins.list(self)
