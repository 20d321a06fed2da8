"""What `Anf.variables` and `Anf.monomials` give: strings and tuples that also act as polynomials.

Where a string or a tuple has a meaning for an operator, as in `name + "_new"`, that meaning stands.
"""

from typing import Any, SupportsIndex

from ._multanf import Anf


class _Item:
    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or not hasattr(Anf, name):
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        return getattr(Anf(self), name)

    def __radd__(self, other: Any) -> Any:
        return Anf(self).__add__(other)

    def __mul__(self, other: Any) -> Any:
        return super().__mul__(other) if isinstance(other, SupportsIndex) else Anf(self) * other  # type: ignore[misc]

    def __truediv__(self, other: Any) -> Any:
        return Anf(self) / other


class Variable(_Item, str):
    """A variable's name."""

    __slots__ = ()

    def __add__(self, other: Any) -> Any:
        return str.__add__(self, other) if isinstance(other, str) else self.__radd__(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


class Monomial(_Item, tuple[str, ...]):
    """The names of a monomial's variables."""

    __slots__ = ()

    def __add__(self, other: Any) -> Any:
        return tuple.__add__(self, other) if isinstance(other, tuple) else self.__radd__(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)
