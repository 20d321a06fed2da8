"""Sequences of polynomials, and ideals."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from .._multanf import BooleanMonomial, BooleanPolynomial, GroebnerBasis, _Element, eliminate, solve
from . import _groebner
from ._arrays import common_ring
from ._bridge import Bridged, Mutable, call_sages, from_sage, reads, to_sage
from ._constructors import bit_matrix, matrix, vector
from ._groebner import Solution as Solution
from ._host import is_a, is_inside, sages
from ._matrices import Matrix, is_row
from ._numbers import Infinity
from ._rings import BooleanPolynomialRing, _flattened
from ._vectors import Vector

# A longer sequence is printed as a summary.
_MOST_PRINTED = 19
# PolyBoRi's options that change what `groebner_basis` computes, and not only how. They go to Sage.
_SAGES_OPTIONS = ("convert_with_fglm_from_ring", "preprocessor", "preprocess_only")


def _ring_of(values: Iterable[Any]) -> Any:
    """The ring in which our polynomials among some values meet, or None."""
    rings = dict.fromkeys(p.ring() for p in values if isinstance(p, _Element))
    return common_ring(rings) if rings else None


class PolynomialSequence(list[BooleanPolynomial], Mutable):
    """A list of one ring's polynomials, which may be given in parts. The ring may come first or second.

    A sequence of any other polynomials is Sage's.
    """

    _ring: BooleanPolynomialRing
    _cr: bool
    _parts: list[list[BooleanPolynomial]]

    def __new__(
        cls, arg1: Any, arg2: Any = None, immutable: bool = False, cr: bool = False, cr_str: Any = None
    ) -> PolynomialSequence:
        given, ring = (arg2, arg1) if isinstance(from_sage(arg1), BooleanPolynomialRing) else (arg1, arg2)
        if hasattr(type(given), "ring") and not hasattr(type(given), "is_field"):
            ring = given.ring() if ring is None else ring
            given = given.gens() if hasattr(type(given), "gens") else given
        if not hasattr(type(given), "is_field"):
            given = given.list() if hasattr(type(given), "nrows") else list(given)
            parts = from_sage([list(part) for part in given] if given and is_row(given[0]) else [given])
            ring = _ring_of(itertools.chain(*parts)) if ring is None else from_sage(ring)
        if not isinstance(ring, BooleanPolynomialRing):
            maker = sages("PolynomialSequence", "a sequence of anything but Boolean polynomials")
            other: PolynomialSequence = maker(to_sage(given), to_sage(ring), immutable, cr, cr_str)
            return other
        self = super().__new__(cls)
        self._ring, self._is_frozen, self._cr = ring, immutable, cr
        self._parts = [list(map(self._entry, part)) for part in parts]
        list.extend(self, itertools.chain(*self._parts))
        return self

    def __init__(self, *arguments: Any, **named: Any) -> None:
        """`__new__` has done all the work, since it had to look at the entries."""

    def _entry(self, value: Any) -> Any:
        return value if isinstance(value, _Element) and value.ring() is self._ring else self._ring(value)

    def ring(self) -> BooleanPolynomialRing:
        return self._ring

    universe = ring

    def parts(self) -> tuple[tuple[BooleanPolynomial, ...], ...]:
        """The parts that it was made of. After a change, it is one part."""
        is_changed = list(self) != list(itertools.chain(*self._parts))
        return tuple(map(tuple, [self] if is_changed else self._parts))

    def part(self, i: int) -> tuple[BooleanPolynomial, ...]:
        return self.parts()[i]

    def nparts(self) -> int:
        return len(self.parts())

    def variables(self) -> tuple[BooleanMonomial, ...]:
        return tuple(sorted(map(self._ring.variable, _groebner.indices(self))))

    def nvariables(self) -> int:
        return len(_groebner.indices(self))

    def monomials(self) -> tuple[BooleanMonomial, ...]:
        return tuple(self._ring._coefficients(self)[1])

    def nmonomials(self) -> int:
        return len(self.monomials())

    def maximal_degree(self) -> int:
        return max((p.deg() for p in self), default=-1)

    def coefficients_monomials(self, order: Any = None, sparse: bool = True) -> tuple[Matrix, Vector]:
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

    def coefficient_matrix(self, sparse: bool = True) -> tuple[Matrix, Matrix]:
        """The same, with the monomials as a matrix of one column."""
        rows, monomials = self.coefficients_monomials(sparse=sparse)
        return rows, monomials.column()

    def subs(self, *arguments: Any, **named: Any) -> PolynomialSequence:
        parts = [[p.subs(*arguments, **named) for p in part] for part in self.parts()]
        stays = all(p in self._ring for part in parts for p in part)
        return PolynomialSequence(parts, self._ring if stays else None)

    def ideal(self) -> BooleanPolynomialIdeal:
        return BooleanPolynomialIdeal(self._ring, self)

    def groebner_basis(self, *arguments: Any, **named: Any) -> PolynomialSequence:
        return self.ideal().groebner_basis(*arguments, **named)

    def is_groebner(self) -> bool:
        return _groebner.divisors(self._ring, self)[1]

    def reduced(self) -> PolynomialSequence:
        """The polynomials, each reduced by the others. That is unique only if they are linear or a Gröbner basis."""
        if self.maximal_degree() <= 1 or self.is_groebner():
            return self.groebner_basis()
        found = _groebner.interreduced(self._ring, list(self))
        if found != sorted(filter(None, self), reverse=True):
            if is_inside():
                return PolynomialSequence(call_sages(self, "reduced"), self._ring, immutable=True)
            _groebner.warn_of_choice("their reduced form")
        return PolynomialSequence(found, self._ring, immutable=True)

    def eliminate_linear_variables(
        self,
        maxlength: float = Infinity,
        skip: Callable[[Any, Any], bool] | None = None,
        return_reductors: bool = False,
        use_polybori: bool = False,
    ) -> PolynomialSequence | tuple[PolynomialSequence, PolynomialSequence]:
        """The equations that are left when the linear ones are substituted, and perhaps the basis of those.

        It passes over those with more than `maxlength` further terms, and those for which `skip(variable, rest)` is
        true. With `use_polybori` alone, it substitutes every equation whose first term is a variable.
        """
        ring, takes_all = self._ring, use_polybori and skip is None and maxlength == Infinity

        def is_chosen(p: BooleanPolynomial, first: BooleanPolynomial) -> bool:
            if takes_all:
                return (p / first).is_one() is True
            return p.deg() == 1 and len(p) - 1 <= maxlength and not (skip and skip(first.lm(), p + first))

        rest, solved = _groebner.without_variables(ring, list(filter(None, self) if takes_all else self), is_chosen)
        if not return_reductors:
            return PolynomialSequence(ring, rest)
        rows, monomials = ring._coefficients(solved)
        return PolynomialSequence(ring, rest), PolynomialSequence(ring, ring._combinations(rows.echelon(), [monomials]))

    def solve(
        self, algorithm: str = "polybori", n: Any = 1, eliminate_linear_variables: bool = True, **options: Any
    ) -> list[Solution]:
        """Solutions in all the ring's variables. `n` limits them, but not the values of variables that are free."""
        if algorithm not in ("polybori", "exhaustive_search", "sat"):
            raise ValueError(f"unknown algorithm {algorithm!r}; the algorithms are polybori, exhaustive_search and sat")
        limit, search = None if n in (None, Infinity) else int(n), "sat" if algorithm == "sat" else "auto"
        return _groebner.solutions(self._ring, list(self), limit, search, eliminate_linear_variables)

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

    def __add__(self, other: Any) -> PolynomialSequence:  # type: ignore[override]
        more = other.parts() if hasattr(type(other), "parts") else [_flattened(other)]
        return PolynomialSequence(self._ring, [*self.parts(), *more])

    def __hash__(self) -> int:  # type: ignore[override]
        if self.is_mutable():
            raise ValueError("a sequence has no hash until set_immutable is called")
        return hash(tuple(self))

    def __repr__(self) -> str:
        if len(self) > _MOST_PRINTED:
            return f"Polynomial Sequence with {len(self)} Polynomials in {self.nvariables()} Variables"
        return "[\n" + ",\n".join(map(repr, self)) + "\n]" if self._cr else super().__repr__()

    def __copy__(self) -> PolynomialSequence:
        return PolynomialSequence(self._ring, self.parts(), cr=self._cr)

    def __reduce__(self) -> tuple[Any, ...]:
        return PolynomialSequence, (self._ring, self.parts(), self._is_frozen, self._cr)

    def _to_sage(self) -> Any:
        return sages("PolynomialSequence")(to_sage(self._ring), to_sage(self.parts()), immutable=self._is_frozen)

    def _specimen(self) -> PolynomialSequence:
        return PolynomialSequence(self._ring, [])

    def _become(self, other: Any) -> None:
        self[:] = other


def _changing(name: str) -> Callable[..., Any]:
    def method(self: PolynomialSequence, *arguments: Any, **named: Any) -> Any:
        self._check_mutable()
        return getattr(list, name)(self, *arguments, **named)

    return method


for _name in ("pop", "remove", "reverse", "sort", "clear", "__delitem__"):
    setattr(PolynomialSequence, _name, _changing(_name))


def Sequence(
    x: Any, universe: Any = None, check: bool = True, immutable: bool = False, cr: bool = False, **named: Any
) -> Any:
    """A sequence of Boolean polynomials. Any other is Sage's, or alone a list."""
    entries = from_sage(list(x.gens() if hasattr(type(x), "groebner_basis") and hasattr(type(x), "gens") else x))
    ring = from_sage(universe) or (x.ring() if isinstance(x, PolynomialSequence) else _ring_of(entries))
    if isinstance(ring, BooleanPolynomialRing):
        return PolynomialSequence(ring, entries, immutable, cr)
    if not is_inside():
        return entries if universe is None else list(map(universe, entries))
    return sages("Sequence")(to_sage(entries), universe, check, immutable, cr, **named)


class BooleanPolynomialIdeal(Bridged):
    """The ideal of some polynomials."""

    def __init__(self, ring: BooleanPolynomialRing, gens: Iterable[Any]) -> None:
        self._gens = PolynomialSequence(ring, list(map(ring, gens)) or [0], immutable=True)

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        """Sage's ideals are unequal to all but their own class, and never let the other operand decide."""
        return sages("BooleanPolynomialIdeal") if is_inside() else type(self)

    def ring(self) -> BooleanPolynomialRing:
        return self._gens.ring()

    def gens(self) -> PolynomialSequence:
        return self._gens

    basis = property(gens)

    def gen(self, i: int = 0) -> BooleanPolynomial:
        return self.ring()(self._gens[i])

    def ngens(self) -> int:
        return len(self._gens)

    def dimension(self) -> int:
        return 0

    @cached_property
    def _engine(self) -> GroebnerBasis:
        return GroebnerBasis(self._gens, self.ring()._order)

    def groebner_basis(self, algorithm: str = "polybori", deg_bound: Any = False, **options: Any) -> PolynomialSequence:
        """The reduced basis. `deg_bound` leaves out the critical pairs above that degree, and `prot` prints each step.

        PolyBoRi's other options only tune its speed, and are ignored.
        """
        ring, report = self.ring(), print if options.get("prot") or options.get("full_prot") else None
        if any(map(options.get, _SAGES_OPTIONS)):
            return PolynomialSequence(ring, call_sages(self, "groebner_basis", deg_bound=deg_bound, **options))
        found = vars(self).get("_engine")
        if found is None:
            bound = int(deg_bound) if deg_bound and deg_bound != Infinity else None
            found = GroebnerBasis(self._gens, ring._order, max_degree=bound, progress=report)
        basis = PolynomialSequence(ring, found, immutable=True)
        if report:
            report(f"{len(basis)} polynomials" + ("" if found.is_complete() else ", with pairs left undone"))
        if found.is_complete():
            self._engine = found
            ring._divisors.appendleft((list(basis), found, True))
        return basis

    def basis_is_groebner(self) -> bool:
        return self._gens.is_groebner()

    def interreduced_basis(self) -> PolynomialSequence:
        return self._gens.reduced()

    def reduce(self, f: Any) -> BooleanPolynomial:
        return self.ring()(self._engine.reduce(self.ring()(f)))

    def elimination_ideal(self, variables: Any, **options: Any) -> BooleanPolynomialIdeal:
        """The ideal of those of its polynomials that have none of some variables."""
        ring = self.ring()
        names = [ring.variable_names()[i] for i in _groebner.indices(map(ring, _flattened(variables)))]
        order = "degrevlex" if "," in ring._order else ring._order
        return BooleanPolynomialIdeal(ring, eliminate(self._gens, names, order))

    def variety(self, **options: Any) -> list[Solution]:
        """All the zeros, in all the ring's variables."""
        zeros = sorted(solve(self._gens, self.ring()), key=lambda zero: zero[::-1])
        return _groebner.as_solutions(self.ring().gens()[::-1], zeros)

    def subs(self, *arguments: Any, **named: Any) -> BooleanPolynomialIdeal:
        return self._gens.subs(*arguments, **named).ideal()

    def is_zero(self) -> bool:
        return not self

    def is_one(self) -> bool:
        return 1 in self

    def __bool__(self) -> bool:
        return any(self._gens)

    def __contains__(self, f: Any) -> bool:
        return self._engine.contains(self._gens._entry(f))

    def __add__(self, other: Any) -> BooleanPolynomialIdeal:
        return self.ring().ideal(self, other)

    __radd__ = __add__

    def __le__(self, other: Any) -> bool:
        return not any(self.ring().ideal(other)._engine.reduce_all(self._gens))

    def __lt__(self, other: Any) -> bool:
        return self.__le__(other) and not self.__eq__(other)

    def __eq__(self, other: object) -> bool:
        other = from_sage(other)
        if not isinstance(other, BooleanPolynomialIdeal):
            return NotImplemented
        return self.ring() is other.ring() and self._engine == other._engine

    def __hash__(self) -> int:
        return hash(self.ring())

    def __repr__(self) -> str:
        return f"Ideal ({', '.join(map(repr, self._gens))}) of {self.ring()}"

    def __reduce__(self) -> tuple[Any, ...]:
        return BooleanPolynomialIdeal, (self.ring(), list(self._gens))

    def _to_sage(self) -> Any:
        return to_sage(self.ring()).ideal(to_sage(list(self._gens)))

    def _specimen(self) -> BooleanPolynomialIdeal:
        return self.ring().ideal()


BooleanPolynomialRing._ideal = BooleanPolynomialIdeal


@reads("Sequence_generic")
def _sequence_from_sage(twin: Any) -> Any:
    ring = from_sage(twin.universe())
    if not isinstance(ring, BooleanPolynomialRing):
        return twin
    is_in_parts = is_a(twin, "PolynomialSequence_generic") and list(itertools.chain(*twin.parts())) == list(twin)
    return PolynomialSequence(ring, twin.parts() if is_in_parts else twin, twin.is_immutable())


@reads("BooleanPolynomialIdeal")
def _ideal_from_sage(twin: Any) -> Any:
    ring = from_sage(twin.ring())
    return twin if ring is twin.ring() else BooleanPolynomialIdeal(ring, from_sage(list(twin.gens())))
