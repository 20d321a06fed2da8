"""Written against release 2. Never edit this to make it pass."""

import gzip
import pickle
import warnings
from pathlib import Path

import multanf
import numpy as np
from multanf import Anf, Ring, Sbox

DATA = Path(__file__).parent / "data"

R = Ring(vars="k0, k1, v0, v1")
k0, k1, v0, v1 = R.gens()
assert list(R) == [R.gen(index=i) for i in range(R.ngens())] and len(R) == 4 and repr(R) == "Ring('k0, k1, v0, v1')"
assert Ring(2, names="y").variable_names() == ("y0", "y1") and len({Ring(2), Ring(["x0", "x1"])}) == 1
assert (R.zero(), R.one(), R("v0*k0"), Anf(vars=R)) == (0, 1, k0 * v0, 0)

z = k0 * v0 * v1 + k1 * v0 + v0 * v1
assert z.ring() == z.parent() == R and (len(z), z.deg(), z.degree(k1), z.nvariables()) == (3, 3, 1, 4)
assert z / (v0 * v1) == z.derivative("v0", v1) == k0 + 1 and z.lm() == z.lt() == z.lead() == z.graded_part(3)
assert list(z) == [k0 * v0 * v1, k1 * v0, v0 * v1] and k1 * v0 in z and ("v0", "v1") in z and 1 not in z
assert (z.monomial_coefficient(k1 * v0), z.constant_coefficient()) == (1, 0)
assert not (z.is_constant() or z.is_zero() or z.is_one()) and len(z.truth_table()) == 16
assert str(z(k1, k0, 1, v1)) == "k0 + k1*v1 + v1" and z(v0=0) == 0 and z.subs({v0: 1}, v1=0) == k1
assert (k0 ^ k1, k0 & k1, k0 | k1, ~k0, 1 ^ k0) == (k0 + k1, k0 * k1, k0 * k1 + k0 + k1, k0 + 1, k0 + 1)
assert z.mul(other=k0 + 1, max_degree=2) == k1 * v0 + v0 * v1
assert z.evaluate_many([[0, 1, 1, 0], [0, 0, 0, 0]]).tolist() == z.evaluate_many(np.array([6, 0])).tolist() == [1, 0]
assert Anf.from_monomials(monomials=[(0, 2), ("k1",), ()], vars=R) == k0 * v0 + k1 + 1

name, monomial = z.variables()[0], z.monomials()[1]
assert isinstance(name, str) and name == "k0" and name == k0 and name + "_new" == "k0_new" and {k0: 1}[name]
assert isinstance(monomial, tuple) and monomial == ("k1", "v0") and monomial == k1 * v0 and monomial in {("k1", "v0")}
assert monomial + ("a",) == ("k1", "v0", "a") and name * monomial == k0 * k1 * v0 and z / monomial == 1
assert name + 1 == k0 + 1 and monomial.degree() == 2 and "*".join(monomial) == "k1*v0"

matrix, columns = multanf.coefficient_matrix(system=["a*b + 1", "a + 1"])
assert matrix.tolist() == [[1, 0, 1], [0, 1, 1]] and matrix.dtype == np.uint8 and str(columns) == "[a*b, a, 1]"
zeros = multanf.solve(system=["a*b + c", "a + 1"], vars=None)
assert isinstance(zeros, multanf.Zeros) and zeros.ring() == Ring("a, b, c") and list(zeros) == [(1, 0, 0), (1, 1, 1)]
assert multanf.count_zeros("x0*x1 + x2*x3", vars=100) == 10 << 96
assert multanf.parse(gzip.compress(b"p cnf 2 1\nx 1 2 0\n"), dialect="wdsat") == [Anf("x1 + x2 + 1")]
with warnings.catch_warnings(record=True) as notes:
    warnings.simplefilter("always")
    Anf("x_1 + x1")
assert [note.category for note in notes] == [UserWarning]

f = Anf("x0*x1 + x2 + x3")
assert (multanf.correlation_immunity(f), multanf.resiliency(f=f, vars=4), multanf.absolute_indicator(f)) == (1, 1, 16)
assert multanf.linear_structures(f) == [4, 8] and multanf.autocorrelation(f)[4] == -16

box = Sbox(table="C56B90AD3EF84712", outputs=4)
assert (box.inputs, box.outputs, box.is_permutation(), str(box.component(1))) == (4, 4, True, "x0 + x1*x2 + x2 + x3")
assert (box.differential_uniformity(), box.linearity(bound=4), box.boomerang_uniformity(progress=float)) == (
    4,
    None,
    16,
)
assert (box.nonlinearity(), box.differential_branch_number(), box.linear_branch_number()) == (4, 3, 2)
for table in box.difference_table(), box.linear_table(), box.boomerang_table():
    assert (table.shape, table.dtype, table[0, 0]) == ((16, 16), np.int32, 16)

stored = pickle.loads((DATA / "objects.pickle").read_bytes())
assert len(stored["polynomials"]) == 10
for polynomial, text, names, table in stored["polynomials"]:
    assert str(polynomial) == text and polynomial.ring().variable_names() == names
    assert table is None or polynomial.truth_table(base="hex") == table
assert (stored["ring"], stored["sbox"], stored["degrees"]) == (R, box, multanf.SboxDegrees(3, 2, 4))
assert stored["immunity"].degree == 2 and stored["items"] == ["k0", ("k1", "v0")]

multanf.configure(method="bounded")
assert (k0 + 1) * (k0 + k1) == k0 * k1 + k1
