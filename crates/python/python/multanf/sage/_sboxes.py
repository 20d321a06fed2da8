"""S-boxes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from .. import _multanf as core
from ._bridge import Bridged, call_sages, from_sage, reads
from ._constructors import vector
from ._functions import BooleanFunction
from ._host import is_a, sages
from ._matrices import Matrix
from ._numbers import QQ, ZZ, Bit, Integer, bits, field, parity
from ._vectors import Vector


class SBox(Bridged):
    """The S-box of a table, or of its entries. Lists of bits start with the highest unless `big_endian` is false."""

    def __init__(self, *args: Any, S: Any = None, big_endian: bool = True) -> None:
        table = S if S is not None else args[0] if len(args) == 1 else args
        table = table if is_a(table, "Polynomial") else list(table)
        if is_a(table, "Polynomial") or not all(parity(entry) is not None for entry in table):
            table = sages("SBox", "an S-box over a larger field")(table, big_endian=big_endian)
        self._table, self._is_big_endian = list(map(int, table)), big_endian
        if len(self._table).bit_count() != 1:
            raise TypeError(f"the length {len(self._table)} of a table is no power of 2")
        self._inputs, self._outputs = len(self._table).bit_length() - 1, max(self._table).bit_length()

    @cached_property
    def _core(self) -> core.Sbox:
        return core.Sbox(self._table)

    def input_size(self) -> int:
        return self._inputs

    __len__ = input_size

    def output_size(self) -> int:
        return self._outputs

    def to_bits(self, x: Any, n: int | None = None) -> list[Bit]:
        count = max(self._inputs if n is None else n, int(x).bit_length())
        return [bits()[int(x) >> i & 1] for i in range(count)][:: -1 if self._is_big_endian else 1]

    def from_bits(self, x: Any, n: int | None = None) -> Integer:
        return ZZ(sum(int(bit) << i for i, bit in enumerate(list(x)[:: -1 if self._is_big_endian else 1])))

    def _number(self, x: Any, count: int) -> int:
        if parity(x) is not None:
            return int(x)
        if len(x) != count:
            raise TypeError(f"expected {count} bits, and {len(x)} are given")
        return int(self.from_bits(x))

    def __call__(self, X: Any) -> Any:
        if parity(X) is not None:
            return self._table[X]
        is_vector = isinstance(X, Vector) or is_a(X, "Vector")
        if not (is_vector or isinstance(X, list | tuple)):
            return call_sages(self, "__call__", X)
        image = self.to_bits(self._table[self._number(X, self._inputs)], self._outputs)
        return vector(field(), image) if is_vector else image

    __getitem__ = __call__

    def __iter__(self) -> Iterator[int]:
        return iter(self._table)

    def is_permutation(self) -> bool:
        return sorted(self._table) == list(range(len(self._table)))

    def inverse(self) -> SBox:
        self._check_permutation()
        return SBox(np.argsort(self._table).tolist(), big_endian=self._is_big_endian)

    __invert__ = inverse

    def _check_permutation(self) -> None:
        if not self.is_permutation():
            raise TypeError("the S-box is no permutation")

    def is_involution(self) -> bool:
        return self == self.inverse()

    def fixed_points(self) -> list[int]:
        return [x for x, y in enumerate(self._table) if x == y]

    def derivative(self, u: Any) -> SBox:
        shift = self._number(u, self._inputs) if parity(u) is not None else SBox([0], big_endian=False).from_bits(u)
        return SBox([y ^ self._table[x ^ int(shift)] for x, y in enumerate(self._table)])

    def component_function(self, b: Any) -> BooleanFunction:
        mask = self._number(b, self._outputs)
        return BooleanFunction([(y & mask).bit_count() & 1 for y in self._table])

    def _components(self) -> Iterator[BooleanFunction]:
        return map(self.component_function, range(1, 1 << self._outputs))

    @cached_property
    def _matrices(self) -> dict[str, Matrix]:
        return {}

    def _matrix(self, name: str, table: Callable[[], Any], divisor: int = 1) -> Matrix:
        """A table as an immutable matrix, which is made only once."""
        if name not in self._matrices:
            entries = table()[:, : 1 << self._outputs]
            numbers = entries.reshape(-1).tolist()
            values = {number: QQ(number) / divisor if divisor > 1 else ZZ(number) for number in set(numbers)}
            found = Matrix._new(QQ if divisor > 1 else ZZ, entries.shape, list(map(values.__getitem__, numbers)))
            found.set_immutable()
            self._matrices[name] = found
        return self._matrices[name]

    def difference_distribution_table(self) -> Matrix:
        return self._matrix("difference", self._core.difference_table)

    def linear_approximation_table(self, scale: str | None = "absolute_bias") -> Matrix:
        divisors = {"bias": 2 << self._inputs, "correlation": 1 << self._inputs, "fourier_coefficient": 1}
        if scale is None or scale == "absolute_bias":
            return self._matrix("absolute_bias", lambda: self._core.linear_table() // 2)
        if scale not in divisors:
            raise ValueError(f"unknown scale {scale!r}; the scales are absolute_bias, {', '.join(divisors)}")
        return self._matrix(scale, self._core.linear_table, divisors[scale])

    def boomerang_connectivity_table(self) -> Matrix:
        self._check_permutation()
        return self._matrix("boomerang", self._core.boomerang_table)

    def autocorrelation_table(self) -> Matrix:
        components = map(self.component_function, range(1 << self._outputs))
        return self._matrix("autocorrelation", lambda: np.array([f.autocorrelation() for f in components]).T)

    def differential_uniformity(self) -> Integer:
        return ZZ(self._core.differential_uniformity())

    maximal_difference_probability_absolute = differential_uniformity

    def maximal_difference_probability(self) -> float:
        return self._core.differential_uniformity() / 2.0**self._outputs

    def linearity(self) -> Integer:
        return ZZ(self._core.linearity())

    def maximal_linear_bias_absolute(self) -> Integer:
        return ZZ(self._core.linearity() // 2)

    def maximal_linear_bias_relative(self) -> float:
        return self._core.linearity() / 2.0 ** (self._inputs + 1)

    def nonlinearity(self) -> Integer:
        return ZZ(self._core.nonlinearity())

    def boomerang_uniformity(self) -> Integer:
        self._check_permutation()
        return ZZ(self._core.boomerang_uniformity())

    def differential_branch_number(self) -> int:
        return self._core.differential_branch_number()

    def linear_branch_number(self) -> int:
        return self._core.linear_branch_number()

    def max_degree(self) -> int:
        return core.sbox_degrees(self._table).max_degree or 0

    def min_degree(self) -> int:
        degrees = core.sbox_degrees(self._table)
        return -1 if degrees.rank < self._outputs else degrees.min_degree or 0

    def is_apn(self) -> bool:
        self._check_square("APN")
        return self._core.differential_uniformity() == 2

    def is_almost_bent(self) -> bool:
        self._check_square("almost bent")
        return self._inputs % 2 == 1 and self._core.linearity() == 1 << (self._inputs + 1) // 2

    def _check_square(self, quality: str) -> None:
        if self._inputs != self._outputs:
            raise TypeError(f"only an S-box with as many outputs as inputs can be {quality}")

    def is_bent(self) -> bool:
        return all(f.is_bent() for f in self._components())

    def is_balanced(self) -> bool:
        return all(f.is_balanced() for f in self._components())

    def is_plateaued(self) -> bool:
        return all(f.is_plateaued() for f in self._components())

    def has_linear_structure(self) -> bool:
        return any(f.has_linear_structure() for f in self._components())

    def is_linear_structure(self, a: Any, b: Any) -> bool:
        return self.component_function(b).is_linear_structure(a)

    def linear_structures(self) -> list[tuple[int, int, int]]:
        """Each mask b of a component, each difference a for which its derivative is a constant, and that constant."""
        pairs = (
            (b, a, value) for b, f in enumerate(self._components(), 1) for a, value in enumerate(f.autocorrelation())
        )
        return [(b, a, int(value < 0)) for b, a, value in pairs if a and abs(value) == len(self._table)]

    def __eq__(self, other: object) -> bool:
        other = from_sage(other)
        return isinstance(other, SBox) and (self._table, self._is_big_endian) == (other._table, other._is_big_endian)

    def __repr__(self) -> str:
        return f"({', '.join(map(str, self._table))})"

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name not in ("_core", "_matrices")}

    def _to_sage(self) -> Any:
        return sages("SBox")(self._table, big_endian=self._is_big_endian)


reads("SBox")(lambda twin: SBox(list(twin), big_endian=twin.to_bits(1, 2)[1] == 1))
