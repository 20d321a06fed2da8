"""Vectors."""

from __future__ import annotations

import builtins
import operator
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from .._multanf import Matrix as Bits
from ._arrays import Array
from ._bridge import to_sage
from ._host import sages
from ._numbers import Bit, bits, field

if TYPE_CHECKING:
    from ._matrices import Matrix


class Vector(Array):
    """A vector, as `vector` makes it."""

    __slots__ = ("_list",)

    def __init__(self, ring: Any, entries: Iterable[Any]) -> None:
        self._ring, self._is_frozen, self._list = ring, False, builtins.list(map(ring, entries))

    def _shape(self) -> tuple[int, ...]:
        return (len(self._list),)

    def _entries(self) -> builtins.list[Any]:
        return self._list

    def list(self) -> builtins.list[Any]:
        return self._entries().copy()

    def dict(self) -> builtins.dict[int, Any]:
        return {i: entry for i, entry in enumerate(self._entries()) if entry}

    def nonzero_positions(self) -> builtins.list[int]:
        return builtins.list(self.dict())

    support = nonzero_positions

    def hamming_weight(self) -> int:
        return sum(map(bool, self._entries()))

    def __len__(self) -> int:
        return self._shape()[0]

    degree = length = __len__

    def row(self) -> Matrix:
        return cast("Matrix", Array._make(self._ring, (1, len(self)), self._stored()))

    def column(self) -> Matrix:
        return self.row().transpose()

    def dot_product(self, right: Any) -> Any:
        if len(right) != len(self):
            raise ArithmeticError(f"the vectors have {len(self)} and {len(right)} entries")
        return self * right

    inner_product = dot_product

    def outer_product(self, right: Any) -> Matrix:
        return cast("Matrix", self.column() * right.row())

    def pairwise_product(self, right: Any) -> Vector:
        if len(right) != len(self):
            raise TypeError(f"the vectors have {len(self)} and {len(right)} entries")
        return self._new(None, self._shape(), builtins.list(map(operator.mul, self, right)))

    def concatenate(self, other: Iterable[Any]) -> Vector:
        entries = [*self, *other]
        return self._new(None, (len(entries),), entries)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._entries())

    def __getitem__(self, key: Any) -> Any:
        return Vector(self._ring, self._list[key]) if isinstance(key, slice) else self._list[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        self._check_mutable()
        if isinstance(key, slice):
            for i, entry in zip(range(len(self))[key], builtins.list(value), strict=False):
                self[i] = entry
        else:
            self._set(range(len(self))[key], self._ring(value))

    def _set(self, i: int, value: Any) -> None:
        self._list[i] = value

    def __repr__(self) -> str:
        return f"({', '.join(map(str, self._entries()))})"

    def _to_sage(self) -> Any:
        return sages("vector")(to_sage(self._ring), len(self), to_sage(self._entries()), immutable=self._is_frozen)

    def _become(self, other: Any) -> None:
        self[:] = other

    def _specimen(self) -> Vector:
        return Vector(self._ring, [])


class BitVector(Vector):
    """A vector over GF(2), for scripts that run with no Sage. Entry i is bit i of a number."""

    __slots__ = ("_length", "_number")
    _ring = field()

    def __init__(self, number: int, length: int) -> None:
        self._number, self._length, self._is_frozen = number, length, False

    @staticmethod
    def _of(entries: Bits | Iterable[Any]) -> BitVector:
        """The vector of a matrix of one row, or of some entries."""
        if isinstance(entries, Bits):
            return BitVector(int.from_bytes(entries.words().tobytes(), "little"), entries.shape[1])
        digits = ["01"[entry & 1 if type(entry) is int else field()(entry)] for entry in entries]
        return BitVector(int("0" + "".join(reversed(digits)), 2), len(digits))

    def _shape(self) -> tuple[int, ...]:
        return (self._length,)

    def _entries(self) -> builtins.list[Bit]:
        values = builtins.dict(zip("01", bits(), strict=True))
        return builtins.list(map(values.__getitem__, f"{self._number | 1 << self._length:b}"[:0:-1]))

    def _bits(self) -> Bits:
        words = np.frombuffer(self._number.to_bytes((self._length + 63) // 64 * 8, "little"), np.uint64)
        return Bits.from_words(words.reshape(1, -1), self._length)

    _stored = _bits

    def _set(self, i: int, value: Any) -> None:
        self._number = self._number & ~(1 << i) | int(value) << i

    def hamming_weight(self) -> int:
        return self._number.bit_count()

    def __getitem__(self, key: Any) -> Any:
        places = range(self._length)[key]
        return bits()[self._number >> places & 1] if type(places) is int else self._of(self._entries()[key])

    def __add__(self, other: Any) -> Any:
        if type(other) is BitVector and other._length == self._length:
            return BitVector(self._number ^ other._number, self._length)
        return super().__add__(other)

    __sub__ = __add__

    def __mul__(self, other: Any) -> Any:
        if type(other) is BitVector and other._length == self._length:
            return bits()[(self._number & other._number).bit_count() & 1]
        return super().__mul__(other)

    def __copy__(self) -> BitVector:
        return BitVector(self._number, self._length)

    def __bool__(self) -> bool:
        return self._number != 0
