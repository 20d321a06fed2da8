"""What Sage has in `sage.sat.boolean_polynomials`, on multanf's own SAT method."""

import itertools
from collections.abc import Iterator
from typing import Any, Literal

from .. import _multanf as core
from ._groebner import System, indices
from ._numbers import Bit, Infinity, bits
from ._sequences import PolynomialSequence


def _projections(system: System, targets: list[int], fixed: int = 0) -> Iterator[tuple[int, ...]]:
    """One zero for each value that the targets can have. The first `fixed` of them have only one."""
    ring = system[0].ring()
    for zero in itertools.islice(core.solve(system, ring, search="sat"), 1):
        yield zero
        same = [ring.gen(i) + zero[i] for i in targets]
        for place in range(fixed, len(targets)):
            yield from _projections([*system, *same[fixed:place], same[place] + 1], targets, place + 1)


def solve(
    F: Any, converter: Any = None, solver: Any = None, n: Any = 1, target_variables: Any = None, **options: Any
) -> list[dict[core.BooleanMonomial, Bit]] | Literal[False]:
    """Up to `n` solutions of a list, a sequence or an ideal, or False if there is none.

    Each gives values to the `target_variables`, by default those that occur. `n` may be None or Infinity. The other
    arguments only tune Sage's solvers, and are ignored.
    """
    system = PolynomialSequence(F)
    ring, used = system.ring(), indices(system)
    targets = used if target_variables is None else indices(map(ring, target_variables))
    if set(targets).issuperset(used):
        unused = map(ring.gen, set(range(ring.ngens())).difference(targets))
        zeros: Iterator[tuple[int, ...]] = core.solve([*system, *unused], ring, search="sat")
    else:
        zeros = _projections(list(system), targets)
    variables = sorted(map(ring.variable, targets))
    wanted = itertools.islice(zeros, None if n in (None, Infinity) else int(n))
    return [{variable: bits()[zero[variable.index()]] for variable in variables} for zero in wanted] or False
