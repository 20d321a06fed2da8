"""Runs each command and each long Python call on a large input, under a ladder of caps on memory.

Each run must give the answer that it gives with no cap, or a clean error. The ladder is climbed in small
steps until the answer comes. It needs the release build and the installed Python package.
"""

import hashlib
import os
import random
import resource
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import multanf
import numpy
from multanf import Anf

COMMAND = str(Path(__file__).resolve().parent.parent / "target/release/multanf")
# Each cap is this many times the last. A smaller one looks more closely.
STEP = float(os.environ.get("MULTANF_CAP_STEP", "1.3"))
MIB = 1 << 20
RANDOM = random.Random(1)


def terms(count: int, variables: int, degree: int) -> str:
    return " + ".join("*".join(f"x{i}" for i in RANDOM.sample(range(variables), degree)) for _ in range(count))


def files() -> Iterator[tuple[str, str]]:
    yield "same", "x1+x2\n" * 300_000
    yield "system", "".join(terms(3, 20, 2) + "\n" for _ in range(100_000))
    yield "linear", "".join(f"x{i} + x{i + 1}\n" for i in range(50_000))
    yield "many", "".join(terms(300, 48, 2) + "\n" for _ in range(500))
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
    "circuit anf gates",
    "circuit build 256",
    "bench --vars 26 --seconds 0.001 --kernel portable -o /dev/null",
]


def calls(texts: dict[str, str]) -> dict[str, Callable[[], object]]:
    long, wide, short, x = Anf(texts["long"]), Anf(texts["wide"]), Anf(texts["short"]), Anf("x399")
    system, dense, box = multanf.parse(texts["system"]), Anf("x0*x1 + x22"), list(range(1 << 20))
    many, points, listed = [Anf("x1 + x2")] * 500_000, numpy.ones((50_000, 400), "uint8"), long.monomials()
    square = multanf.Matrix(numpy.random.default_rng(1).integers(0, 2, (5000, 5000), "uint8"))
    return {
        "parse": lambda: len(multanf.parse(texts["same"])),
        "Anf": lambda: len(Anf(texts["wide"])),
        "sums": lambda: [len(p) for p in [long + x for _ in range(3)]],
        "product": lambda: len(short * (short + x) * x),
        "wide product": lambda: len(wide * (x + 1)),
        "substitute": lambda: len(long.subs(x1=x + 1)),
        "derivative": lambda: len(long.derivative("x1")),
        "monomials": lambda: len(long.monomials()),
        "variables": lambda: len(wide.variables()),
        "terms": lambda: len(list(long)),
        "from_monomials": lambda: len(Anf.from_monomials(listed)),
        "str": lambda: len(str(long)),
        "pickle": lambda: len(long.__reduce__()),
        "gens": lambda: len(multanf.Ring(200_000).gens()),
        "count_zeros": lambda: (multanf.count_zeros(many), multanf.count_zeros(system)),
        "solve": lambda: len(list(multanf.solve(system))),
        "coefficient_matrix": lambda: multanf.coefficient_matrix(system)[0].shape,
        "matrix": lambda: ((square @ square).rank(), square.kernel().shape, square.to_array().shape),
        "macaulay": lambda: multanf.macaulay(system[:200], 5)[0].shape,
        "interreduce": lambda: len(multanf.interreduce(system)),
        "GroebnerBasis": lambda: multanf.GroebnerBasis(texts["sparse"], algorithm="f4").count_zeros(),
        "evaluate_many": lambda: short.evaluate_many(points).size,
        "truth_table": lambda: (len(dense.truth_table(vars=27, base="hex")), len(dense.truth_table(base="bin"))),
        "from_truth_table": lambda: len(Anf.from_truth_table(texts["t.csv"])),
        "words": lambda: dense.words(28).size,
        "spectra": lambda: (multanf.walsh_spectrum(dense).size, multanf.autocorrelation(dense).size),
        "nonlinearity": lambda: multanf.nonlinearity(dense),
        "annihilators": lambda: len(multanf.annihilators("x0*x1 + x15", 5)),
        "sbox": lambda: len(multanf.sbox_coordinates(box)),
    }


def cap(limit: int | None) -> None:
    if limit is not None:
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))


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
    """The call's result in a child that may take so much more memory, or None after a MemoryError."""
    reader, writer = os.pipe()
    if os.fork() == 0:
        try:
            cap(spare and spare + int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize())
            os.write(writer, repr(call()).encode())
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
    texts = dict(files())
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, text in texts.items():
            Path(name).write_text(text)
        passed = [climb(line, partial(run_command, line), 20 * MIB) for line in COMMANDS]
        passed += [climb(name, partial(run_call, call), 3 * MIB) for name, call in calls(texts).items()]
    sys.exit(not all(passed))


main()
