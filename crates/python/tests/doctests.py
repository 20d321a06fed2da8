"""Runs the examples in the installed Sage's own documentation, and prints each one's result as a line of JSON.

Usage: doctests.py sage|inside|alone SEED. `alone` takes the examples from standard input, as `doctests.py list` prints
them, since reading them needs Sage's preparser. Each docstring runs in a child process, because some crash Sage.
"""

import contextlib
import io
import json
import os
import re
import signal
import sys
import warnings
from pathlib import Path

from programs import IMPORTS

FILES = [
    "rings/polynomial/pbori/pbori.pyx",
    "crypto/boolean_function.pyx",
    "crypto/sbox.pyx",
    "rings/polynomial/multi_polynomial_sequence.py",
    "matrix/matrix_mod2_dense.pyx",
]


def docstrings():
    """Each docstring's place, as its file and the definition above it, with its examples as plain Python."""
    import passagemath_brial  # noqa: F401
    import sage.rings.polynomial.pbori.pbori
    from sage.repl.preparse import preparse

    root = Path(sage.rings.polynomial.pbori.pbori.__file__).parents[3]
    for file in FILES:
        place = owner = ""
        for i, part in enumerate((root / file).read_text().split('"""')):
            if i % 2 == 0:
                for indent, name in re.findall(r"^( *)(?:cdef class|class|c?p?def)(?: \w+)*? (\w+) *[(:]", part, re.M):
                    owner = owner if indent else name
                    place = f"{owner}.{name}" if indent else name
                continue
            examples = re.findall(r"^ *sage: (.*(?:\n *\.\.\.\.:.*)*)", part, re.M)
            kept = (text for text in examples if not re.search("# (long time|not tested|optional|known bug)", text))
            yield f"{Path(file).stem}:{place}", [preparse(re.sub(r"\n *\.\.\.\.: ?", "\n", text)) for text in kept]


def result(source, names):
    """What an example prints at a prompt, or the kind of its exception."""
    printed = io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            exec(compile(source + "\n", "<example>", "single"), names)
    except Exception as error:  # noqa: BLE001 (its kind is the result)
        return {"raised": type(error).__name__}
    return {"printed": printed.getvalue()}


def show(value):
    """Prints a value as Sage's prompt does, which sorts dictionaries and sets."""
    if isinstance(value, dict | set | frozenset):
        value = sorted(map(repr, value.items() if isinstance(value, dict) else value))
    if value is not None:
        print(re.sub("0x[0-9a-f]{8,}", "", repr(value)))


def run(place, examples, names, ours):
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.alarm(20)
    for number, source in enumerate(examples):
        is_import = source.startswith("from sage.")
        outcome = result(source, names)
        if is_import:
            # A script imports multanf.sage after Sage.
            names.update(ours)
        else:
            print(json.dumps({"place": place, "number": number, "source": source, **outcome}), flush=True)


if __name__ == "__main__":
    if sys.argv[1] == "list":
        sys.exit(json.dump(list(docstrings()), sys.stdout))
    way, imported, ours = sys.argv[1], {}, {}
    exec(IMPORTS[way], imported)
    if way != "sage":
        exec("from multanf.sage import *", ours)
    warnings.simplefilter("ignore")
    sys.displayhook = show
    # What Sage imports on first use would otherwise be imported in every child.
    exec("matrix(GF(2), 2).rank(), Sequence(BooleanPolynomialRing(2, 'x').gens()), ZZ(1) / 2", imported)
    for place, examples in json.load(sys.stdin) if way == "alone" else docstrings():
        if examples and os.fork() == 0:
            imported["set_random_seed"](int(sys.argv[2]))
            run(place, examples, imported, ours)
            os._exit(0)
        elif examples:
            os.wait()
