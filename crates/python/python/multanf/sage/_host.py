"""Sage itself, where the script has loaded it."""

import importlib
import sys
from functools import cache
from typing import Any

# A name means what it does in the first of these that is loaded and has it, and otherwise what it does at home.
_NAMESPACES = ("sage.all", "passagemath_modules", "passagemath_brial")
_PBORI = "rings.polynomial.pbori"
_HOMES = {
    "arith.misc": "binomial",
    "crypto.boolean_function": "BooleanFunction",
    "crypto.sbox": "SBox",
    "matrix.constructor": "matrix",
    "matrix.matrix_space": "MatrixSpace",
    "matrix.special": "block_matrix column_matrix diagonal_matrix identity_matrix ones_matrix "
    "random_matrix zero_matrix",
    "misc.misc_c": "prod",
    "misc.randstate": "current_randstate set_random_seed",
    "modules.free_module": "FreeModule VectorSpace",
    "modules.free_module_element": "random_vector vector zero_vector",
    "rings.finite_rings.finite_field_constructor": "GF",
    "rings.ideal": "Ideal",
    "rings.infinity": "Infinity",
    "rings.integer": "Integer",
    "rings.integer_ring": "ZZ",
    "rings.polynomial.multi_polynomial_sequence": "PolynomialSequence",
    "rings.polynomial.polynomial_ring_constructor": "BooleanPolynomialRing_constructor",
    "rings.polynomial.term_order": "TermOrder",
    "rings.rational_field": "QQ",
    "structure.sequence": "Sequence",
    f"{_PBORI}.blocks": "declare_ring",
    f"{_PBORI}.pbori": "BooleanPolynomialIdeal BooleanPolynomialVector",
}
_HOME_OF = {name: f"sage.{home}" for home, names in _HOMES.items() for name in names.split()}


class NeedsSage(NotImplementedError):
    """What multanf leaves to Sage was asked for without it."""

    def __init__(self, what: str) -> None:
        super().__init__(f"{what} needs Sage: import Sage first, or run the script in it")

    def __reduce__(self) -> tuple[Any, ...]:
        return NotImplementedError, self.args


def is_inside() -> bool:
    return sys.modules.get("sage") is not None and "sage.structure.element" in sys.modules


@cache
def _find(name: str) -> Any:
    for namespace in filter(None, map(sys.modules.get, _NAMESPACES)):
        if hasattr(namespace, name):
            return getattr(namespace, name)
    return getattr(importlib.import_module(_HOME_OF[name]), name)


def sages(name: str, purpose: str = "") -> Any:
    """Sage's own function or class of a name."""
    if not is_inside():
        raise NeedsSage(purpose or name)
    return _find(name)


@cache
def is_sages(kind: type) -> bool:
    return str(kind.__module__).startswith("sage.")


@cache
def ancestors(kind: type) -> tuple[str, ...]:
    """The names of a class of Sage's and its bases, by which it is recognised with no import."""
    return tuple(base.__name__ for base in kind.__mro__) if is_sages(kind) else ()


def is_a(value: object, name: str) -> bool:
    kind: type = type(value)
    return name in ancestors(kind)
