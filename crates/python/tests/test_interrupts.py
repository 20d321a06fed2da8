"""Every long call stops within a second of Ctrl-C.

Times are the process's CPU time in user mode. So neither a busy machine, nor a virtual one that is slow to supply fresh
pages, fails these tests.
"""

import functools
import itertools
import os
import pickle
import random
import signal
import subprocess
import sys

import multanf
import numpy as np
import pytest
from multanf import Anf, Matrix, Sbox

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="NOT RUN: this system has no timer signal")
PATIENCE = 1.0


def random_polynomial(seed, variables, degree, terms):
    rng = random.Random(seed)
    return Anf.from_monomials(rng.sample(range(variables), degree) for _ in range(terms))


def full(order, count=23):
    """The product of 1 + v over some variables, which has every monomial."""
    from multanf.sage import BooleanPolynomialRing, prod

    return prod(v + 1 for v in BooleanPolynomialRing(count, "x", order=order).gens())


def sage_module():
    import multanf.sage

    return multanf.sage


OPERANDS = {
    "majority": lambda: Anf.from_truth_table([x.bit_count() > 9 for x in range(1 << 19)]),
    "p": lambda: random_polynomial(1, 36, 18, 100_000),
    "q": lambda: random_polynomial(2, 36, 18, 100_000),
    "cubics": lambda: [random_polynomial(seed, 70, 3, 60) for seed in range(70)],
    "quadratics": lambda: [random_polynomial(seed, 50, 2, 300) + 1 for seed in range(60)],
    "dense": lambda: Anf.from_words(np.random.default_rng(1).integers(0, 1 << 63, 1 << 17, "uint64")),
    "bent": lambda: Anf.from_monomials((i, i + 1) for i in range(0, 60, 2)),
    "bent28": lambda: Anf.from_monomials((i, i + 1) for i in range(0, 28, 2)),
    "square": lambda: Matrix.from_words(np.random.default_rng(1).integers(0, 1 << 64, (32000, 500), "uint64"), 32000),
    "box": lambda: Sbox(random.Random(1).sample(range(1 << 18), 1 << 18)),
    "pla": lambda: ".i 26\n.o 1\n" + ("-" * 26 + " 1\n") * 100_000,
    "text": lambda: "x1*x2*x77 + x5\n" * 10_000_000,
    "points": lambda: np.random.default_rng(1).integers(0, 2, (1_000_000, 50), "uint8"),
    "deglex": lambda: full("deglex"),
    "degrevlex": lambda: full("degrevlex"),
    "lex": lambda: full("lex", 22),
    "sage": sage_module,
}
CALLS = [
    "p * q",
    "p.mul(q, 18)",
    "p.subs({f'x{i}': f'x{i} + x{i + 1} + x{i + 2}' for i in range(36)})",
    "dense.evaluate_many(points[:, :23])",
    "dense.monomials()",
    "dense.coefficients([f'x{i}' for i in range(22)])",
    "str(dense)",
    "Anf.from_truth_table(pla)",
    "parse(text)",
    "weight(bent)",
    "walsh_spectrum(bent28)",
    "absolute_indicator(bent28)",
    "algebraic_immunity(majority)",
    "annihilators(majority, 9)",
    "box.differential_uniformity()",
    "box.linearity()",
    "box.boomerang_uniformity()",
    *(f"count_zeros(quadratics, search={search!r})" for search in ("auto", "exhaustive", "crossbred", "sat")),
    "next(solve(cubics, search='groebner'))",
    "dimacs([p, q] * 20)",
    "GroebnerBasis(cubics)",
    "GroebnerBasis([majority, 'x0', 'x1'], algorithm='zeros', order='lex')",
    "GroebnerBasis.of_points(50, points[:50_000])",
    "GroebnerBasis([f'x{i} + x{i + 1} + x{i + 36}' for i in range(35)]).reduce(p)",
    "eliminate(quadratics, 'x0')",
    "macaulay(quadratics, 4)",
    "interreduce([dense, dense + 1, majority])",
    "square @ square",
    "square.rank()",
    "square.kernel()",
    "square.inverse()",
    "Basis(32000).extend(square)",
    "Matrix.identity(80000).transpose()",
    "str(deglex)",
    "degrevlex.monomials()",
    "sage.Sequence([lex, lex + 1]).coefficients_monomials()",
]


class Operands(dict):
    def __missing__(self, name):
        self[name] = OPERANDS[name]() if name in OPERANDS else vars(multanf)[name]
        return self[name]


def longest_wait(call, seconds):
    """Interrupts a call after some seconds. Returns the longest time for which it would have left Ctrl-C unanswered."""
    times = [os.times().user]

    def answer(*_):
        times.append(os.times().user)
        if times[-1] - times[0] > seconds:
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt

    old = signal.signal(signal.SIGALRM, answer)
    signal.setitimer(signal.ITIMER_REAL, 0.02, 0.02)
    try:
        call()
    except KeyboardInterrupt:
        pass
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, old)
    return max(b - a for a, b in itertools.pairwise([*times, os.times().user]))


def slow_calls(seconds):
    operands = Operands()
    for source in CALLS:
        code = compile(source, source, "eval")
        names = {name: operands[name] for name in code.co_names if name in OPERANDS or name in multanf.__all__}
        if (wait := longest_wait(functools.partial(eval, code, names), seconds)) > PATIENCE:
            yield f"{source}: {wait:.1f} s"


def test_every_long_call_answers_a_signal_within_a_second():
    # A process of its own returns the gigabytes afterwards, and has no Sage loaded by another test.
    done = subprocess.run([sys.executable, __file__, "0.5"], capture_output=True, text=True, check=True)
    assert done.stdout == ""


def test_a_call_that_ignores_signals_is_caught():
    assert longest_wait(lambda: sum(range(50_000_000)), 0.01) > 0.1


def test_two_threads_stop_and_leave_their_operands_unchanged():
    p, q, majority = (OPERANDS[name]() for name in ("p", "q", "majority"))
    before = pickle.dumps([p, q, majority])
    multanf.configure(threads=2, method="sparse")
    try:
        for call in (lambda: p.mul(q, 18), lambda: multanf.algebraic_immunity(majority)) * 2:
            assert longest_wait(call, 0.3) < 2 * PATIENCE
    finally:
        multanf.configure(threads=1, method="auto")
    assert pickle.dumps([p, q, majority]) == before


if __name__ == "__main__":
    for line in slow_calls(float(sys.argv[1])):
        print(line, flush=True)
