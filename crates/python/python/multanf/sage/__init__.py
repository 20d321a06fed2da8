"""Sage's Boolean polynomials, on multanf. `from multanf.sage import *` is the only line that a script needs.

What multanf lacks goes to Sage if the script has loaded that, and is otherwise an error that says so.

>>> a, b = BooleanPolynomialRing(2, "a, b").gens()
>>> (a + 1) * (a + b)
a*b + b
"""

from typing import TYPE_CHECKING

from .._multanf import BooleanMonomial, BooleanPolynomial
from . import _hooks, _host, _numbers
from . import sat as sat
from ._bridge import from_sage as from_sage
from ._bridge import to_sage as to_sage
from ._constructors import (
    MatrixSpace,
    VectorSpace,
    block_matrix,
    column_matrix,
    diagonal_matrix,
    identity_matrix,
    matrix,
    ones_matrix,
    random_matrix,
    random_vector,
    vector,
    zero_matrix,
    zero_vector,
)
from ._functions import BooleanFunction, random_boolean_function
from ._ideals import Ideal, groebner_basis
from ._numbers import GF, QQ, ZZ, Infinity, Integer, binomial, prod, set_random_seed
from ._orders import TermOrder
from ._polybori import Monomial, Polynomial, Variable, if_then_else, top_index
from ._polynomials import BooleanPolynomialVector, add_up_polynomials, substitute_variables
from ._polynomials import MonomialMonoid as BooleanMonomialMonoid
from ._rings import Block, BooleanPolynomialRing, declare_ring
from ._sboxes import SBox
from ._sequences import PolynomialSequence, Sequence
from ._sets import BooleSet

if _numbers.INSIDE and not TYPE_CHECKING:
    _hooks.install()
    GF, Integer, binomial, prod = map(_host.sages, ["GF", "Integer", "binomial", "prod"])  # noqa: F811
    TermOrder, set_random_seed = map(_host.sages, ["TermOrder", "set_random_seed"])  # noqa: F811

FiniteField, Matrix, ideal, oo = GF, matrix, Ideal, Infinity

__all__ = [
    "GF",
    "QQ",
    "ZZ",
    "Block",
    "BooleSet",
    "BooleanFunction",
    "BooleanMonomial",
    "BooleanMonomialMonoid",
    "BooleanPolynomial",
    "BooleanPolynomialRing",
    "BooleanPolynomialVector",
    "FiniteField",
    "Ideal",
    "Integer",
    "Matrix",
    "MatrixSpace",
    "SBox",
    "Sequence",
    "VectorSpace",
    "add_up_polynomials",
    "binomial",
    "block_matrix",
    "column_matrix",
    "declare_ring",
    "diagonal_matrix",
    "ideal",
    "identity_matrix",
    "matrix",
    "ones_matrix",
    "prod",
    "random_boolean_function",
    "random_matrix",
    "random_vector",
    "substitute_variables",
    "vector",
    "zero_matrix",
    "zero_vector",
    "Infinity",
    "Monomial",
    "Polynomial",
    "PolynomialSequence",
    "TermOrder",
    "Variable",
    "groebner_basis",
    "if_then_else",
    "oo",
    "set_random_seed",
    "top_index",
]
