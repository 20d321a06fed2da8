"""Fast products of Boolean functions in algebraic normal form.

>>> Anf("x0 + 1") * Anf("x0 + x1")
x0*x1 + x1

Bad input raises ValueError, and a result too large for memory raises MemoryError.
"""

from ._multanf import (
    Anf,
    Immunity,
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
    kernel_name,
    linear_structures,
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
    variables,
    walsh_spectrum,
    weight,
)
from ._multanf import __version__ as __version__
from ._multanf import _restore as _restore

__all__ = [
    "Anf",
    "Immunity",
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
    "kernel_name",
    "linear_structures",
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
    "variables",
    "walsh_spectrum",
    "weight",
]
