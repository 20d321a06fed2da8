"""What vectors and matrices share: their ring, and their arithmetic.

Inside Sage the ring is always one of Boolean polynomials. Alone it may also be GF(2), the integers or the rationals.
"""

from __future__ import annotations

import itertools
import operator
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from .._multanf import Matrix as Bits
from .._multanf import _Element
from ._bridge import Mutable, from_sage
from ._coercion import join, operate
from ._host import is_a
from ._numbers import QQ, ZZ, Bit, Domain, field, parity
from ._rings import BooleanPolynomialRing

if TYPE_CHECKING:
    from typing import Self

    from numpy.typing import NDArray

_Kind = TypeVar("_Kind", bound="Array")


def is_ours(ring: Any) -> bool:
    return isinstance(ring, BooleanPolynomialRing | Domain)


def ring_of_entry(value: Any) -> Any:
    """The ring of a scalar, unless it is none that a Boolean polynomial can meet."""
    if isinstance(value, _Element):
        return value.ring()
    if parity(value) is None:
        return QQ if isinstance(value, Fraction) else None
    return field() if isinstance(value, Bit) or is_a(value, "IntegerMod_abstract") else ZZ


def common_ring(rings: Iterable[Any]) -> Any:
    """The ring that all the others go into, or None."""
    common: Any = ZZ
    for ring in rings:
        if ring is None or common is ZZ:
            common = ring
        elif isinstance(ring, BooleanPolynomialRing) and isinstance(common, BooleanPolynomialRing):
            common = join(common, ring)
        elif ring is not ZZ and ring is not common:
            rest = [other for other in (common, ring) if other is not field()]
            common = rest[0] if len(rest) == 1 and isinstance(rest[0], BooleanPolynomialRing) else None
        if common is None:
            break
    return common


def bits_of_sages(value: Any) -> Bits:
    """A matrix of Sage's, or a vector as one row, modulo 2."""
    rows = value if is_a(value, "Matrix") else value.row()
    if rows.is_sparse() or not rows.nrows() or not rows.ncols():
        entries = np.zeros(rows.dimensions(), dtype=np.uint8)
        for place, entry in rows.dict().items():
            entries[place] = int(entry) & 1
        return Bits(entries)
    # Its text is by far the quickest way to all the entries.
    text = (rows if rows.base_ring() is field() else rows.change_ring(field())).str().encode()
    return Bits(np.frombuffer(text.translate(None, b"[] \n|+-"), np.uint8).reshape(rows.dimensions()) & 1)


class Array(Mutable):
    """A vector or a matrix. To a product, a vector is a row on the left and a column on the right."""

    __slots__ = ("_is_frozen", "_ring")
    _ring: Any
    # The module of the constructors sets these. The first takes a ring, a shape, and the entries row by row or their
    # bits. The second gives the space of a ring and a shape.
    _make: Callable[[Any, tuple[int, ...], Any], Any]
    _space: Callable[..., Any]
    # NumPy's scalars then leave their operators to ours.
    __array_ufunc__ = None

    @classmethod
    def _new(cls: type[_Kind], ring: Any, shape: tuple[int, ...], entries: Any) -> _Kind:
        """A vector or a matrix of the class that suits the ring. Inside Sage, one of numbers is Sage's."""
        made: _Kind = Array._make(ring, shape, entries)
        return made

    def _shape(self) -> tuple[int, ...]:
        raise NotImplementedError

    def _entries(self) -> list[Any]:
        """Row by row. It may be its own list."""
        raise NotImplementedError

    def _bits(self) -> Bits:
        """Where its entries are numbers: modulo 2, and a vector as one row."""
        shape = self._shape()
        return Bits(np.array([int(entry) & 1 for entry in self._entries()], np.uint8).reshape((1, *shape)[-2:]))

    def base_ring(self) -> Any:
        return self._ring

    def change_ring(self, ring: Any) -> Self:
        return self._new(ring, self._shape(), self._entries())

    def apply_map(self, phi: Callable[[Any], Any], R: Any = None, sparse: Any = None) -> Self:
        return self._new(R, self._shape(), list(map(phi, self._entries())))

    def subs(self, *arguments: Any, **named: Any) -> Self:
        return self._each_polynomial(lambda p: p.subs(*arguments, **named))

    substitute = subs

    def __call__(self, *arguments: Any, **named: Any) -> Self:
        return self._each_polynomial(lambda p: p(*arguments, **named))

    def _each_polynomial(self, change: Callable[[Any], Any]) -> Self:
        has_any = isinstance(self._ring, BooleanPolynomialRing) and self._entries()
        return self.apply_map(change) if has_any else self.__copy__()

    def is_zero(self) -> bool:
        return not self

    def is_sparse(self) -> bool:
        return False

    def is_dense(self) -> bool:
        return True

    def numpy(self, dtype: Any = object) -> NDArray[Any]:
        array = np.empty(len(self._entries()), dtype=dtype)
        for i, entry in enumerate(self._entries()):
            array[i] = entry if dtype is object else int(entry)
        return array.reshape(self._shape())

    def parent(self) -> Any:
        return Array._space(self._ring, *self._shape())

    def __bool__(self) -> bool:
        return any(self._entries())

    def __copy__(self) -> Self:
        return self.change_ring(self._ring)

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (self._ring, self._shape(), self._stored(), self._is_frozen)

    def _stored(self) -> Any:
        return self._entries()

    def _scalar(self, value: Any) -> Any:
        """What a scalar stands for in a sum or a comparison, or None."""
        return Array._make(self._ring, self._shape(), [0] * len(self._entries())) if value == 0 else None

    def _operand(self, value: Any) -> Any:
        """Another vector or matrix as one of ours, or None."""
        value = from_sage(value)
        if (is_a(value, "Matrix") or is_a(value, "Vector")) and value.base_ring() in (field(), ZZ):
            return SagesBits(value)
        return value if isinstance(value, Array) else None

    def _sum(self, other: Any, name: str, is_reflected: bool = False) -> Any:
        array = self._operand(other)
        if array is None and ring_of_entry(other) is not None:
            array = self._scalar(other)
        if array is None or (ring := common_ring([self._ring, array._ring])) is None:
            return operate(name, *((other, self) if is_reflected else (self, other)))
        if array._shape() != self._shape():
            raise TypeError(f"cannot add shapes {self._shape()} and {array._shape()}")
        if ring is field():
            return Array._make(ring, self._shape(), self._bits() + array._bits())
        a, b = (array, self) if is_reflected else (self, array)
        return Array._make(ring, self._shape(), list(map(getattr(operator, name), a._entries(), b._entries())))

    def __add__(self, other: Any) -> Any:
        return self._sum(other, "add")

    def __radd__(self, other: Any) -> Any:
        return self._sum(other, "add", True)

    def __sub__(self, other: Any) -> Any:
        return self._sum(other, "sub")

    def __rsub__(self, other: Any) -> Any:
        return self._sum(other, "sub", True)

    def __neg__(self) -> Self:
        return self.apply_map(operator.neg, self._ring)

    def _times(self, other: Any, is_reflected: bool) -> Any:
        array = self._operand(other)
        ring = common_ring([self._ring, ring_of_entry(other) if array is None else array._ring])
        if ring is None:
            return operate("mul", *((other, self) if is_reflected else (self, other)))
        if array is None and ring is self._ring is field():
            return self.__copy__() if parity(other) else self + self
        if array is None:
            return self.apply_map(lambda entry: entry * other, ring)
        return _product(ring, array, self) if is_reflected else _product(ring, self, array)

    def __mul__(self, other: Any) -> Any:
        return self._times(other, False)

    def __rmul__(self, other: Any) -> Any:
        return self._times(other, True)

    def __truediv__(self, other: Any) -> Any:
        return self * (other.inverse() if isinstance(other, Array) else self._ring(1) / other)

    def __eq__(self, other: object) -> bool:
        array = self._operand(other)
        if array is None and ring_of_entry(other) is not None:
            array = self._scalar(other)
        if not isinstance(array, Array):
            return NotImplemented
        if self._shape() != array._shape():
            return False
        if self._ring is array._ring is field():
            return bool(self._bits() == array._bits())
        return self._entries() == array._entries()

    def _sort_key(self, other: Array) -> list[Any]:
        """What it is ordered by, beside another. Over GF(2), Sage compares each row from its last entry."""
        if not isinstance(other, Array) or self._shape() != other._shape():
            raise TypeError("only vectors or matrices of one shape can be ordered")
        is_bits = common_ring([self._ring, other._ring]) is field()
        return list(self._bits().words()[:, ::-1].reshape(-1).tolist()) if is_bits else self._entries()

    def __lt__(self, other: Array) -> bool:
        return self._sort_key(other) < other._sort_key(self)

    def __le__(self, other: Array) -> bool:
        return self._sort_key(other) <= other._sort_key(self)

    def __hash__(self) -> int:
        self._check_hashable()
        return hash(tuple(self._entries()))


class SagesBits(Array):
    """A vector or a matrix of Sage's over GF(2) or the integers, as an operand."""

    def __init__(self, value: Any) -> None:
        self._ring, self._value = field(), value

    def _shape(self) -> tuple[int, ...]:
        return tuple(self._value.dimensions()) if is_a(self._value, "Matrix") else (len(self._value),)

    def _entries(self) -> list[Any]:
        return list(self._value.list())

    def _bits(self) -> Bits:
        return bits_of_sages(self._value)


def restore(ring: Any, shape: tuple[int, ...], entries: Any, is_frozen: bool) -> Array:
    """Pickles call this."""
    array = Array._new(ring, shape, entries)
    array._is_frozen = is_frozen
    return array


def _product(ring: Any, a: Array, b: Array) -> Any:
    (*rows, depth), (inner, *columns) = a._shape(), b._shape()
    if depth != inner:
        raise TypeError(f"cannot multiply shapes {a._shape()} and {b._shape()}")
    height, width, shape = (rows or [1])[0], (columns or [1])[0], (*rows, *columns)

    def a_rows() -> list[list[Any]]:
        entries = a._entries()
        return [entries[i * depth : (i + 1) * depth] for i in range(height)]

    def b_columns() -> list[list[Any]]:
        entries = b._entries()
        return [entries[j::width] for j in range(width)]

    entries: Any
    if ring is field():
        entries = a._bits() @ (b._bits() if columns else b._bits().transpose())
        entries = entries if columns else entries.transpose() if rows else [entries[0, 0]]
    elif not isinstance(ring, BooleanPolynomialRing):
        entries = [sum(map(operator.mul, row, column)) for row, column in itertools.product(a_rows(), b_columns())]
    elif not isinstance(a._ring, BooleanPolynomialRing):
        by_columns = ring._combinations(a._bits(), b_columns())
        entries = [entry for i in range(height) for entry in by_columns[i::height]]
    elif not isinstance(b._ring, BooleanPolynomialRing):
        entries = ring._combinations(b._bits().transpose() if columns else b._bits(), a_rows())
    else:
        entries = ring._products(a_rows(), b_columns())
    return Array._make(ring, shape, entries) if shape else ring(entries[0])
