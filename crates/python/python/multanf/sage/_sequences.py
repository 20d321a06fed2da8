"""Sequences of polynomials, and ideals."""

import itertools
from collections.abc import Callable, Iterable
from typing import Any

from .._multanf import _Element
from ._bridge import Bridged, Mutable, call_sages, from_sage, pass_on, reads, to_sage
from ._constructors import bit_matrix, matrix, vector
from ._groebner import ADVICE, normal_form, reduced_basis, zeros
from ._host import NeedsSage, is_inside, sages
from ._numbers import bits
from ._rings import BooleanPolynomialRing

# A longer sequence is printed as a summary.
_MOST_PRINTED = 19


class Solution(dict[Any, Any]):
    """Values by variable, which can also be looked up by name."""

    def __missing__(self, key: Any) -> Any:
        for variable, value in self.items():
            if str(variable) == str(key):
                return value
        raise KeyError(key)


class PolynomialSequence(list[Any], Mutable):
    """A list of one ring's polynomials."""

    def __init__(self, ring: Any, entries: Iterable[Any], immutable: bool = False, cr: bool = False) -> None:
        self._ring, self._is_frozen, self._cr = ring, immutable, cr
        super().__init__(map(self._entry, entries))

    def _entry(self, value: Any) -> Any:
        return value if isinstance(value, _Element) and value.ring() is self._ring else self._ring(value)

    def ring(self) -> Any:
        return self._ring

    universe = ring

    def _indices(self) -> list[int]:
        return sorted({i for p in self for i in p.iterindex()})

    def variables(self) -> tuple[Any, ...]:
        return tuple(sorted(map(self._ring.variable, self._indices())))

    def nvariables(self) -> int:
        return len(self._indices())

    def monomials(self) -> tuple[Any, ...]:
        return tuple(self._ring._coefficients(self)[1])

    def nmonomials(self) -> int:
        return len(self.monomials())

    def maximal_degree(self) -> Any:
        return max((p.deg() for p in self), default=-1)

    def coefficients_monomials(self, order: Any = None, sparse: bool = True) -> tuple[Any, Any]:
        """A row of coefficients for each polynomial, and the vector of the columns' monomials."""
        if order is None:
            rows, monomials = self._ring._coefficients(self)
            return bit_matrix(rows, sparse), vector(self._ring, monomials)
        if not isinstance(order, list | tuple):
            raise ValueError("order must be a list or a tuple of monomials")
        columns = {monomial: column for column, monomial in enumerate(order)}
        try:
            ones = {(row, columns[monomial]): 1 for row, p in enumerate(self) for monomial in p.monomials()}
        except KeyError as missing:
            raise ValueError(f"order lacks the monomial {missing}") from None
        return matrix(self._ring.base_ring(), len(self), len(order), ones, sparse=sparse), vector(self._ring, order)

    def coefficient_matrix(self, sparse: bool = True) -> tuple[Any, Any]:
        """The same, with the monomials as a matrix of one column."""
        rows, monomials = self.coefficients_monomials(sparse=sparse)
        return rows, monomials.column()

    def subs(self, *arguments: Any, **named: Any) -> Any:
        return Sequence([p.subs(*arguments, **named) for p in self] or self)

    def ideal(self) -> "BooleanPolynomialIdeal":
        return BooleanPolynomialIdeal(self._ring, self)

    def groebner_basis(self, *arguments: Any, **named: Any) -> Any:
        return self.ideal().groebner_basis(*arguments, **named)

    def solve(self, algorithm: str = "polybori", n: Any = 1, **named: Any) -> Any:
        """Up to n zeros, in the variables that occur."""
        used = self._indices()
        found = zeros(self._ring, self, used)
        if found is None:
            return _beyond_us(self, "solve", algorithm, n, **named)
        variables = list(map(self._ring.gen, used))[::-1]
        return _solutions(variables, found if n == float("inf") else itertools.islice(found, int(n)))

    def __getitem__(self, key: Any) -> Any:
        found = super().__getitem__(key)
        return PolynomialSequence(self._ring, found) if isinstance(key, slice) else found

    def __setitem__(self, key: Any, value: Any) -> None:
        self._check_mutable()
        super().__setitem__(key, list(map(self._entry, value)) if isinstance(key, slice) else self._entry(value))

    def append(self, value: Any) -> None:
        self[len(self) :] = [value]

    def extend(self, values: Iterable[Any]) -> None:
        self[len(self) :] = values

    def insert(self, index: Any, value: Any) -> None:
        self[index:index] = [value]

    def __add__(self, other: Any) -> "PolynomialSequence":
        return PolynomialSequence(self._ring, [*self, *(other.gens() if hasattr(type(other), "gens") else other)])

    def __hash__(self) -> int:  # type: ignore[override]
        if self.is_mutable():
            raise ValueError("a sequence has no hash until set_immutable is called")
        return hash(tuple(self))

    def __repr__(self) -> str:
        if len(self) > _MOST_PRINTED:
            return f"Polynomial Sequence with {len(self)} Polynomials in {self.nvariables()} Variables"
        return "[\n" + ",\n".join(map(repr, self)) + "\n]" if self._cr else super().__repr__()

    def __copy__(self) -> "PolynomialSequence":
        return PolynomialSequence(self._ring, self, cr=self._cr)

    def __reduce__(self) -> tuple[Any, ...]:
        return PolynomialSequence, (self._ring, list(self), self._is_frozen, self._cr)

    def _to_sage(self) -> Any:
        ring = to_sage(self._ring)
        return sages("Sequence")([ring(to_sage(p)) for p in self], ring, immutable=self._is_frozen)

    def _become(self, other: Any) -> None:
        self[:] = other


def _changing(name: str) -> Callable[..., Any]:
    def method(self: PolynomialSequence, *arguments: Any, **named: Any) -> Any:
        self._check_mutable()
        return getattr(list, name)(self, *arguments, **named)

    return method


for _name in ("pop", "remove", "reverse", "sort", "clear", "__delitem__"):
    setattr(PolynomialSequence, _name, _changing(_name))


def _solutions(variables: list[Any], found: Iterable[tuple[int, ...]]) -> list[Solution]:
    return [Solution(zip(variables, (bits()[value] for value in reversed(zero)), strict=True)) for zero in found]


def _beyond_us(value: Any, method: str, /, *arguments: Any, **named: Any) -> Any:
    if not is_inside():
        raise NeedsSage(f"{method}, of a system with many zeros or many variables,", ADVICE)
    return call_sages(value, method, *arguments, **named)


def Sequence(
    x: Any, universe: Any = None, check: bool = True, immutable: bool = False, cr: bool = False, **named: Any
) -> Any:
    """A sequence of Boolean polynomials. Any other is Sage's, or alone a list."""
    entries = from_sage(list(x.gens() if hasattr(type(x), "groebner_basis") and hasattr(type(x), "gens") else x))
    ring = from_sage(universe) or (x.ring() if isinstance(x, PolynomialSequence) else None)
    if ring is None and (polynomials := [p for p in entries if isinstance(p, _Element)]):
        ring = vector([p.ring().zero() for p in polynomials]).base_ring()
    if isinstance(ring, BooleanPolynomialRing):
        return PolynomialSequence(ring, entries, immutable, cr)
    if not is_inside():
        return entries if universe is None else list(map(universe, entries))
    return sages("Sequence")(to_sage(entries), universe, check, immutable, cr, **named)


class BooleanPolynomialIdeal(Bridged):
    """The ideal of some polynomials."""

    def __init__(self, ring: Any, gens: Iterable[Any]) -> None:
        self._gens = PolynomialSequence(ring, list(map(ring, gens)) or [0], immutable=True)
        self._basis: Any = None

    def ring(self) -> Any:
        return self._gens.ring()

    def gens(self) -> PolynomialSequence:
        return self._gens

    basis = property(gens)

    def gen(self, i: int = 0) -> Any:
        return self._gens[i]

    def ngens(self) -> int:
        return len(self._gens)

    def dimension(self) -> int:
        return 0

    def groebner_basis(self, *arguments: Any, **named: Any) -> Any:
        """The reduced basis. Options that ask for less than that are Sage's."""
        if named.get("deg_bound") or not (named.get("redsb", True) and named.get("minsb", True)):
            return call_sages(self, "groebner_basis", *arguments, **named)
        if self._basis is None:
            found = reduced_basis(self.ring(), self._gens)
            if found is None:
                found = _beyond_us(self, "groebner_basis", *arguments, **named)
            self._basis = PolynomialSequence(self.ring(), found, immutable=True)
        return self._basis

    def reduce(self, f: Any) -> Any:
        return normal_form(self.ring()(f), self.groebner_basis(), is_basis=True)

    def variety(self, **named: Any) -> Any:
        """All the zeros, in all the ring's variables."""
        found = zeros(self.ring(), self._gens, list(range(self.ring().ngens())))
        return _beyond_us(self, "variety", **named) if found is None else _solutions(self.ring().gens()[::-1], found)

    def subs(self, *arguments: Any, **named: Any) -> Any:
        return self._gens.subs(*arguments, **named).ideal()

    def __contains__(self, f: Any) -> bool:
        return not self.reduce(f)

    def __add__(self, other: Any) -> "BooleanPolynomialIdeal":
        return BooleanPolynomialIdeal(self.ring(), self._gens + self.ring().ideal(other))

    __radd__ = __add__

    def __eq__(self, other: object) -> Any:
        if not isinstance(other, BooleanPolynomialIdeal):
            return NotImplemented
        return self.ring() is other.ring() and self.groebner_basis() == other.groebner_basis()

    def __hash__(self) -> int:
        return hash(self.ring())

    def __repr__(self) -> str:
        return f"Ideal ({', '.join(map(repr, self._gens))}) of {self.ring()}"

    def _to_sage(self) -> Any:
        return to_sage(self.ring()).ideal(to_sage(list(self._gens)))


BooleanPolynomialRing._ideal = BooleanPolynomialIdeal


def Ideal(*arguments: Any, **named: Any) -> Any:
    """The ideal of some Boolean polynomials, which may follow their ring. Any other is Sage's."""
    if arguments and isinstance(arguments[0], BooleanPolynomialRing):
        return arguments[0].ideal(*arguments[1:])
    is_listed = len(arguments) == 1 and isinstance(arguments[0], list | tuple | set | BooleanPolynomialIdeal)
    given = arguments[0] if is_listed else arguments
    if isinstance(given, BooleanPolynomialIdeal) or any(isinstance(p, _Element) for p in given):
        return Sequence(given).ideal()
    return pass_on(sages("Ideal", "an ideal of anything but Boolean polynomials"), *arguments, **named)


@reads("Sequence_generic")
def _sequence_from_sage(twin: Any) -> Any:
    entries = from_sage(list(twin))
    if entries and all(isinstance(p, _Element) for p in entries):
        return Sequence(entries, immutable=twin.is_immutable())
    ring = from_sage(twin.universe())
    return PolynomialSequence(ring, entries) if isinstance(ring, BooleanPolynomialRing) else twin


@reads("BooleanPolynomialIdeal")
def _ideal_from_sage(twin: Any) -> Any:
    ring = from_sage(twin.ring())
    return twin if ring is twin.ring() else BooleanPolynomialIdeal(ring, from_sage(list(twin.gens())))
