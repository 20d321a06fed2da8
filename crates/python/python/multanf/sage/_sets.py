"""Sets of monomials."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from .._multanf import BooleanMonomial, BooleanPolynomial, GroebnerBasis, _Element
from ._bridge import Bridged, from_sage, reads, to_sage
from ._rings import BooleanPolynomialRing

Term = frozenset[int]


def subsets(variables: Iterable[int]) -> Iterator[Term]:
    listed = list(variables)
    return (frozenset(some) for k in range(len(listed) + 1) for some in itertools.combinations(listed, k))


def _polynomial(value: Any) -> Any:
    value = from_sage(value)
    if not isinstance(value, BooleSet | _Element):
        raise TypeError(f"expected a BooleSet or a polynomial, not a {type(value).__name__}")
    return value._polynomial if isinstance(value, BooleSet) else value


class BooleSet(Bridged):
    """The terms of a polynomial, or of the sum of some, as a set. A ring gives the empty one."""

    __slots__ = ("_polynomial",)
    _polynomial: BooleanPolynomial

    def __init__(self, param: Any = None, ring: Any = None) -> None:
        param = from_sage(param)
        if isinstance(param, BooleanPolynomialRing):
            self._polynomial = param.zero()
        elif isinstance(param, BooleSet | _Element) and not isinstance(param, BooleanMonomial):
            self._polynomial = _polynomial(param)
        elif (terms := list(map(_polynomial, param or []))) or ring is not None:
            self._polynomial = (ring or terms[0].ring()).sum(terms)
        else:
            raise TypeError("an empty BooleSet needs a ring")

    def _terms(self, other: Any = None) -> set[Term]:
        return set(map(frozenset, self.ring()(self._polynomial if other is None else _polynomial(other))._terms()))

    def _of(self, terms: Iterable[Term]) -> BooleSet:
        return BooleSet(self.ring()._from_terms(map(list, set(terms))))

    def _where(self, keep: Callable[[Term], bool]) -> BooleSet:
        return self._of(filter(keep, self._terms()))

    def ring(self) -> BooleanPolynomialRing:
        return self._polynomial.ring()

    def empty(self) -> bool:
        return not self._polynomial

    def size_double(self) -> float:
        return float(len(self))

    def vars(self) -> BooleanMonomial:
        return self._polynomial.vars_as_monomial()

    def diff(self, rhs: Any) -> BooleSet:
        return BooleSet(self._polynomial + self.intersect(rhs)._polynomial)

    def union(self, rhs: Any) -> BooleSet:
        return BooleSet(self.diff(rhs)._polynomial + self.ring()(_polynomial(rhs)))

    def intersect(self, other: Any) -> BooleSet:
        return BooleSet(self._polynomial._common(self.ring()(_polynomial(other))))

    def cartesian_product(self, rhs: Any) -> BooleSet:
        return self._of(a | b for a, b in itertools.product(self._terms(), self._terms(rhs)))

    def subset0(self, i: int) -> BooleSet:
        return BooleSet(self._polynomial.subs({self.ring().gen(i): 0}))

    def subset1(self, i: int) -> BooleSet:
        return self.divide(self.ring().gen(i))

    def change(self, ind: int) -> BooleSet:
        return self._of(term ^ {int(ind)} for term in self._terms())

    def divide(self, rhs: Any) -> BooleSet:
        return BooleSet(self._polynomial / rhs)

    def multiples_of(self, m: Any) -> BooleSet:
        return BooleSet(self._polynomial / m * m)

    def divisors_of(self, m: Any) -> BooleSet:
        return self._where(frozenset(m.iterindex()).issuperset)

    def include_divisors(self) -> BooleSet:
        return self._of(divisor for term in self._terms() for divisor in subsets(term))

    def minimal_elements(self) -> BooleSet:
        least = self.ring().zero()
        for degree in range(self._polynomial.deg() + 1):
            least += (BooleSet(self._polynomial.graded_part(degree)) % least)._polynomial
        return BooleSet(least)

    def __mod__(self, other: Any) -> BooleSet:
        """The terms that none of the other's divides. Monomials are a Gröbner basis, so this is a normal form."""
        ring, divisors = self.ring(), self.ring()(_polynomial(other))
        if self.empty() or not divisors:
            return self
        return BooleSet(ring(GroebnerBasis._of_divisors(ring, "lex", divisors.monomials()).reduce(self._polynomial)))

    def _ordered(self) -> list[tuple[int, ...]]:
        """The terms in the lexicographic order of their variables' levels."""
        terms, level = self._polynomial._terms(), self.ring()._level
        if "degrevlex" in self.ring()._order:
            terms = [tuple(sorted(term, key=level)) for term in terms]
            terms.sort(key=lambda term: [-level(i) for i in term], reverse=True)
        return terms

    def __iter__(self) -> Iterator[BooleanMonomial]:
        return map(self.ring()._monomial, self._ordered())

    def __len__(self) -> int:
        return len(self._polynomial)

    def __contains__(self, monomial: Any) -> bool:
        return monomial in self._polynomial

    def __eq__(self, other: object) -> bool:
        return self._polynomial == other._polynomial if isinstance(other, BooleSet) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._polynomial)

    def __repr__(self) -> str:
        labels = self.ring()._labels
        return "{" + ", ".join("{" + ",".join(labels[i] for i in term) + "}" for term in self._ordered()) + "}"

    def __reduce__(self) -> tuple[Any, ...]:
        return BooleSet, (self._polynomial,)

    def _to_sage(self) -> Any:
        return to_sage(self._polynomial).set()

    def _specimen(self) -> BooleSet:
        return BooleSet(self.ring())

    def set(self) -> BooleSet:
        return self


@reads("BooleSet")
def _set_from_sage(twin: Any) -> Any:
    polynomial = from_sage(twin.ring()(twin))
    return BooleSet(polynomial) if isinstance(polynomial, _Element) else twin
