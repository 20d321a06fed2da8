"""Sage's operations on lists of one ring's polynomials, on the library's Gröbner bases and solver."""

import itertools
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from .._multanf import BooleanPolynomial, GroebnerBasis, solve
from ._bridge import call_sages
from ._host import is_inside
from ._numbers import Bit, bits
from ._rings import BooleanPolynomialRing

System = list[BooleanPolynomial]


def indices(system: Iterable[BooleanPolynomial]) -> list[int]:
    """The variables that occur, in ascending order."""
    return sorted({i for p in system for i in p.iterindex()})


def divisors(ring: BooleanPolynomialRing, given: Iterable[Any]) -> tuple[GroebnerBasis, bool]:
    """Some polynomials, indexed to divide by, and whether they are a Gröbner basis."""
    system = list(given)
    for known, indexed, is_basis in list(ring._divisors):
        if known == system:
            return indexed, is_basis
    indexed = GroebnerBasis._of_divisors(ring, ring._order, [p for p in map(ring, system) if p])
    ring._divisors.appendleft((system, indexed, is_basis := indexed._is_groebner()))
    return indexed, is_basis


def warn_of_choice(result: str) -> None:
    message = f"these polynomials are no Gröbner basis, so {result} is not unique, and Sage may choose another"
    warnings.warn(message, stacklevel=4)


def remainder(p: BooleanPolynomial, by: Iterable[Any]) -> BooleanPolynomial:
    """The remainder of a division. Where that depends on the order of the steps, Sage chooses it if it is there."""
    ring, system = p.ring(), list(by)
    indexed, is_basis = divisors(ring, system)
    found = ring(indexed.reduce(p))
    if not (is_basis or len(indexed) == 1 or found == p):
        if is_inside():
            return ring(call_sages(p, "reduce", [q for q in map(ring, system) if q]))
        warn_of_choice("the remainder")
    return found


def interreduced(ring: BooleanPolynomialRing, system: System) -> System:
    """Divides each polynomial by the others until no leading term divides another term."""
    before = None
    while system != before:
        before, system = system, []
        for p in sorted(filter(None, before), key=BooleanPolynomial.lm):
            if rest := ring(GroebnerBasis._of_divisors(ring, ring._order, system).reduce(p)):
                system.append(rest)
    return system[::-1]


def _first(p: BooleanPolynomial) -> BooleanPolynomial:
    """The variable of the lowest level."""
    return p.ring().gen(next(p.iterindex()))


def _substituted(p: BooleanPolynomial, values: dict[int, BooleanPolynomial]) -> BooleanPolynomial:
    return p.ring()(p.subs({p.ring().gen(i): values[i] for i in p.iterindex() if i in values}))


def without_variables(
    ring: BooleanPolynomialRing, system: System, is_chosen: Callable[[BooleanPolynomial, BooleanPolynomial], bool]
) -> tuple[System, System]:
    """Solves the chosen equations for their first variables, and substitutes those, for as long as there are any.

    `is_chosen` is given each equation and its first variable. It returns the other equations and the solved ones.
    """
    solved: System = []
    # On linear polynomials, this order leads with the variable of the lowest level.
    order = ring._order.replace("degneglex", "deglex").replace("degrevlex", "degneglex")
    while any(flags := [p.deg() > 0 and is_chosen(p, _first(p)) for p in system]):
        chosen = list(itertools.compress(system, flags))
        if all(p.deg() == 1 for p in chosen):
            chosen, rest = list(map(ring, GroebnerBasis(chosen, order))), []
        else:
            firsts = {_first(p).index(): p for p in reversed(chosen)}
            rest = [p for p in chosen if firsts[_first(p).index()] is not p]
            chosen = sorted(firsts.values(), key=lambda p: ring._level(_first(p).index()))
        if chosen[0].is_one():
            return chosen, []
        values: dict[int, BooleanPolynomial] = {}
        for p in reversed(chosen):
            values[_first(p).index()] = _substituted(p + _first(p), values)
        rest += [p for p, flag in zip(system, flags, strict=True) if not flag]
        system, solved = [q for p in rest if (q := _substituted(p, values))], solved + chosen
    return system, solved


class Solution(dict[Any, Bit]):
    """Values by variable. A variable's name stands for it too."""

    def _key(self, key: Any) -> Any:
        return next((own for own in self if str(own) == key), key) if isinstance(key, str) else key


def _by_name_too(name: str) -> Callable[..., Any]:
    return lambda self, key, *more: getattr(dict, name)(self, self._key(key), *more)


for _name in ("__getitem__", "__setitem__", "__delitem__", "__contains__", "get", "pop", "setdefault"):
    setattr(Solution, _name, _by_name_too(_name))


def as_solutions(variables: Iterable[Any], zeros: Iterable[tuple[int, ...]]) -> list[Solution]:
    """Each zero of a ring as the values of some of its variables."""
    places, values = [(variable, variable.index()) for variable in variables], bits()
    return [Solution((variable, values[zero[i]]) for variable, i in places) for zero in zeros]


def solutions(
    ring: BooleanPolynomialRing, system: System, n: int | None, search: Any, eliminates: bool
) -> list[Solution]:
    """Solves as Sage does. The limit `n` counts the solutions of the equations that are not linear, and each of those
    comes with all the values of the variables that are left free. Over 16 of those count towards the limit."""
    core, solved = without_variables(ring, system, lambda p, _: eliminates and p.deg() == 1)
    kept, eliminated = indices(core), sorted(_first(p).index() for p in solved)
    free = sorted(set(range(ring.ngens())).difference(kept, eliminated))
    zeros: Iterator[tuple[int, ...]]
    if n is not None and eliminates and kept and 0 < len(free) <= 16:
        pinned = itertools.islice(solve(system + [ring.gen(i) for i in free], ring, search=search), n)
        zeros = (zero for own in pinned for zero in solve(solved + [ring.gen(i) + own[i] for i in kept], ring))
    else:
        zeros = itertools.islice(solve(system, ring, search=search), n)
    return as_solutions(
        [*sorted(map(ring.variable, kept), reverse=True), *map(ring.variable, free + eliminated)], zeros
    )
