"""PolyBoRi's own ways to make variables, monomials, polynomials and sets."""

import math
from typing import Any

from .._multanf import BooleanMonomial, BooleanPolynomial, _Element
from ._bridge import from_sage
from ._host import is_a
from ._polynomials import MonomialMonoid, _checked
from ._rings import BooleanPolynomialRing
from ._sets import BooleSet


def Variable(arg: Any = 0, ring: Any = None) -> BooleanMonomial:
    """Variable number `arg` of a ring, as a monomial. A ring alone gives its first."""
    arg, ring = from_sage((arg, ring) if ring is not None else (0, arg))
    if not isinstance(ring, BooleanPolynomialRing):
        raise TypeError("Variable takes an index and a ring")
    return ring.variable(arg)


def Monomial(arg: Any) -> BooleanMonomial:
    """The monomial 1 of a ring, a polynomial of one term as a monomial, or the product of a list of those."""
    arg = from_sage(arg)
    if isinstance(arg, BooleanPolynomialRing):
        return arg._monomial([])
    product = _checked(arg if isinstance(arg, _Element) else math.prod(arg))
    return MonomialMonoid(product.ring())(product)


class _Polynomial:
    """Makes the polynomial of a monomial or a set, or of a constant and its ring."""

    def __call__(self, arg: Any, ring: Any = None) -> BooleanPolynomial:
        arg = from_sage(arg)
        return _checked(arg if ring is None or isinstance(arg, _Element | BooleSet) else ring(arg))

    def __instancecheck__(self, value: object) -> bool:
        """Sage has a class of this name too, for polynomials in one variable, which a script may test for."""
        return is_a(value, "Polynomial")

    def lead(self, x: _Element) -> _Element:
        return x.lm()


Polynomial = _Polynomial()


def top_index(s: Any) -> int:
    """The index of the first variable of a polynomial, a monomial or a set. A constant raises ValueError."""
    return _checked(s).vars_as_monomial().index()


def if_then_else(root: Any, a: Any, b: Any) -> BooleSet:
    """The set of the terms of `root * a + b`. The variable `root` must come before all those of `a` and `b`."""
    a, b = _checked(a), _checked(b)
    ring = b.ring()
    variable = ring.gen(MonomialMonoid(ring)(root) if isinstance(from_sage(root), _Element) else root)
    if any(p.deg() > 0 and ring._level(top_index(p)) <= ring._level(variable.index()) for p in (a, b)):
        raise IndexError("the root must come before the variables of both branches")
    return BooleSet(variable * a + b)
