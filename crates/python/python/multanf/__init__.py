"""Fast products of Boolean functions in algebraic normal form.

>>> Anf("x0 + 1") * Anf("x0 + x1")
x0*x1 + x1

Bad input raises ValueError, and a result too large for memory raises MemoryError.
"""

from collections.abc import Sequence as _Sequence

from ._multanf import (
    Anf,
    Basis,
    GroebnerBasis,
    Immunity,
    Matrix,
    Ring,
    Sbox,
    SboxDegrees,
    Zeros,
    absolute_indicator,
    algebraic_immunity,
    annihilators,
    autocorrelation,
    available_kernels,
    coefficient_matrix,
    configure,
    correlation_immunity,
    count_zeros,
    dimacs,
    eliminate,
    interreduce,
    kernel_name,
    linear_structures,
    macaulay,
    mul,
    mul_batch,
    mul_in_place,
    nonlinearity,
    parse,
    resiliency,
    sbox_coordinates,
    sbox_degrees,
    solve,
    transform,
    transform_batch,
    transform_values,
    variables,
    walsh_spectrum,
    weight,
)
from ._multanf import __version__ as __version__
from ._multanf import _restore as _restore

_Sequence.register(GroebnerBasis)

__all__ = [
    "Anf",
    "Basis",
    "GroebnerBasis",
    "Immunity",
    "Matrix",
    "Ring",
    "Sbox",
    "SboxDegrees",
    "Zeros",
    "absolute_indicator",
    "algebraic_immunity",
    "annihilators",
    "autocorrelation",
    "available_kernels",
    "coefficient_matrix",
    "configure",
    "correlation_immunity",
    "count_zeros",
    "dimacs",
    "eliminate",
    "interreduce",
    "kernel_name",
    "linear_structures",
    "macaulay",
    "mul",
    "mul_batch",
    "mul_in_place",
    "nonlinearity",
    "parse",
    "resiliency",
    "sbox_coordinates",
    "sbox_degrees",
    "solve",
    "transform",
    "transform_batch",
    "transform_values",
    "variables",
    "walsh_spectrum",
    "weight",
]
