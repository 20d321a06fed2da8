"""Runs each command and each Python call on long polynomials and in wide rings, under a ladder of caps on memory.

Each run must give the answer that it gives with no cap, or a clean error. The ladder is climbed in small
steps until the answer comes. Every command and every public Python name must appear below.
It needs the release build and the installed Python package.
"""

import ctypes
import hashlib
import os
import pickle
import random
import re
import resource
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sized
from functools import partial
from pathlib import Path

import multanf
import multanf.sage
import numpy
from multanf import Anf

COMMAND = str(Path(__file__).resolve().parent.parent / "target/release/multanf")
# Each cap is this many times the last. A smaller one looks more closely.
STEP = float(os.environ.get("MULTANF_CAP_STEP", "1.5"))
MIB = 1 << 20
RANDOM = random.Random(1)


def terms(count: int, variables: int, degree: int) -> str:
    return " + ".join("*".join(f"x{i}" for i in RANDOM.sample(range(variables), degree)) for _ in range(count))


def files() -> Iterator[tuple[str, str]]:
    yield "same", "x1+x2\n" * 300_000
    yield "system", "".join(terms(3, 20, 2) + "\n" for _ in range(100_000))
    yield "linear", "".join(f"x{i} + x{i + 1}\n" for i in range(50_000))
    yield "many", "".join(terms(300, 38, 2) + "\n" for _ in range(500))
    yield "quadratics", "".join(terms(200, 24, 2) + "\n" for _ in range(30))
    yield "sparse", "".join(terms(3, 26, 2) + "\n" for _ in range(14))
    yield "long", terms(300_000, 400, 3)
    yield "wide", terms(100_000, 100_000, 3)
    yield "short", terms(1500, 100, 2)
    yield "names", "".join(f"v{i}_\n" for i in range(100_000))
    yield "magma", "R<a,b> := BooleanPolynomialRing(2);\nB := [" + "a*b + a,\n" * 100_000 + "b];"
    yield "cnf", "p cnf 20 100000\n" + "1 -2 3 0\n" * 100_000
    yield "tables", "e8\n" * 200_000
    yield "t.pla", ".i 22\n.o 20\n" + ("1" * 22 + " " + "1" * 20 + "\n") * 100_000
    yield "t.csv", "x,f\n" + "".join(f"{x},{x.bit_count() % 2}\n" for x in range(1 << 18))
    yield "box", "\n".join(map(str, RANDOM.sample(range(1 << 18), 1 << 18)))
    yield "boxes", "s = [2, 0, 3, 1]\n" * 30_000
    yield "rows", "".join(f"{RANDOM.getrandbits(3000):03000b}\n" for _ in range(3000))
    yield "gates", "t0 = a + b\n" + "".join(f"t{i + 1} = t{i} + a\n" for i in range(100_000))


COMMANDS = [
    "solve same",
    "solve system --count",
    "solve system --count --search crossbred",
    "solve many --count",
    "solve linear --count",
    "solve sparse --count --search groebner",
    "solve system --count --search sat",
    "solve magma",
    "solve cnf --count",
    "groebner linear",
    "groebner quadratics --algorithm f4",
    "groebner sparse --order lex",
    "reduce long --modulo 'x1*x2 + x3, x4 + x5'",
    "expand long",
    "expand long --to dimacs",
    "expand wide",
    "expand names",
    "mul short 'x100 + x101' short",
    "mul long 'x1 + x2'",
    "mul wide 'x1 + x2'",
    "substitute long 'x1 = x2 + x500'",
    "substitute wide x1=0",
    "derive long x1",
    "anf tables",
    "anf t.pla",
    "anf t.csv",
    "table 'x0 + x26'",
    "analyze 'x0*x1 + x24' --all",
    "sbox box --degrees-only",
    "sbox boxes",
    "sbox t.pla --degrees-only",
    "coefficients long --among x1,x2",
    *(f"{command} --vars 1000000" for command in ("expand x0*x1", "solve x0*x1 --count", "solve x0*x1 --limit 1")),
    *(f"{command} --vars 1000000" for command in ("groebner x0*x1", "mul x0 x1", "reduce x0*x1 --modulo x0")),
    *(f"{command} --vars 1000000" for command in ("derive x0*x1 x1", "substitute x0*x1 x1=1")),
    "solve names --count",
    "groebner names",
    *(f"matrix {action} rows" for action in ("rank", "echelon", "kernel", "transpose", "mul rows", "solve rows")),
    "circuit anf gates",
    "circuit build 256",
    "bench --vars 26 --seconds 0.001 --kernel portable -o /dev/null",
]


# Each of these runs twice: with `p` a long polynomial in 400 variables, and with `p` in 30,000 variables
# whose names share no stem.
POLYNOMIAL_CALLS = [
    "[p + x for _ in range(3)], p * (x + 1), p.mul(x + 1, 3), p / x",
    "p.subs({x: x + 1}), p.substitute({x: 0}), p.derivative(x), p.coefficients(x), p.graded_part(3)",
    "p.degree(), p.deg(), p.nvariables(), p.terms(), p.lm(), p.lt(), p.lead(), p.monomial_coefficient(x)",
    "p.constant_coefficient(), p.is_constant(), p.is_zero(), p.is_one(), p.evaluate([1] * len(p.ring()))",
    "Anf.from_monomials(p.monomials(), p.ring()), p.variables(), list(p)",
    "Anf(str(p)), parse(str(p), p.parent())",
    "pickle.loads(pickle.dumps(p))",
    "dimacs([p]), interreduce([p, p + x])",
    "p + Anf('other')",
]
CALLS = [
    "parse(texts['same'])",
    "short * (short + Anf('x399'))",
    "Ring(200_000).gens(), variables(names)",
    "(R := Ring(names)).variable_names(), R.gen(5), R.ngens(), R.zero(), R.one()",
    "pickle.loads(pickle.dumps(Ring(names).gens()))",
    "chain.subs({v: v + 1 for v in chain.ring().gens()})",
    "next(solve(['x0*x1'], Ring(10**6))), count_zeros(['x0*x1'], 10**6) % 1009",
    "count_zeros([Anf('x1 + x2')] * 500_000), count_zeros(system), list(solve(system))",
    "coefficient_matrix(system), macaulay(system[:200], 5), interreduce(system)",
    "(G := GroebnerBasis(texts['sparse'], algorithm='f4')).count_zeros(), G.leading_terms(), G.reduce_all(system)",
    "(G := GroebnerBasis(names[:5000], vars=names)).reduce(named), G.contains(named), G.index(G[0]), G.count(G[0])",
    "(G := GroebnerBasis.of_points(40, points[:500, :40])).order(), G.is_complete(), list(G.standard_monomials())",
    "eliminate(texts['sparse'], 'x0')",
    "(square @ square).rank(), square.kernel(), square.echelon(), square.pivots(), square.transpose()",
    "Matrix(square.to_array()), Matrix.from_words(square.words(), 4000), square.shape, square[::2, 1::3]",
    "square.solve(square), square.solve_with_kernel(square[:, 0]), Matrix.identity(8000).inverse()",
    "(m := square.join(square).stack(Matrix.zero(10, 8000))).permute_columns(range(7999, -1, -1)), m",
    "(m := square + square).add_product(square, square), m.add_row(0, 1), m.swap_rows(0, 1), m.swap_columns(0, 1), m",
    "(m := square[:]).clear_row(0), m.set_zero(), m.set_identity(), pickle.loads(pickle.dumps(m))",
    "square[:2000].write('saved'), Matrix.read('saved')",
    "(B := Basis(4000)).extend(square), B.insert(square[0]), B.is_full(), B.matrix()",
    "short.evaluate_many(points)",
    "dense.truth_table(vars=27, base='hex'), dense.truth_table(base='bin')",
    "Anf.from_truth_table(texts['t.csv']), Anf.from_words(dense.words(28))",
    "mul(w := dense.words(26), w), mul_in_place(w, w.copy()), mul_batch(w, w.copy(), 8)",
    "transform(w := dense.words(26)), transform_batch(w, 8), transform_values(w), w",
    "walsh_spectrum(dense), autocorrelation(dense), absolute_indicator(dense)",
    "nonlinearity(dense), weight(dense), correlation_immunity(dense), resiliency(dense)",
    "linear_structures('x0*x1 + x19')",
    "annihilators('x0*x1 + x15', 5), algebraic_immunity('x0*x1 + x2*x3*x15').annihilator",
    "sbox_coordinates(box), sbox_degrees(box).max_degree, Sbox(box).component(3), Sbox(box).is_permutation()",
    "(S := Sbox(small_box)).difference_table(), S.linear_table(), S.boomerang_table(), S.inputs, S.outputs",
    "(S := Sbox(small_box)).differential_uniformity(), S.linearity(), S.boomerang_uniformity()",
    "(S := Sbox(small_box)).differential_branch_number(), S.linear_branch_number()",
    "sage.BooleanPolynomialRing(100_000, 'x').gens()",
    "(q := sum(sage.BooleanPolynomialRing(names=names, order='deglex').gens())).monomials(), str(q), q.variables()",
    "(q := sage.prod(v + 1 for v in sage.BooleanPolynomialRing(17, 'x').gens())).monomials(), str(q), q.set()",
    "(F := sage.Sequence(sage.BooleanPolynomialRing(3000, 'x').gens())).coefficients_monomials(), F.groebner_basis()",
]
# These take no memory that depends on an input, or only hold results.
FIXED_SIZE = {"available_kernels", "configure", "kernel_name", "Immunity", "SboxDegrees", "Zeros"}
FIXED_SIZE_COMMANDS = {"cpu", "completions", "help"}


def operands(texts: dict[str, str]) -> dict[str, object]:
    names = [f"v{i}_" for i in range(30_000)]
    numbered, random_bits = multanf.Ring(30_000), numpy.random.default_rng(1).integers
    return {
        **vars(multanf),
        "pickle": pickle,
        "sage": multanf.sage,
        "texts": texts,
        "names": names,
        "long": Anf(terms(100_000, 400, 3)),
        "named": Anf.from_monomials(zip(names, names[1:], names[2:], strict=False), names),
        "chain": Anf.from_monomials(((i, i + 1) for i in range(29_999)), numbered),
        "short": Anf(texts["short"]),
        "dense": Anf("x0*x1 + x22"),
        "system": multanf.parse(texts["system"]),
        "box": list(range(1 << 20)),
        "small_box": RANDOM.sample(range(1024), 1024),
        "points": random_bits(0, 2, (50_000, 400), "uint8"),
        "square": multanf.Matrix(random_bits(0, 2, (4000, 4000), "uint8")),
    }


def summary(result: object) -> object:
    """A short stand-in for a result, which needs next to no memory itself."""
    if isinstance(result, tuple) and len(result) < 10:
        return [summary(part) for part in result]
    return len(result) if isinstance(result, Sized) else result


def calls(texts: dict[str, str]) -> Iterator[tuple[str, Callable[[], object]]]:
    scope = operands(texts)
    sources = [f"p := {p}, x := p.ring().gen(1), {call}" for call in POLYNOMIAL_CALLS for p in ("long", "named")]
    for source in sources + CALLS:
        yield source, partial(eval, f"({source})", scope)


def left_out() -> set[str]:
    """The commands and public Python names that no line above uses."""
    classes = (Anf, multanf.Ring, multanf.Matrix, multanf.Basis, multanf.GroebnerBasis, multanf.Sbox)
    public = {name for kind in classes for name in vars(kind) if name[0] != "_"} | set(multanf.__all__)
    usage = subprocess.check_output([COMMAND, "-h"], text=True).split("Commands:")[1].split("\n\n")[0]
    commands = set(re.findall(r"^  (\w+)", usage, re.MULTILINE)) - {line.split()[0] for line in COMMANDS}
    used = set(re.findall(r"\w+", " ".join(POLYNOMIAL_CALLS + CALLS)))
    return (public - used - FIXED_SIZE) | (commands - FIXED_SIZE_COMMANDS)


def cap(limit: int | None) -> None:
    if limit is not None:
        resource.setrlimit(resource.RLIMIT_AS, (limit, resource.RLIM_INFINITY))


def leave_only(spare: int) -> None:
    """Uses up the heap's free blocks, which would hide the cap, and allows `spare` more bytes."""
    size, malloc = (
        int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize(),
        ctypes.CDLL(None).malloc,
    )
    malloc.restype = ctypes.c_void_p
    cap(size)
    for block in (MIB, 32 << 10, 2 << 10):
        while malloc(block):
            pass
    cap(size + spare)


def run_command(line: str, limit: int | None) -> str | None:
    """A digest of the output, or None after a clean error."""
    arguments = [COMMAND, *shlex.split(line), "--threads", "1", "--quiet"]
    done = subprocess.run(arguments, capture_output=True, preexec_fn=lambda: cap(limit), check=False)
    if done.returncode == 1 and done.stderr.count(b"\n") == 1 and b"memory" in done.stderr:
        return None
    if done.returncode != 0:
        raise RuntimeError(f"status {done.returncode}: {done.stderr[:200]!r}")
    return hashlib.sha256(done.stdout).hexdigest()


def run_call(call: Callable[[], object], spare: int | None) -> str | None:
    """The call's result in a child that may take `spare` more bytes, or None after a MemoryError."""
    reader, writer = os.pipe()
    if os.fork() == 0:
        try:
            if spare:
                leave_only(spare)
            os.write(writer, repr(summary(call())).encode())
        except MemoryError:
            pass
        except BaseException as error:  # noqa: BLE001 (a panic is no Exception)
            os.write(writer, type(error).__name__.encode())
            os._exit(1)
        os._exit(0)
    os.close(writer)
    with open(reader) as pipe:
        result, status = pipe.read(), os.wait()[1]
    if status != 0:
        raise RuntimeError(f"status {status} {result}")
    return result or None


def climb(name: str, run: Callable[[int | None], str | None], least: int) -> bool:
    limit, refusals = float(least), 0
    try:
        expected = run(None)
        while (found := run(int(limit))) is None and limit < 4096 * MIB:
            limit, refusals = limit * STEP, refusals + 1
        if found is None or found != expected:
            raise RuntimeError("not the answer that it gives with no cap")
    except RuntimeError as error:
        print(f"FAILED: {name}, with {limit / MIB:.1f} MiB: {error}", flush=True)
        return False
    print(f"{name}: {refusals} clean errors, then the answer with {limit / MIB:.0f} MiB", flush=True)
    return True


def main() -> None:
    if missing := left_out():
        sys.exit(f"FAILED: no line uses {sorted(missing)}")
    texts = dict(files())
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, text in texts.items():
            Path(name).write_text(text)
        passed = [climb(line, partial(run_command, line), 20 * MIB) for line in COMMANDS]
        passed += [climb(name, partial(run_call, call), MIB) for name, call in calls(texts)]
    sys.exit(not all(passed))


main()
