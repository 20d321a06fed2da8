"""Rings, and the operations that Sage scripts use."""

import concurrent.futures
import gzip
import pickle
import random
import subprocess
import sys

import multanf
import numpy as np
import pytest
from multanf import Anf, Ring, nonlinearity, variables, weight

pytestmark = pytest.mark.filterwarnings("error")


def test_a_ring_is_kept_through_every_operation():
    for ring in (Ring(5), Ring("v, k, z, a, b"), Ring(5, "y")):
        a, b, *_ = ring.gens()
        p = a * b + a
        results = [p + 1, 1 - p, p * p, -p, p**0, ~p, p ^ a, p & b, p | 1, p / a, p.lm(), p + p, sum([a, b]), *p]
        results += [p.subs({a: 1}), p.subs({a: 0, b: 0}), p(b, a, a, a, a), p.derivative(a, b), p.graded_part(7)]
        results += [p.mul(b, 1), Anf(p), pickle.loads(pickle.dumps(p)), ring(str(p)), ring(1), ring.zero(), ring.one()]
        results += [Anf.from_monomials(p), Anf.from_monomials([(0, 1)], ring), Anf.from_words(p.words(), ring)]
        results += [multanf.algebraic_immunity(p).annihilator, *multanf.annihilators(p, 1), Anf(vars=ring)]
        results += [*multanf.coefficient_matrix([p, b])[1], p * p.variables()[0], multanf.parse(str(p), ring)[0]]
        assert all(result.ring() == ring and len(result.truth_table()) == 32 for result in results)
        assert pickle.loads(pickle.dumps(ring)) == ring == eval(repr(ring)) and ring in {Ring(ring.variable_names())}
    assert (multanf.parse("b, a, c\na*b")[0] + Anf("d")).ring() == Ring("b, a, c, d")


def test_tables_and_vars_declare_a_ring():
    assert weight(Anf.from_truth_table("8888").substitute(x0="x0")) == weight(Anf(Anf("x0*x1"), 4)) == 4
    assert [weight(v) for v in Ring(4).gens()] == [8] * 4
    assert (Anf.from_truth_table("8888") * Anf("x7")).truth_table() == Anf("x0*x1*x7").truth_table()
    p, q = Anf("a", "a,b"), Anf("a*b", "b,a")
    assert (p + q)(1, 0) == (q + p)(1, 0)


def test_open_rings_stay_open():
    x = variables(4)
    with pytest.warns(UserWarning, match=r"Ring\(4\)"):
        assert [weight(v) for v in x] == [1, 2, 4, 8]
    assert weight(x[0] * x[3]) == 4 and weight(x[0], 4) == 8 and weight("x0*x1") == 1
    assert weight(pickle.loads(pickle.dumps(Anf("x0*x3") + 1)).subs(x3=1)) == 1


def test_likely_mistakes_are_warnings():
    a, b = variables("a, b")
    for call, note in [
        (lambda: (a * b).substitute(xo=1), "xo"),
        (lambda: (a * b).derivative("xo"), "xo"),
        (lambda: nonlinearity("cafe"), "from_truth_table"),
        (lambda: Anf(a, 4), "ignored"),
    ]:
        with pytest.warns(UserWarning, match=note):
            call()
    assert Anf("a*b").substitute(xo=1) == a * b


def test_idle_variables_cost_nothing():
    x = Ring(200).gens()
    p = x[3] * x[150] + x[7] * x[199]
    assert (weight("x0*x50"), weight(p), nonlinearity(p)) == (2**49, 6 << 196, 6 << 196)
    found = multanf.algebraic_immunity(p)
    assert found.degree == 2 and found.annihilator and found.annihilator * (p + found.of_complement) == 0


def test_items_are_names_and_polynomials():
    x0, x1, x2 = Ring(3).gens()
    p = x0 * x1 + x2 + 1
    names, terms = p.variables(), p.monomials()
    assert x0 in names and x0 in set(names) and x0 * x1 in terms and x0 not in terms and x1 in terms[0]
    assert names == ("x0", "x1", "x2") and set(terms) == {("x0", "x1"), ("x2",), ()}
    assert ("<" + names[0] + ">", terms[0] + ("y",)) == ("<x0>", ("x0", "x1", "y"))
    assert sum(terms) == p and names[0] * names[1] + 1 == x0 * x1 + 1 and p / terms[0] == 1
    assert [term.degree() for term in terms] == [2, 1, 0] and all(term in p for term in terms)
    assert type(pickle.loads(pickle.dumps(terms))[0]) is tuple


def test_items_keep_their_ring():
    ring = Ring("a,b,c,d")
    a, b, c, _ = ring.gens()
    (u, v), (m, one) = (b * c).variables(), (b * c + 1).monomials()
    assert (u * v)(0, 1, 1, 0) == 1 and (multanf.weight(m), multanf.weight(one)) == (4, 16)
    for item, p in (u, b), (m, b * c), (one, ring(1)):
        for other in 0, 1, 2, 3, True, np.int64(2), a:
            results = [item * other, other * item, item + other, other + item, item - other, other - item]
            assert results == [p * other] * 2 + [p + other] * 4
            assert all(type(result) is Anf and result.ring() == ring for result in results)
        assert [item ^ 1, 1 & item, item | 0, item**2, -item, ~item] == [p + 1, p, p, p, p, p + 1]
    with pytest.warns(UserWarning, match="their sum"):
        assert u + v == "bc"
    q = Anf("x(3)")
    assert q in set(q.variables()) and q.variables() == ("x(3)",)


def test_degrees_among_some_variables():
    k, u, v, w = Ring("k, u, v, w").gens()
    p, q = k * u + v + 1, k * v + k
    for among in [u, v, w], ("u", "v"), "u, v", Ring("u, v"), (u * v).variables():
        assert p.mul(q, min_degree=2, among=among) == (p * q).graded_part(2, among=among) == k * u * v
        assert p.mul(q, 0, among=among) == k and (p.degree(among=among), (k + k).degree(among=among)) == (1, None)
        assert (p * q).coefficients(among) == {u * v: k, u: k, v: k, 1: k}
    assert p.mul(q, min_degree=3) == k * u * v and p.coefficients(u) == {u: k, 1: v + 1}
    for call in p.coefficients, lambda among: p.degree(among=among), lambda among: p.mul(q, among=among):
        for among in ["z"], [u * v], 3:
            with pytest.raises(ValueError):
                call(among)


def test_a_text_is_read_in_a_ring():
    for ring, beyond in (Ring(3), "x3"), (Ring("x0, x1, x2, y"), "z"):
        assert ring("x1") == ring.gen(1) and ring("x1x2 + 1").ring() == ring("x(1)").ring() == ring
        for text in beyond, f"x0 + {beyond}":
            with pytest.raises(ValueError, match="not among the declared"):
                ring(text)


def test_what_is_in_a_ring():
    ring = Ring("a,b,c")
    a, b, _ = ring.gens()
    assert all(p in ring for p in [a, a * b, ring(1), 0, Anf("c + a"), (a * b).monomials()[0]])
    assert not any(p in ring for p in [Anf("a*d"), Anf("x0"), "a", None, 0.5]) and Anf("x3") not in Ring(3)


def test_dont_cares_and_padded_gzip():
    pla = ".i 2\n.o 1\n11 1\n00 -\n"
    assert [str(Anf.from_truth_table(pla, dont_care=value)) for value in (0, 1)] == ["x0*x1", "x0 + x1 + 1"]
    with pytest.raises(ValueError, match="dont_care="):
        Anf.from_truth_table(pla)
    assert multanf.parse(gzip.compress(b"a + 1") + bytes(500)) == [Anf("a + 1")]


def test_values_that_are_not_used():
    p = Anf("b*c")
    for call in [
        lambda: p(1, 1, 0, 0),
        lambda: p.evaluate([1, 1, 0, 0]),
        lambda: p.evaluate_many([[1, 1, 0, 0]])[0],
        lambda: Ring("b,c")(p)([1, 1, 0, 0]),
    ]:
        with pytest.warns(UserWarning, match=r"last 2 of 4 values are not used.*\(b, c\)"):
            assert call() == 1
    assert Anf("x0*x1")(1, 1, 0, 0) == 1


def test_calls():
    a, b = variables("a, b")
    p = a * b + b
    with concurrent.futures.ThreadPoolExecutor() as executor:
        assert p(0, 1, **{}) == executor.submit(p, 0, 1).result() == 1
    assert type(p(a + a, b**0)) is type(p(a=0, b=1)) is int
    assert p(b, a) == p([b, a]) == p(a=b, b=a) == a * b + a and p(a=0) == p(0, b) == b
    assert p(*Ring("u, v").gens()).ring() == Ring("u, v") and Anf("x0 + 1")(p) == ~p


def test_logic_and_monomials():
    a, b = variables("a, b")
    tables = [(a ^ b), (a & b), (a | b), ~a, 1 ^ a, True & b]
    assert [f.truth_table(base="bin") for f in tables] == ["0110", "1000", "1110", "0101", "0101", "1100"]
    assert Anf.from_monomials([(a, "b"), [b], (), "a", a, ("a", a), ["a"]]) == a * b + b + 1
    assert (1 in a + 1, 0 in a + 1, a + 1 in a + 1, ("b", "a") in a * b) == (True, False, False, True)
    assert [(a * b).derivative(*by) for by in ([], [a], [a, b], [a, a])] == [a * b, b, 1, 0]
    with pytest.raises(ZeroDivisionError):
        a / 0


def test_many_points():
    rng = random.Random(1)
    for count, places in [(9, range(9)), (70, (0, 7, 8, 31, 62, 63, 64, 69))]:
        x = Ring(count).gens()
        p = Anf.from_monomials([rng.sample(places, rng.randint(0, 4)) for _ in range(90)], count)
        for size in (0, 1, 65, 2500):
            numbers = [rng.getrandbits(count) for _ in range(size)]
            rows = np.array([[number >> i & 1 for i in range(count)] for number in numbers]).reshape(size, count)
            for points in (numbers, rows, rows.astype(bool), dict(zip(x, rows.T, strict=True))):
                assert p.evaluate_many(points).tolist() == [p.evaluate(number) for number in numbers]
    assert Anf("x63 + x0").evaluate_many([2**63 + 1, 1]).tolist() == [0, 1]
    assert Anf("x9 + x0").evaluate_many(np.array([1, 2], dtype=np.uint8)).tolist() == [1, 0]


def test_results_pickle_and_mappings_are_tables():
    table = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2]
    degrees, found = multanf.sbox_degrees(table), multanf.algebraic_immunity("a*b + c")
    assert (
        multanf.sbox_degrees(dict(reversed(list(enumerate(table))))) == pickle.loads(pickle.dumps(degrees)) == degrees
    )
    assert repr(pickle.loads(pickle.dumps(found))) == repr(found)
    assert Anf.from_truth_table({1: 0, 0: 1}) == Anf("x0 + 1")
    assert multanf.annihilators("x0", 2, 2) == [Anf("x0 + 1"), Anf("x0*x1 + x1")]


def test_pickle_format_2_stays_readable():
    p = pickle.loads(b"cmultanf\n_restore\n(I2\nVx0\nI2\nC\x01\x0cI5\ntR.")
    assert (str(p), p.ring()) == ("x0*x1 + x1", Ring(5))


@pytest.mark.parametrize(
    ("names", "count", "data"), [("a+b", 3, b"\1"), ("a", 3, b"\1"), ("x0", 5, b"\1"), ("x0", 2, b"\1\0")]
)
def test_a_damaged_pickle(names, count, data):
    with pytest.raises(ValueError):
        multanf._restore(2, names, count, data)


def test_a_daemon_thread_is_silent_at_exit():
    program = """
import threading, time, multanf
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)
slow = Slow()
pla = ".i 26\\n.o 1\\n" + ("-" * 26 + " 1\\n") * 40000
threading.Thread(target=multanf.Anf.from_truth_table, args=(pla,), daemon=True).start()
time.sleep(0.03)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert done.stderr == b""


A, B = variables("a, b")


@pytest.mark.parametrize(
    "call",
    [
        lambda: A ^ 3,
        lambda: A / (A + B),
        lambda: A(B),
        lambda: A(2, B),
        lambda: A("10"),
        lambda: A(a=2),
        lambda: Anf("x0*x1")(xo=1, x1=1),
        lambda: A.degree(A * B),
        lambda: A.subs({A: 1}, a=0),
        lambda: A.evaluate(B),
        lambda: A.evaluate_many([[2, 0]]),
        lambda: B.evaluate_many([[1]]),
        lambda: A.evaluate_many([0.5]),
        lambda: A.evaluate_many([-1]),
        lambda: A.evaluate_many(5),
        lambda: (A * B).evaluate_many({A: [1, 0], B: [1]}),
        lambda: Anf("x0").truth_table(base="hex"),
        lambda: Anf.from_monomials([3]),
        lambda: Anf.from_monomials([(5,)], 4),
        lambda: Anf.from_monomials([("c",)], "a, b"),
        lambda: Anf.from_monomials([(-1,)]),
        lambda: Anf.from_truth_table(Anf(1)),
        lambda: multanf.sbox_degrees({1: 0, 2: 1}),
        lambda: multanf.sbox_degrees({0, 1}),
        lambda: multanf.coefficient_matrix(A),
        lambda: Ring(10**9),
        lambda: Anf(vars=10**9),
        lambda: Anf(Anf("x0"), 10**9),
        lambda: Anf.from_monomials([], 10**9),
        lambda: Ring(3, "a, b"),
        lambda: Ring(2).gen(2),
        lambda: Ring(2)("a"),
    ],
)
def test_bad_input_is_a_value_error(call):
    with pytest.raises(ValueError):
        call()


def test_a_pickle_stores_a_rings_names_once():
    ring = Ring([f"name{i}_" for i in range(1000)])
    data = pickle.dumps(ring.gens())
    assert len(data) < 100_000
    restored = pickle.loads(data)
    assert restored == ring.gens() and restored[7].ring() == ring and str(restored[7] * restored[0]) == "name0_*name7_"


def test_threads_that_ask_for_the_same_ring_get_one_ring():
    from multanf.sage import BooleanPolynomialRing

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with concurrent.futures.ThreadPoolExecutor(8) as pool:
            for i in range(300):
                rings = list(pool.map(lambda names: BooleanPolynomialRing(names=names), [f"a{i}, b, c"] * 8))
                assert all(ring is rings[0] for ring in rings)
    finally:
        sys.setswitchinterval(interval)
