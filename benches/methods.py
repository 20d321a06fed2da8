"""Times `multanf solve --limit 1` by each method, and checks the zero that it prints.

Usage: python methods.py MULTANF [NAME...], with systems named as in systems.py. Times are CPU seconds on one thread.
Each run gets LIMIT seconds, by default 30. The installed SAT solvers are run on multanf's clauses.
"""

from __future__ import annotations

import shutil
import sys
import tempfile

from bases import parse, run
from systems import generate

SYSTEMS = """aes-10-1-1 aes-4-2-1 aes-10-1-2 aes-3-2-2 present-3-2 simon-6-4 lowmc-32-1-10 bivium-45 adder-32
    network-100-3 hfe-45-96 dense-39-39 dense-44-88"""
METHODS = {"auto": [], "groebner": ["--search", "groebner"], "sat": ["--search", "sat"], "search": ["--shard", "0/1"]}
METHODS |= {name: ["--sat-solver", name] for name in ("cadical", "cryptominisat5") if shutil.which(name)}


def timed(multanf: str, name: str) -> list[str]:
    """The seconds of each method, or a dash where it refused or ran out of time."""
    system, planted = generate(name, 0)
    has_zero = not name.startswith("adder")
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
        print(*system, sep="\n", file=file, flush=True)
        command = [multanf, "solve", file.name, "--vars", str(len(planted)), "--limit", "1", "--threads", "1"]
        results = [run(command + flags) for flags in METHODS.values()]
    for zeros, _, _ in results:
        values = (
            sum(all(zero[i] == "1" for i in m) for m in parse(line)) % 2 for zero in zeros or [] for line in system
        )
        if any(values) or zeros is not None and bool(zeros) != has_zero:
            sys.exit(f"{name}: a wrong answer")
    return ["-" if zeros is None else f"{seconds:.2f}" for zeros, seconds, _ in results]


if __name__ == "__main__":
    print(f"{'system':14}", *(f"{method:>9}" for method in METHODS))
    for system in sys.argv[2:] or SYSTEMS.split():
        print(f"{system:14}", *(f"{cell:>9}" for cell in timed(sys.argv[1], system)), flush=True)
