"""Written against release 3. Never edit this to make it pass."""

import pickle
from pathlib import Path

import multanf
import numpy as np
from multanf import Anf, Basis, Matrix, sage

DATA = Path(__file__).parent / "data"

a, one = Matrix(rows=[[1, 1, 0], [0, 1, 1], [1, 0, 1]]), Matrix.identity(size=3)
assert Matrix.from_words(words=a.words(), columns=3) == a == a @ one + Matrix.zero(rows=3, columns=3)
assert (a.shape, len(a), a[0, 1], a[1].tolist()) == ((3, 3), 3, 1, [0, 1, 1]) and (np.array(a) == a.to_array()).all()
assert (a.rank(), a.pivots(), a.kernel()) == (2, [0, 1], Matrix([[1, 1, 1]]))
assert a.echelon(reduced=True, progress=lambda _: None) == Matrix([[1, 0, 1], [0, 1, 1]])
assert a.solve(b=[1, 1, 0]).tolist() == [0, 1, 0] and a.solve(one) is None
assert (a + one).inverse() == (a + one).transpose()
assert (a @ [1, 0, 0]).tolist() == [1, 0, 1] and ([1, 0, 0] @ a).tolist() == [1, 1, 0]
one[0, 1], one[1] = 1, [0, 1, 1]
basis = Basis(columns=3)
assert basis.insert(row=one[0]) and basis.extend(rows=a) == 1 and one[1] in basis and not basis.is_full()
assert (basis.rank(), basis.pivots(), basis.matrix()) == (2, [0, 1], a.echelon())
assert basis.reduce(row=[1, 0, 0]).tolist() == [0, 0, 1]

system = ["a*b + c + 1", "a*b + a"]
rows, columns = multanf.macaulay(system=system, degree=3)
assert (rows.shape, str(columns[0]), str(multanf.interreduce(system=system)[1])) == ((8, 8), "a*b*c", "a + c + 1")
assert multanf.count_zeros(system, search="exhaustive", memory=1 << 20) == 3
assert len(list(multanf.solve(system, vars=None, search="crossbred", memory=None))) == 3
assert "x1 2 3 0" in multanf.dimacs(["a*b", "a + b + c + 1"], vars=None, xor=True)

words, values = np.array([0b1110], dtype=np.uint64), np.array([2, 0, 3, 1], dtype=np.uint8)
multanf.transform(words, 2, among=[0])
multanf.transform_values(values=values, among=None)
assert (words.tolist(), values.tolist()) == ([0b0110], [2, 2, 1, 0])
p = Anf("k*u*v + k*u + v")
assert p.degree(among="u,v") == 2 and p.graded_part(1, among=["u", "v"]) == Anf("k*u + v")
assert p.coefficients(among="u,v")[Anf("u*v")] == Anf("k")
assert p.mul(Anf("u"), min_degree=2, among="u,v") == Anf("k*u*v + u*v")
assert Anf.from_truth_table(".i 1\n.o 1\n1 -\n.e\n", dont_care=0) == 0
multanf.configure(method="hot")
multanf.configure(method="auto")

R = sage.BooleanPolynomialRing(3, "x", order="deglex")
x0, x1, x2 = R.gens()
f, m = x1 * x2 + x0, sage.matrix(sage.GF(2), [[1, 1], [0, 1]])
assert (str(f), f.lm(), f.degree(), f.subs({x0: 1}), f(1, 1, 1)) == ("x1*x2 + x0", x1 * x2, 2, x1 * x2 + 1, 0)
assert R(Anf(f)) == f == sage.add_up_polynomials(sage.BooleanPolynomialVector([x0, x1 * x2]), R.zero())
assert isinstance(f, sage.BooleanPolynomial) and isinstance(f.monomials()[0], sage.BooleanMonomial)
assert str(m * sage.vector(R, [x0, x1 * x2])) == "(x1*x2 + x0, x1*x2)" and m.rank() == 2
assert m * m == sage.identity_matrix(sage.GF(2), 2) and sage.prod([x0, x1]) == x0 * x1
ideal = R.ideal(x0 * x1 + x2, x0 + 1)
assert str(ideal.groebner_basis()) == "[x0 + 1, x1 + x2]" and ideal.reduce(x1) == x2 and len(ideal.variety()) == 2
assert len(sage.Sequence([f, x0]).coefficients_monomials()[1]) == 2
assert sage.BooleanFunction(f).nonlinearity() == 2 and sage.SBox([0, 1, 3, 2]).differential_uniformity() == 4

with open(DATA / "objects.pickle", "rb") as file:
    stored = pickle.load(file)
assert stored["matrices"] == [a, Matrix.identity(70), Matrix.zero(0, 5)]
assert stored["ring"] is R and stored["polynomials"] == [f, R.zero(), R.one()] and stored["monomial"] == f.lm()
assert [str(p) for p in stored["orders"]] == ["a*d + a + b*c", "a*d + b*c + a", "b*c + a*d + a", "c*b + d*a + a"]
assert stored["matrix"] == m and stored["vector"] == sage.vector(R, [x0, f]) and list(stored["sequence"]) == [f, x0]
assert stored["function"].truth_table() == sage.BooleanFunction(f).truth_table() and list(stored["sbox"]) == [
    0,
    1,
    3,
    2,
]
assert list(stored["ideal"].gens()) == list(ideal.gens()) and stored["set"] == f.set()
