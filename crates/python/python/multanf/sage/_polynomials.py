"""The methods of polynomials and monomials that are built on the extension's, which gets them here."""

import operator
from collections.abc import Iterable, Iterator
from typing import Any

from .._multanf import BooleanMonomial, BooleanPolynomial, _Element
from ._bridge import Bridged, from_sage, note_conversion, reads, to_sage
from ._groebner import normal_form
from ._host import sages
from ._numbers import bits, field
from ._sets import BooleSet, subsets


class Methods(Bridged):
    """What a polynomial and a monomial both have."""

    def parent(self: Any) -> Any:
        return MonomialMonoid(self.ring()) if isinstance(self, BooleanMonomial) else self.ring()

    def base_ring(self) -> Any:
        return field()

    def args(self: Any) -> Any:
        return self.ring().gens()

    def substitute(self: Any, *arguments: Any, **named: Any) -> Any:
        return self.subs(*arguments, **named)

    def terms(self: Any) -> Any:
        return self.monomials()

    def lead(self: Any) -> Any:
        return self.lm()

    lt = lead

    def lex_lead(self) -> Any:
        return next(iter(self.set()), self)

    first_term = lex_lead

    def lead_deg(self: Any) -> Any:
        return max(self.lm().deg(), 0)

    def lex_lead_deg(self) -> Any:
        return self.lex_lead().deg()

    def total_degree(self: Any) -> Any:
        return self.deg()

    def length(self: Any) -> int:
        return len(self)

    def nvariables(self: Any) -> int:
        return operator.length_hint(self.iterindex())

    n_vars = nvariables

    def variable(self: Any, i: int = 0) -> Any:
        return self.variables()[i]

    def vars_as_monomial(self: Any) -> Any:
        return self.ring()._monomial(list(self.iterindex()))

    def constant_coefficient(self: Any) -> Any:
        return bits()[self.has_constant_part()]

    def monomial_coefficient(self: Any, mon: Any) -> Any:
        return bits()[self.ring()(mon) in self.ring()(self)]

    def constant(self: Any) -> Any:
        return self.is_constant()

    def is_unit(self: Any) -> Any:
        return self.is_one()

    def is_equal(self, right: Any) -> Any:
        return self == right

    def is_homogeneous(self: Any) -> bool:
        return len(self.graded_part(self.deg())) == len(self)

    def is_univariate(self) -> bool:
        return self.nvariables() <= 1

    def is_singleton(self: Any) -> bool:
        return len(self) <= 1

    def is_pair(self: Any) -> bool:
        return len(self) == 2

    def is_singleton_or_pair(self: Any) -> bool:
        return len(self) <= 2

    def set(self: Any) -> BooleSet:
        return BooleSet(self.ring()(self))

    def lead_divisors(self: Any) -> Any:
        return self.lm().divisors()

    def reducible_by(self: Any, rhs: Any) -> bool:
        return bool(self and rhs and self.lex_lead() / rhs.lex_lead())

    def spoly(self: Any, rhs: Any) -> Any:
        both = self.lm() * rhs.lm()
        return self * (both / self.lm()) + rhs * (both / rhs.lm())

    def map_every_x_to_x_plus_one(self: Any) -> Any:
        return self.subs({variable: variable + 1 for variable in self.variables()})

    def zeros_in(self: Any, s: Any) -> BooleSet:
        terms, ring = list(map(frozenset, self._terms())), self.ring()
        if isinstance(s, BooleSet | _Element):
            points = BooleSet(ring(s))._terms()
        else:
            points = {frozenset(i for i, value in enumerate(point) if value) for point in s}
        return self.set()._of(point for point in points if sum(map(point.issuperset, terms)) % 2 == 0)  # type: ignore[no-any-return]

    def reduce(self: Any, I: Any) -> Any:  # noqa: E741 (Sage's name)
        """The normal form by a list of polynomials, or by an ideal's generators."""
        return normal_form(self.ring()(self), I.gens() if hasattr(type(I), "gens") else I)

    def __float__(self: Any) -> float:
        return float(int(self))

    def _integer_(self: Any, integers: Any) -> Any:
        return integers(int(self))

    def _rational_(self: Any) -> Any:
        return sages("QQ")(int(self))

    def _polynomial_(self: Any, ring: Any) -> Any:
        names = self.ring().variable_names()
        variables = {i: ring(names[i]) for i in self.iterindex()}
        return ring.sum(ring.prod(variables[i] for i in term) for term in self._terms())

    def _latex_(self) -> Any:
        return self._to_sage()._latex_()

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, memo: Any) -> Any:
        return self

    def __reduce__(self: Any) -> tuple[Any, ...]:
        return restore, (self.ring(), self._terms(), isinstance(self, BooleanMonomial))

    def _to_sage(self: Any) -> Any:
        ring = to_sage(self.ring())
        note_conversion(len(self))
        polynomial = _built(ring, self._terms(), 0)
        return polynomial.lm() if isinstance(self, BooleanMonomial) else polynomial


class MonomialMethods:
    """What only a monomial has."""

    def divisors(self: Any) -> Any:
        return self.set()._of(subsets(self.iterindex()))

    def multiples(self: Any, rhs: Any) -> Any:
        own = frozenset(self.iterindex())
        return self.set()._of(own | more for more in subsets(frozenset(rhs.iterindex()) - own))

    def gcd(self: Any, rhs: Any) -> Any:
        return self.ring()._from_terms([list(frozenset(self.iterindex()).intersection(rhs.iterindex()))])


for _source, _target in ((Bridged, _Element), (Methods, _Element), (MonomialMethods, BooleanMonomial)):
    for _name, _method in vars(_source).items():
        if callable(_method):
            setattr(_target, _name, _method)


def restore(ring: Any, terms: list[tuple[int, ...]], is_monomial: bool) -> Any:
    """Pickles call this."""
    return ring._monomial(terms[0]) if is_monomial else ring._from_terms(terms)


def _built(ring: Any, terms: list[tuple[int, ...]], skipped: int) -> Any:
    """Sage's polynomial of some sorted terms, without their first variables. Horner's rule suits its diagrams."""
    total, end = ring.zero(), len(terms)
    while end:
        head = terms[end - 1][skipped : skipped + 1]
        start = end - 1
        while start and terms[start - 1][skipped : skipped + 1] == head:
            start -= 1
        if start == end - 1:
            part = ring.one()
            for variable in reversed(terms[start][skipped:]):
                part = ring.gen(variable) * part
        else:
            part = ring.gen(head[0]) * _built(ring, terms[start:end], skipped + 1)
        total, end = part + total, start
    return total


@reads("BooleanPolynomial")
def _polynomial_from_sage(twin: Any) -> Any:
    ring = from_sage(twin.ring())
    if ring is twin.ring():
        return twin
    note_conversion(len(twin))
    return ring._from_terms(list(term.iterindex()) for term in twin.set())


@reads("BooleanMonomial")
def _monomial_from_sage(twin: Any) -> Any:
    ring = from_sage(twin.ring())
    return twin if ring is twin.ring() else ring._monomial(list(twin.iterindex()))


class MonomialMonoid(Bridged):
    """The parent of a ring's monomials."""

    def __init__(self, ring: Any) -> None:
        self._ring = ring

    def __call__(self, value: Any = 1) -> Any:
        polynomial = self._ring(value)
        if len(polynomial) != 1:
            raise TypeError(f"a polynomial of {len(polynomial)} terms is no monomial")
        return polynomial.lm()

    def gens(self) -> tuple[Any, ...]:
        return tuple(map(self, self._ring.gens()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MonomialMonoid) and self._ring is other._ring

    def __hash__(self) -> int:
        return hash(self._ring)

    def __repr__(self) -> str:
        return f"MonomialMonoid of {self._ring}"

    def _to_sage(self) -> Any:
        return to_sage(self()).parent()


def _checked(value: Any) -> Any:
    value = from_sage(value)
    if not isinstance(value, _Element):
        raise TypeError(f"expected a Boolean polynomial, not a {type(value).__name__}")
    return value if isinstance(value, BooleanPolynomial) else value.ring()(value)


class BooleanPolynomialVector:
    """A list that holds only polynomials."""

    def __init__(self, I: Iterable[Any] | None = None) -> None:  # noqa: E741 (Sage's name)
        self._entries = list(map(_checked, I or []))

    def append(self, el: Any) -> None:
        self._entries.append(_checked(el))

    def __getitem__(self, i: int) -> Any:
        return self._entries[operator.index(i)]

    def __setitem__(self, i: int, value: Any) -> None:
        self._entries[operator.index(i)] = _checked(value)

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._entries)

    def _to_sage(self) -> Any:
        return sages("BooleanPolynomialVector")(to_sage(self._entries))


def substitute_variables(parent: Any, vec: Any, poly: Any) -> Any:
    """`poly` with `vec[i]` for its variable i, in the ring `parent`."""
    poly = _checked(poly)
    return parent(poly.subs({variable: vec[variable.index()] for variable in poly.variables()}))


def add_up_polynomials(v: Iterable[Any], init: Any) -> Any:
    """The sum of some polynomials, or `init` if there are none."""
    summands = list(v)
    return sum(summands[1:], summands[0]) if summands else init
