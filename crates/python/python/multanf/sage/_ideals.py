"""The functions that take a system in any form, ours or Sage's, and give its ideal or its basis."""

from __future__ import annotations

from typing import Any

from .._multanf import BooleanPolynomial, _Element
from ._bridge import from_sage, pass_on
from ._host import is_a, sages
from ._rings import BooleanPolynomialRing, _flattened
from ._sequences import BooleanPolynomialIdeal, Sequence, _ring_of


def Ideal(*arguments: Any, **named: Any) -> Any:
    """The ideal of some Boolean polynomials, which may follow their ring. Any other is Sage's."""
    if arguments and isinstance(arguments[0], BooleanPolynomialRing):
        return arguments[0].ideal(*arguments[1:])
    is_listed = len(arguments) == 1 and isinstance(arguments[0], list | tuple | set | BooleanPolynomialIdeal)
    given = arguments[0] if is_listed else arguments
    if isinstance(given, BooleanPolynomialIdeal) or any(isinstance(p, _Element) for p in given):
        return Sequence(given).ideal()
    return pass_on(sages("Ideal", "an ideal of anything but Boolean polynomials"), *arguments, **named)


def groebner_basis(system: Any, **options: Any) -> list[BooleanPolynomial]:
    """The reduced basis of an ideal, a sequence or a list, under its ring's order. The options are an ideal's.

    The polynomials may be Sage's own, and then so are those of the result. If they are not Boolean, Sage does the work.
    """
    given = _flattened(system)
    ours = from_sage(given)
    ring, basis = _ring_of(ours), given
    if ring is not None:
        basis = ring.ideal(ours).groebner_basis(**options)
        twin = next((p.ring() for p in given if is_a(p, "BooleanPolynomial") and ring == p.ring()), None)
        if twin is not None:
            parts = ring._parts_of(twin)
            basis = sages("PolynomialSequence")(twin, [p._built(*parts) for p in basis], immutable=True)
    elif given:
        basis = sages("Ideal", "the basis of anything but Boolean polynomials")(given).groebner_basis(**options)
    return list(basis) if type(system) in (list, tuple) else basis
