"""multanf.sage. Each script has a process of its own, since the module looks for Sage when it is imported."""

import importlib.util
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from programs import IMPORTS

HERE = Path(__file__).parent
needs_sage = pytest.mark.skipif(
    not importlib.util.find_spec("passagemath_brial"), reason="NOT RUN: Sage (passagemath-brial) is not installed"
)
both_ways = pytest.mark.parametrize("way", ["alone", pytest.param("inside", marks=needs_sage)])


def output(*arguments):
    done = subprocess.run([sys.executable, "-B", *arguments], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


def run(way, script, preparse=False):
    text = textwrap.dedent(script)
    if preparse:
        text = f"from sage.repl.preparse import preparse_file\nexec(preparse_file({text!r}))"
    return output("-c", f"{IMPORTS[way]}\nfrom pytest import raises, warns\n{text}")


@needs_sage
def test_random_programs_print_what_they_print_on_sage():
    expected, *ours = (output(HERE / "programs.py", way, "0", "16") for way in IMPORTS)
    failures = sum(line.endswith("Error'") for line in expected)
    assert len(expected) > 5000 and 200 < failures < len(expected) // 6
    for found in ours:
        assert [pair for pair in zip(expected, found, strict=True) if pair[0] != pair[1]][:5] == []


@both_ways
def test_orders_blocks_and_bases(way):
    script = """
        for order in ("lex", "deglex", "degneglex", "degrevlex"):
            print(BooleanPolynomialRing("a, b, c, d", order=order)("a + b*c + a*d + d + 1"))
        R = declare_ring([Block("k", 2), "w", Block("v", 2, 5, True)], globals())
        print(R, (k(1) + w) * v(5), R("k(0)*(v(6) + 1)^2"))
        R = BooleanPolynomialRing(3, "x")
        R.inject_variables(verbose=False)
        ideal = R.ideal(x0*x1 + x2, x0 + 1)
        print(ideal.groebner_basis(), ideal.reduce(x0*x1), ideal.variety()[1], Sequence([x0*x1 + 1]).solve())
        print(vector(R, [x0, x1]) * matrix(GF(2), [[1, 1], [0, 1]]))
        print(matrix(GF(2), [[1, 1]]).change_ring(R) * vector([x0, x2]))
    """
    assert run(way, script) == [
        "a*d + a + b*c + d + 1",
        "a*d + b*c + a + d + 1",
        "b*c + a*d + d + a + 1",
        "c*b + d*a + a + d + 1",
        "Boolean PolynomialRing in k0, k1, w, v6, v5 k(1)*v(5) + w*v(5) k(0)*v(6) + k(0)",
        "[x0 + 1, x1 + x2] x2 {x2: 1, x1: 1, x0: 1} [{x0: 1, x1: 1, x2: 0}, {x0: 1, x1: 1, x2: 1}]",
        "(x0, x0 + x1)",
        "(x0 + x2)",
    ]


@both_ways
def test_dense_layers_pools_and_the_other_face(way):
    script = """
        import copy, multiprocessing, operator, pickle, random, multanf
        random.seed(1)
        R = BooleanPolynomialRing(700, "x", order="deglex")
        state = vector(R, [prod(random.sample(R.gens(), 2)) + random.choice(R.gens()) for _ in range(70)])
        layer = matrix(GF(2), 70, 70, lambda i, j: random.getrandbits(1))
        assert list(layer * state) == [sum(bit * p for bit, p in zip(row, state)) for row in layer]
        p, m = state[0], state[0].lm()
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            assert pool.apply(operator.mul, (p, state)) == p * state
        others = SBox(1, 0), BooleanFunction("e8"), GF(2)(1)
        for value in (R, p, m, p.set(), state, state.row(), layer, Sequence(state), *others):
            assert pickle.loads(pickle.dumps(value)) == copy.copy(value) == copy.deepcopy(value) == value
        anf = multanf.Anf(p)
        assert anf == p == R(anf) and hash(anf) == hash(p) and anf.ring() == multanf.Ring(R) and anf.degree() == 2
        assert len({m, R(m), BooleanPolynomialRing(700, "x")(m)}) == 1 and hash(R(1)) == 1
    """
    run(way, script)


def test_alone_an_error_says_what_needs_sage():
    script = """
        R = BooleanPolynomialRing(60, "x")
        x = R.gens()
        for call, text in [
            (lambda: x[0].n_nodes(), "BooleanPolynomial.n_nodes"),
            (lambda: GF(3), r"GF.3."),
            (lambda: matrix(ZZ, [[1, 2]]).rank(), "Matrix.rank"),
            (lambda: x[0] / (x[0] + 1), "several terms"),
            (lambda: R["y"], "__getitem__"),
            (lambda: groebner_basis([2]), "Boolean polynomials"),
        ]:
            with raises((AttributeError, NotImplementedError), match=text) as error:
                call()
            assert "needs Sage" in str(error.value)
    """
    run("alone", script)
    loaded = output("-c", "import sys; from multanf.sage import *; print('sage' in sys.modules, 'sage' in globals())")
    assert loaded == ["False False"]


@needs_sage
def test_inside_the_rest_goes_to_sage_and_comes_back():
    script = """
        R.<a,b,c> = BooleanPolynomialRing()
        f = a*b + 3*c^2
        print(f.n_nodes(), (a*c + b*c) / (a + b), f.reduce([a*b + b, b*c + a]))
        print(R.interpolation_polynomial([(0, 0, 0)], [(1, 1, 1)]))
        print(matrix(ZZ, [[1, 2], [3, 4]]).det(), GF(3)(2) + 2, vector([1/2, 1]))
        print(matrix.identity(2).parent(), Sequence([1/2]).universe())
        y = PolynomialRing(GF(2), "a,b,c,y").gens()
        print(f(y[3], y[3], 1).parent(), R(y[0]^2 * y[1]), 1 + f, GF(2)(1) * f)
        M = matrix(R, [[a, b], [c, 1]])
        M.rescale_row(0, c)
        print(M.list(), M.det() + f, (M.det() + f).parent() is R)
        S = BooleanPolynomialRing(14, "x")
        print(list(S.ideal(S.gen(0) * S.gen(1) + prod(S.gens()[2:])).groebner_basis())[0].lm() * S.gen(2))
    """
    assert run("inside", script, preparse=True) == run("sage", script, preparse=True)
    script = """
        import multanf.sage._bridge, warnings
        multanf.sage._bridge.SLOW_TERMS = 3
        p = sum(BooleanPolynomialRing(3, "x").gens())
        with warns(UserWarning, match="3 terms") as heard:
            p.n_nodes(), p.n_nodes()
        assert len(heard) == 1
        assert str(PolynomialRing(GF(2), 4, "x")(p * p.lm())) == "x0*x1 + x0*x2 + x0"
    """
    run("inside", script)
