"""The methods of polynomials and monomials that are built on the extension's, which gets them here."""

# The extension's class is the `self` of these methods, although they are defined in classes that it is not.
# mypy: disable-error-code="misc"

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator
from typing import Any

from .._multanf import BooleanMonomial, BooleanPolynomial, _Element
from ._bridge import Bridged, from_sage, note_conversion, reads, to_sage
from ._groebner import remainder
from ._host import sages
from ._numbers import Bit, FiniteField2, bits, field
from ._rings import BooleanPolynomialRing
from ._sets import BooleSet, subsets


class Methods(Bridged):
    """What a polynomial and a monomial both have."""

    def parent(self: _Element) -> BooleanPolynomialRing | MonomialMonoid:
        return MonomialMonoid(self.ring()) if isinstance(self, BooleanMonomial) else self.ring()

    def base_ring(self: _Element) -> FiniteField2:
        return field()

    def args(self: _Element) -> tuple[BooleanPolynomial, ...]:
        return self.ring().gens()

    def substitute(self: _Element, *arguments: Any, **named: Any) -> BooleanPolynomial:
        return self.subs(*arguments, **named)

    def terms(self: _Element) -> list[BooleanMonomial]:
        return self.monomials()

    def lead(self: _Element) -> _Element:
        return self.lm()

    lt = lead

    def lex_lead(self: _Element) -> _Element:
        return next(iter(self.set()), self)

    first_term = lex_lead

    def lead_deg(self: _Element) -> int:
        return max(self.lm().deg(), 0)

    def lex_lead_deg(self: _Element) -> int:
        return self.lex_lead().deg()

    def total_degree(self: _Element) -> int:
        return self.deg()

    def length(self: _Element) -> int:
        return len(self)

    def nvariables(self: _Element) -> int:
        return operator.length_hint(self.iterindex())

    n_vars = nvariables

    def variable(self: _Element, i: int = 0) -> BooleanMonomial:
        return self.variables()[i]

    def vars_as_monomial(self: _Element) -> BooleanMonomial:
        return self.ring()._monomial(list(self.iterindex()))

    def constant_coefficient(self: _Element) -> Bit:
        return bits()[self.has_constant_part()]

    def monomial_coefficient(self: _Element, mon: Any) -> Bit:
        return bits()[self.ring()(mon) in self.ring()(self)]

    def constant(self: _Element) -> bool:
        return self.is_constant()

    def is_unit(self: _Element) -> bool:
        return self.is_one()

    def is_equal(self: _Element, right: Any) -> bool:
        return self.__eq__(right) is True

    def is_homogeneous(self: _Element) -> bool:
        return len(self.graded_part(self.deg())) == len(self)

    def is_univariate(self: _Element) -> bool:
        return self.nvariables() <= 1

    def is_singleton(self: _Element) -> bool:
        return len(self) <= 1

    def is_pair(self: _Element) -> bool:
        return len(self) == 2

    def is_singleton_or_pair(self: _Element) -> bool:
        return len(self) <= 2

    def set(self: _Element) -> BooleSet:
        return BooleSet(self.ring()(self))

    def lead_divisors(self: _Element) -> BooleSet:
        return MonomialMethods.divisors(self.lm())

    def reducible_by(self: _Element, rhs: Any) -> bool:
        return rhs.is_constant() is True or bool(self.lex_lead() / rhs.lex_lead())

    def spoly(self: _Element, rhs: Any) -> BooleanPolynomial:
        both = self.lm() * rhs.lm()
        return self.ring()(self * (both / self.lm()) + rhs * (both / rhs.lm()))

    def map_every_x_to_x_plus_one(self: _Element) -> BooleanPolynomial:
        return self.subs({variable: variable + 1 for variable in self.variables()})

    def zeros_in(self: _Element, s: Any) -> BooleSet | tuple[tuple[int, ...], ...]:
        """Those of some points at which it is 0. They are a set of monomials or tuples of bits, and come back alike."""
        terms, ring, s = list(map(frozenset, self._terms())), self.ring(), from_sage(s)
        if isinstance(s, BooleSet | _Element):
            return BooleSet(ring(s))._where(lambda point: sum(map(point.issuperset, terms)) % 2 == 0)
        given = ring._from_terms([i for i in range(ring.ngens()) if point[i]] for point in s)
        found = BooleSet(self.zeros_in(given))._ordered()
        return tuple(tuple(int(i in point) for i in range(ring.ngens())) for point in map(frozenset, found))

    def reduce(self: _Element, I: Any) -> BooleanPolynomial:  # noqa: E741 (Sage's name)
        """The remainder by a list of polynomials, or by an ideal's generators."""
        return remainder(self.ring()(self), I.gens() if hasattr(type(I), "gens") else I)

    def __float__(self: _Element) -> float:
        return float(int(self))

    def _integer_(self: _Element, integers: Any) -> Any:
        return integers(int(self))

    def _rational_(self: _Element) -> Any:
        return sages("QQ")(int(self))

    def _polynomial_(self: _Element, ring: Any) -> Any:
        names = self.ring().variable_names()
        variables = {i: ring(names[i]) for i in self.iterindex()}
        return ring.sum(ring.prod(variables[i] for i in term) for term in self._terms())

    def _latex_(self: _Element) -> Any:
        return self._to_sage()._latex_()

    def __copy__(self: _Element) -> _Element:
        return self

    def __deepcopy__(self: _Element, memo: Any) -> _Element:
        return self

    def __reduce__(self: _Element) -> tuple[Any, ...]:
        return restore, (self.ring(), self._terms(), isinstance(self, BooleanMonomial))

    def _to_sage(self: _Element) -> Any:
        note_conversion(len(self))
        polynomial = self._built(*self.ring()._twin_parts)
        return polynomial.lm() if isinstance(self, BooleanMonomial) else polynomial

    def _specimen(self: _Element) -> _Element:
        return self.ring()._monomial([]) if isinstance(self, BooleanMonomial) else self.ring().zero()


class MonomialMethods:
    """What only a monomial has."""

    def divisors(self: _Element) -> BooleSet:
        return self.set()._of(subsets(self.iterindex()))

    def multiples(self: _Element, rhs: Any) -> BooleSet:
        own = frozenset(self.iterindex())
        return self.set()._of(own | more for more in subsets(frozenset(rhs.iterindex()) - own))

    def gcd(self: _Element, rhs: Any) -> BooleanPolynomial:
        return self.ring()._from_terms([list(frozenset(self.iterindex()).intersection(rhs.iterindex()))])


for _source, _target in ((Bridged, _Element), (Methods, _Element), (MonomialMethods, BooleanMonomial)):
    for _name, _method in vars(_source).items():
        if callable(_method):
            setattr(_target, _name, _method)


def restore(ring: BooleanPolynomialRing, terms: list[tuple[int, ...]], is_monomial: bool) -> _Element:
    """Pickles call this."""
    return ring._monomial(terms[0]) if is_monomial else ring._from_terms(terms)


@reads("BooleanPolynomial")
def _polynomial_from_sage(twin: Any) -> Any:
    ring = from_sage(twin.ring())
    if ring is twin.ring():
        return twin
    # Its text is ten times quicker to get than its terms.
    polynomial = ring._from_printed(str(twin))
    note_conversion(len(polynomial))
    return polynomial


@reads("BooleanMonomial")
def _monomial_from_sage(twin: Any) -> Any:
    ring = from_sage(twin.ring())
    return twin if ring is twin.ring() else ring._monomial(list(twin.iterindex()))


class MonomialMonoid(Bridged):
    """The parent of a ring's monomials."""

    _ring: BooleanPolynomialRing

    def __new__(cls, ring: Any = None) -> MonomialMonoid:
        monoid = super().__new__(cls)
        if ring is None:
            # Older pickles set the ring afterwards.
            return monoid
        monoid._ring = from_sage(ring)
        known: MonomialMonoid = vars(monoid._ring).setdefault("_monoid", monoid)
        return known

    def __reduce__(self) -> tuple[Any, ...]:
        return MonomialMonoid, (self._ring,)

    def __call__(self, value: Any = 1) -> BooleanMonomial:
        polynomial = self._ring(value)
        if len(polynomial) != 1:
            raise TypeError(f"a polynomial of {len(polynomial)} terms is no monomial")
        return polynomial.monomials()[0]

    def gens(self) -> tuple[BooleanMonomial, ...]:
        return tuple(map(self, self._ring.gens()))

    def gen(self, i: int = 0) -> BooleanMonomial:
        return self._ring.variable(i)

    def ngens(self) -> int:
        return self._ring.ngens()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MonomialMonoid) and self._ring is other._ring

    def __hash__(self) -> int:
        return hash(self._ring)

    def __repr__(self) -> str:
        return f"MonomialMonoid of {self._ring}"

    def _to_sage(self) -> Any:
        return to_sage(self()).parent()


def _checked(value: Any) -> BooleanPolynomial:
    value = from_sage(value)
    value = value._polynomial if isinstance(value, BooleSet) else value
    if not isinstance(value, _Element):
        raise TypeError(f"expected a Boolean polynomial, not a {type(value).__name__}")
    return value if isinstance(value, BooleanPolynomial) else value.ring()(value)


class BooleanPolynomialVector:
    """A list that holds only polynomials."""

    def __init__(self, I: Iterable[Any] | None = None) -> None:  # noqa: E741 (Sage's name)
        self._entries = list(map(_checked, I or []))

    def append(self, el: Any) -> None:
        self._entries.append(_checked(el))

    def __getitem__(self, i: int) -> BooleanPolynomial:
        return self._entries[operator.index(i)]

    def __setitem__(self, i: int, value: Any) -> None:
        self._entries[operator.index(i)] = _checked(value)

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[BooleanPolynomial]:
        return iter(self._entries)

    def _to_sage(self) -> Any:
        return sages("BooleanPolynomialVector")(to_sage(self._entries))


def substitute_variables(parent: BooleanPolynomialRing, vec: Any, poly: Any) -> BooleanPolynomial:
    """`poly` with `vec[i]` for its variable i, in the ring `parent`."""
    poly = _checked(poly)
    return parent(poly.subs({variable: vec[variable.index()] for variable in poly.variables()}))


def add_up_polynomials(v: Iterable[BooleanPolynomial], init: BooleanPolynomial) -> BooleanPolynomial:
    """The sum of some polynomials, or `init` if there are none."""
    summands = list(v)
    return sum(summands[1:], summands[0]) if summands else init
