"""What `Anf.variables` and `Anf.monomials` give: strings and tuples that also act as polynomials of their ring.

Only `+` with another string or tuple keeps its usual meaning, as in `name + "_new"`.
"""

import warnings
from collections.abc import Callable
from typing import Any

from ._multanf import Anf


def _as_polynomial(method: str) -> Callable[..., Any]:
    return lambda self, *others: getattr(Anf(self), method)(*others)


class _Item:
    __slots__ = ()
    # NumPy's integers then leave an operator to the item, and its arrays do not.
    __array_priority__ = -1.0

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or not hasattr(Anf, name):
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        return getattr(Anf(self), name)

    def _plus(self, other: Any, base: Any) -> Any:
        if not isinstance(other, base):
            return Anf(self).__add__(other)
        if isinstance(other, _Item):
            warnings.warn(f"+ joins these as a {base.__name__}; Anf(a) + b is their sum", stacklevel=3)
        return base.__add__(self, other)

    __radd__ = __sub__ = __rsub__ = _as_polynomial("__add__")
    __mul__ = __rmul__ = _as_polynomial("__mul__")
    __xor__ = __rxor__ = _as_polynomial("__xor__")
    __and__ = __rand__ = _as_polynomial("__and__")
    __or__ = __ror__ = _as_polynomial("__or__")
    __truediv__ = _as_polynomial("__truediv__")
    __pow__ = _as_polynomial("__pow__")
    __neg__ = _as_polynomial("__neg__")
    __invert__ = _as_polynomial("__invert__")


class Variable(_Item, str):
    """A variable's name."""

    __slots__ = ("_one",)
    _one: Anf

    def __add__(self, other: Any) -> Any:
        return self._plus(other, str)

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


class BracketedVariable(Variable):
    """A name such as `x(3)`, which is the variable `x3`. It hashes as that polynomial does."""

    __slots__ = ()

    def __hash__(self) -> int:
        return hash(Anf(self))


class Monomial(_Item, tuple[str, ...]):
    """The names of a monomial's variables."""

    __slots__ = ()

    @property
    def _one(self) -> Anf | None:
        return getattr(self[0], "_one", None) if self else None

    def __add__(self, other: Any) -> Any:
        return self._plus(other, tuple)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


# The monomial 1 has no variable to keep its ring, so it has room for that itself.
One: Any = type("Monomial", (Monomial,), {"_one": None})
