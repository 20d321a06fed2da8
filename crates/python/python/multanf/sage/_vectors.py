"""Vectors."""

import builtins
import operator
from collections.abc import Iterable, Iterator
from typing import Any

from ._arrays import Array
from ._bridge import to_sage
from ._host import sages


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
        return self._list.copy()

    def dict(self) -> builtins.dict[int, Any]:
        return {i: entry for i, entry in enumerate(self._list) if entry}

    def nonzero_positions(self) -> builtins.list[int]:
        return builtins.list(self.dict())

    support = nonzero_positions

    def hamming_weight(self) -> int:
        return sum(map(bool, self._list))

    def __len__(self) -> int:
        return len(self._list)

    degree = length = __len__

    def row(self) -> Any:
        return Array._make(self._ring, (1, len(self)), self._list)

    def column(self) -> Any:
        return Array._make(self._ring, (len(self), 1), self._list)

    def dot_product(self, right: Any) -> Any:
        if len(right) != len(self):
            raise ArithmeticError(f"the vectors have {len(self)} and {len(right)} entries")
        return self * right

    inner_product = dot_product

    def outer_product(self, right: Any) -> Any:
        return self.column() * right.row()

    def pairwise_product(self, right: Any) -> Any:
        if len(right) != len(self):
            raise TypeError(f"the vectors have {len(self)} and {len(right)} entries")
        return Array._make(None, self._shape(), builtins.list(map(operator.mul, self, right)))

    def concatenate(self, other: Iterable[Any]) -> Any:
        entries = [*self, *other]
        return Array._make(None, (len(entries),), entries)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._list)

    def __getitem__(self, key: Any) -> Any:
        return Vector(self._ring, self._list[key]) if isinstance(key, slice) else self._list[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        self._check_mutable()
        if isinstance(key, slice):
            for i, entry in zip(range(len(self))[key], value, strict=False):
                self._list[i] = self._ring(entry)
        else:
            self._list[key] = self._ring(value)

    def __repr__(self) -> str:
        return f"({', '.join(map(str, self._list))})"

    def _to_sage(self) -> Any:
        return sages("vector")(to_sage(self._ring), len(self), to_sage(self._list), immutable=self._is_frozen)

    def _become(self, other: Any) -> None:
        self._list[:] = map(self._ring, other)
