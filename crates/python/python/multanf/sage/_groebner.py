"""Reduced Gröbner bases where they are easy: of a linear system, and of one with few zeros.

A Boolean ideal is all the polynomials that vanish on its zeros. So its basis is that of those points.
"""

import itertools
from collections import deque
from collections.abc import Iterable
from typing import Any

from .._multanf import GroebnerBasis, Ring, interreduce, solve
from ._bridge import call_sages
from ._host import NeedsSage, is_inside

MOST_ZEROS = 2048
# The variables that a search may have to go through. Beyond the first number, Sage may well be faster.
MOST_SEARCHED_INSIDE, MOST_SEARCHED_ALONE = 28, 44
ADVICE = "; multanf.solve finds the zeros of a system with no basis"

# The latest bases that were computed here, by which reducing has only one result.
_KNOWN: deque[frozenset[Any]] = deque(maxlen=64)


def echelon(ring: Any, system: list[Any]) -> list[Any]:
    """The reduced basis of the span, in the ring's order."""
    matrix, monomials = ring._coefficients(system)
    basis: list[Any] = ring._combinations(matrix.echelon(), [monomials])
    return basis


def zeros(ring: Any, system: list[Any], used: list[int]) -> Iterable[tuple[int, ...]] | None:
    """The zeros in some variables, which include the system's, unless the search may be too long."""
    if not used:
        return [] if any(system) else [()]
    names, equations = ring.variable_names(), interreduce(system)
    open_variables = len(used) - sum(p.deg() == 1 for p in equations)
    is_linear = all(p.deg() <= 1 for p in equations)
    if not is_linear and open_variables > (MOST_SEARCHED_INSIDE if is_inside() else MOST_SEARCHED_ALONE):
        return None
    return solve(equations, Ring([names[i] for i in used]))


def _vanishing(ring: Any, used: list[int], points: list[tuple[int, ...]]) -> list[Any]:
    names = ring.variable_names()
    return list(map(ring, GroebnerBasis.of_points([names[i] for i in used], points, ring._order)))


def reduced_basis(ring: Any, system: list[Any]) -> list[Any] | None:
    """From the highest leading monomial, or None if it is not easy."""
    if all(p.deg() <= 1 for p in system):
        basis = echelon(ring, system)
        return basis[-1:] if basis and basis[-1].is_one() else basis
    used = sorted({i for p in system for i in p.iterindex()})
    found = zeros(ring, system, used)
    if found is None or len(points := list(itertools.islice(found, MOST_ZEROS + 1))) > MOST_ZEROS:
        return None
    basis = _vanishing(ring, used, points)
    _KNOWN.append(frozenset((ring, p) for p in basis))
    return basis


def _is_basis(ring: Any, system: list[Any]) -> bool:
    leads = [p.lm() for p in system]
    if all(lead.deg() == 1 for lead in leads) and len(set(leads)) == len(leads):
        return True
    return all(len(p) == 1 for p in system) or frozenset((ring, p) for p in system) in _KNOWN


def normal_form(polynomial: Any, by: Iterable[Any], is_basis: bool = False) -> Any:
    """By polynomials that are no basis, the result depends on the order of the steps, so that is left to Sage."""
    ring = polynomial.ring()
    system = [p for p in map(ring, by) if p]
    if not (is_basis or _is_basis(ring, system)):
        if not is_inside():
            raise NeedsSage("reduce, by polynomials that are not known to be a Gröbner basis,", ADVICE)
        return call_sages(polynomial, "reduce", system)
    rules = sorted(((p.lm(), p) for p in system), reverse=True)
    while True:
        before = polynomial
        for lead, p in rules:
            if quotient := polynomial / lead:
                polynomial += quotient * p
        if polynomial is before:
            return polynomial
