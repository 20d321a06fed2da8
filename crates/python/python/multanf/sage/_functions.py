"""Boolean functions, as their truth tables."""

from __future__ import annotations

import itertools
import operator
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _multanf as core
from ._bit_matrices import Space
from ._bridge import Bridged, from_sage, reads
from ._constructors import VectorSpace, vector
from ._host import is_a, sages
from ._numbers import ZZ, Integer, field, generator, parity
from ._rings import BooleanPolynomialRing


def _words(values: Any) -> NDArray[np.uint64]:
    packed = np.packbits(values, bitorder="little")
    return np.pad(packed, (0, -len(packed) % 8)).view(np.uint64)


def _weights(count: int) -> NDArray[np.uint8]:
    """The number of ones in each number below a power of two."""
    found = np.zeros(1, dtype=np.uint8)
    for _ in range(count):
        found = np.concatenate([found, found + 1])
    return found


def _values(x: Any) -> Any:
    if isinstance(x, core.BooleanPolynomial):
        count, words = x.ring().ngens(), x._anf().words()
        core.transform(words, count)
        return np.unpackbits(words.view(np.uint8), count=1 << count, bitorder="little")
    if isinstance(x, BooleanFunction):
        return x._values.copy()
    if isinstance(x, str):
        data = int(f"0x{x}", 16).to_bytes((len(x) + 1) // 2, "little")
        return np.unpackbits(np.frombuffer(data, np.uint8), count=4 * len(x), bitorder="little")
    if isinstance(x, np.ndarray):
        return (x != 0).view(np.uint8)
    if isinstance(x, list | tuple):
        return np.fromiter(map(bool, x), np.uint8, len(x))
    if parity(x) is not None:
        return np.zeros(1 << int(x), np.uint8)
    if is_a(x, "Element"):
        return _values(sages("BooleanFunction")(x).truth_table())
    raise TypeError(f"cannot make a Boolean function of a {type(x).__name__}")


class BooleanFunction(Bridged):
    """The function of a polynomial, of a truth table as a list or in hex, or the zero function of n variables."""

    def __init__(self, x: Any) -> None:
        self._values = _values(from_sage(x) if not isinstance(x, list | tuple) else x)
        self._count = len(self._values).bit_length() - 1
        if len(self._values).bit_count() != 1:
            raise ValueError(f"the length {len(self._values)} of a truth table is no power of 2")

    @cached_property
    def _anf(self) -> core.Anf:
        words = _words(self._values)
        core.transform(words, self._count)
        return core.Anf.from_words(words, self._count)

    @cached_property
    def _walsh(self) -> NDArray[np.int32]:
        return core.walsh_spectrum(self._anf)

    def _polynomial_of(self, anf: core.Anf) -> core.BooleanPolynomial:
        ring = BooleanPolynomialRing(self._count, "x")
        return ring(anf if self._count > 1 else anf.subs(x0="x"))

    def nvariables(self) -> Integer:
        return ZZ(self._count)

    def truth_table(self, format: str = "bin") -> tuple[int, ...] | str:
        if format == "hex":
            return self._anf.truth_table(base="hex")
        if format not in ("bin", "int"):
            raise ValueError(f"unknown format {format!r}; the formats are bin, int and hex")
        return tuple((self._values if format == "int" else self._values.view(bool)).tolist())

    def algebraic_normal_form(self) -> core.BooleanPolynomial:
        return self._polynomial_of(self._anf)

    def algebraic_degree(self) -> int:
        return self._anf.deg()

    def walsh_hadamard_transform(self) -> tuple[int, ...]:
        return tuple(self._walsh.tolist())

    def absolute_walsh_spectrum(self) -> dict[int, int]:
        return dict(Counter(abs(self._walsh).tolist()))

    def nonlinearity(self) -> int:
        return core.nonlinearity(self._anf)

    def is_balanced(self) -> bool:
        return 2 * int(np.count_nonzero(self._values)) == len(self)

    def is_bent(self) -> bool:
        return self._count % 2 == 0 and bool((abs(self._walsh) == 1 << self._count // 2).all())

    def is_plateaued(self) -> bool:
        return len(set(np.unique(abs(self._walsh)).tolist()) - {0}) == 1

    def is_symmetric(self) -> bool:
        of_weight = self._values[(1 << np.arange(self._count + 1)) - 1]
        return bool((of_weight[_weights(self._count)] == self._values).all())

    def correlation_immunity(self) -> Integer:
        return ZZ(int(_weights(self._count)[self._walsh != 0].min()) - 1)

    def resiliency_order(self) -> int:
        return self.correlation_immunity() if self.is_balanced() else -1

    def autocorrelation(self) -> tuple[int, ...]:
        return tuple(core.autocorrelation(self._anf).tolist())

    def absolute_autocorrelation(self) -> dict[int, int]:
        return dict(Counter(map(abs, self.autocorrelation())))

    def absolute_indicator(self) -> int:
        return core.absolute_indicator(self._anf)

    def sum_of_square_indicator(self) -> int:
        return sum(value * value for value in self.autocorrelation())

    def _point(self, x: Any) -> int:
        if parity(x) is not None:
            return range(len(self))[abs(int(x)) if x >= 0 else len(self)]
        if len(x) != self._count:
            raise ValueError(f"the function has {self._count} variables, and {len(x)} values are given")
        return sum(bool(value) << i for i, value in enumerate(x))

    def derivative(self, u: Any) -> BooleanFunction:
        return BooleanFunction(self._values ^ self._values[np.arange(len(self)) ^ self._point(u)])

    def is_linear_structure(self, val: Any) -> bool:
        return self.derivative(val).algebraic_degree() <= 0

    def has_linear_structure(self) -> bool:
        return bool(core.linear_structures(self._anf))

    def linear_structures(self) -> Space:
        rows = [vector(field(), [a >> i & 1 for i in range(self._count)]) for a in core.linear_structures(self._anf)]
        return VectorSpace(field(), self._count).subspace(rows)

    def annihilator(
        self, d: int, dim: bool = False
    ) -> core.BooleanPolynomial | None | tuple[core.BooleanPolynomial | None, int]:
        """A g of at most this degree with f*g == 0, or None. With `dim`, also the dimension of their space."""
        basis, first = core.annihilators(self._anf, d), None
        if basis:
            # Sage's is the first of the reduced basis in which the lowest degree leads.
            entries, monomials = core.coefficient_matrix(basis)
            order = sorted(range(len(monomials)), key=lambda column: monomials[column].deg())
            row = core.Matrix(entries[:, order]).echelon()[0].tolist()
            first = self._polynomial_of(core.Anf.from_monomials(monomials[i] for i in itertools.compress(order, row)))
        return (first, len(basis)) if dim else first

    def algebraic_immunity(self, annihilator: bool = False) -> int | tuple[int, Any]:
        found = core.algebraic_immunity(self._anf)
        if not annihilator:
            return found.degree
        return found.degree, (~self if found.of_complement else self).annihilator(found.degree)

    def __call__(self, x: Any) -> bool:
        return bool(self._values[self._point(x)])

    __getitem__ = __call__

    def __setitem__(self, x: Any, value: Any) -> None:
        self._values[self._point(x)] = int(value) & 1
        for stale in ("_anf", "_walsh"):
            vars(self).pop(stale, None)

    def __len__(self) -> int:
        return len(self._values)

    def __iter__(self) -> Iterator[bool]:
        return map(bool, self._values)

    def _combined(self, other: Any, operation: Any) -> BooleanFunction:
        other = from_sage(other)
        if not isinstance(other, BooleanFunction):
            return NotImplemented  # type: ignore[no-any-return]
        if len(other) != len(self):
            raise ValueError(f"the functions have {self._count} and {other._count} variables")
        return BooleanFunction(operation(self._values, other._values))

    def __add__(self, other: Any) -> BooleanFunction:
        return self._combined(other, operator.xor)

    def __mul__(self, other: Any) -> BooleanFunction:
        return self._combined(other, operator.and_)

    def __or__(self, other: Any) -> BooleanFunction:
        return self._combined(other, np.append)

    def __invert__(self) -> BooleanFunction:
        return BooleanFunction(self._values ^ 1)

    def __eq__(self, other: object) -> bool:
        other = from_sage(other)
        return isinstance(other, BooleanFunction) and np.array_equal(self._values, other._values)

    def __repr__(self) -> str:
        return f"Boolean function with {self._count} variable{'s' * (self._count > 1)}"

    def __reduce__(self) -> tuple[Any, ...]:
        return BooleanFunction, (self._values,)

    def _to_sage(self) -> Any:
        return sages("BooleanFunction")(self._values.tolist())


reads("BooleanFunction")(lambda twin: BooleanFunction(twin.truth_table()))


def random_boolean_function(n: int) -> BooleanFunction:
    """A random function of n variables."""
    data = np.frombuffer(generator().randbytes(((1 << n) + 7) // 8), np.uint8)
    return BooleanFunction(np.unpackbits(data, count=1 << n))
