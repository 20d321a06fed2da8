"""Written against release 1. Never edit this to make it pass."""

import pickle
from pathlib import Path

import multanf
import numpy as np
from multanf import Anf, variables

DATA = Path(__file__).parent / "data"

x0, x1, x2 = variables(3)
p = (x0 + 1) * (x1 + x2) + 1
assert (str(p), repr(p), p.degree(), p.terms()) == ("x0*x1 + x0*x2 + x1 + x2 + 1",) * 2 + (2, 5)
assert p.variables() == ("x0", "x1", "x2") and p.monomials()[0] == ("x0", "x1")
assert p(0, 1, 0) == p([0, 1, 0]) == p(x0=0, x1=1, x2=0) == p.evaluate(2) == p.evaluate({x0: 0, "x1": 1, x2: 0}) == 0
assert str(p.substitute({x0: 0}, x1="key")) == "key + x2 + 1"
assert p.truth_table(base="hex") == "eb" and p.truth_table(vars=4)[:4] == [1, 1, 0, 1]
assert -p == p**3 == 2 - p and int(p**0) == 1 and not p + p and len({p, Anf(str(p))}) == 1
assert Anf.from_truth_table(table="1000", vars="a, b", base="bin") == Anf(value="a b", vars=["a", "b"], dialect="paper")
assert str(Anf("x0") * Anf("x700")) == "x0*x700"
assert [str(q) for q in multanf.parse(text=b"b, a\na*b\n1", vars=None, dialect=None)] == ["b*a", "1"]

assert [multanf.weight(v) for v in variables(4)] == [1, 2, 4, 8]
assert (multanf.weight(f=p, vars=4), multanf.nonlinearity(p), multanf.walsh_spectrum(p).dtype) == (12, 2, np.int32)
found = multanf.algebraic_immunity(p)
assert isinstance(found, multanf.Immunity) and found.annihilator * (p + found.of_complement) == 0 and found.degree == 1
assert len(multanf.annihilators(f="x0*x1", degree=1)) == 2
degrees = multanf.sbox_degrees(table="C56B90AD3EF84712")
assert isinstance(degrees, multanf.SboxDegrees) and (degrees.max_degree, degrees.min_degree, degrees.rank) == (3, 2, 4)
assert multanf.sbox_coordinates([0, 1, 1, 1], outputs=2) == [x0 * x1 + x0 + x1, 0]

a, b, product = (np.fromfile(DATA / f"{name}.bits", dtype=np.uint64) for name in ("a", "b", "product"))
assert np.array_equal((Anf.from_words(words=a) * Anf.from_words(b, vars=10)).words(), product)
assert np.array_equal(multanf.mul(a=a, b=b, out=np.empty_like(a)), product)
multanf.mul_batch(a, b.copy(), vars=10)
multanf.mul_in_place(a, b)
multanf.transform(words=a, vars=10)
multanf.transform_batch(a, 10)
assert np.array_equal(a, product)

stored = pickle.loads((DATA / "polynomials.pickle").read_bytes())
assert len(stored) == 9
for polynomial, text, table in stored:
    assert str(polynomial) == text and polynomial == Anf(text, dialect="sage")
    assert table is None or polynomial.truth_table(base="hex") == table

kernel = multanf.available_kernels()[0]
multanf.configure(kernel=kernel, threads=2, method="dense", max_terms=9, max_pairs=99, max_vars=99, max_depth=9)
assert multanf.kernel_name() == kernel and multanf.__version__
for call, error in [(lambda: Anf("x0 +"), ValueError), (lambda: x0.truth_table(1000), MemoryError)]:
    try:
        call()
    except error:
        continue
    raise AssertionError(f"no {error.__name__}")
