#!/usr/bin/env python3
"""Writes the annotated listings of the hot loops, or with --check only checks the loops.

Any other argument is the name of this CPU, for the table. A loop that it cannot run keeps its
figure from another CPU, as long as its instructions are the same.

Needs objdump, aarch64-linux-gnu-objdump and, to write, llvm-mca and a C compiler.
"""

import ctypes
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NOTES = ROOT / "asm-notes/README.md"
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")


@dataclass(frozen=True)
class Kernel:
    name: str
    module: str
    register: str
    words: int
    model: str
    # Its hot loops, and the instructions that each must have.
    needs: dict[str, tuple[str, ...]]


def loops(leaf: tuple[str, ...], *passes: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    names = ("first_pass", "second_pass", "third_pass")
    return {"mul_leaves": leaf, **dict(zip(names, passes, strict=False)), "plain_pass": ()}


XEON, SHIFTS = "skylake-avx512", ("vpsllw", "vpslld", "vpsllq")
KERNELS = [
    Kernel("portable", "portable", r"%xmm", 2, XEON, loops(("psll",))),
    Kernel("avx2", "avx2", r"%ymm", 4, XEON, loops(("vpshufb",), ("vperm2", "vpsllw"), ("vpunpcklwd",), ("vpshufb",))),
    Kernel("avx2-gfni", "narrow", r"%ymm", 4, "icelake-client", loops((), ("vgf2p8affineqb",))),
    Kernel("avx512", "avx512", r"%zmm", 8, XEON, loops(("vpshufb", "vpternlog"), ("vshuf",), SHIFTS)),
    Kernel("avx512-gfni", "wide", r"%zmm", 8, "icelake-server", loops(("vpternlog",), ("vgf2p8affineqb", "vpermb"))),
    Kernel("neon", "neon", r"\b[vq]\d", 2, "neoverse-n1", loops(("tbl", "trn1"))),
]
TITLES = {
    "mul_leaves": "leaf: 8 vectors of each operand",
    "first_pass": "first pass: 8 rows, one vector of each",
    "second_pass": "second pass: 8 rows, one vector of each",
    "third_pass": "third pass: 8 rows, one vector of each",
    "plain_pass": "plain pass: 8 rows, one vector of each",
}
# Calls a loop again and again with no pause, so that the wide units stay at full speed.
TIMER = """
#include <stddef.h>
#include <time.h>
double seconds(void (*loop)(size_t, size_t, size_t, size_t, size_t), const size_t *given, int calls) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int i = 0; i < calls; i++) loop(given[0], given[1], given[2], given[3], 0);
    clock_gettime(CLOCK_MONOTONIC, &end);
    return end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec);
}
"""
ROLES = [
    (r"prefetch", "fetch ahead"),
    (r"v?mov\w+ +%[xyz]mm\d+,.*\(|st[rup]", "store"),
    (r"v?mov\w+ +[^%]*\(|ld[rup]", "load"),
    (r"vgf2p8affine", "three levels"),
    (r"vpermb", "transpose bytes"),
    (r"vpshufb|tbl", "nibble lookup"),
    (r"vpternlog", "two logic steps in one"),
    (r"v?psrl|ushr", "high nibbles"),
    (r"v?psll|v?padd|shl", "move partners up for a level"),
    (r"v?p?unpck|vshuf|vpshufd|vperm|vinsert|movlhps|trn|zip|uzp", "regroup between vectors"),
    (r"v?p?xor|eor", "add partners"),
    (r"v?p?and", "mask, or multiply values"),
]


def run(*command: str | Path, text: str | None = None) -> str:
    return subprocess.run(command, cwd=ROOT, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def functions(objdump: str, binary: str | Path) -> dict[str, list[tuple[int, str]]]:
    """The address and text of each instruction of the kernels' functions, by name."""
    found = {}
    for block in run(objdump, "-d", "-C", "--no-show-raw-insn", binary).split("\n\n"):
        if title := re.match(r"[0-9a-f]+ <multanf::kernel::isa::(?:gfni::)?(\w+::\w+)>:", block):
            lines = re.findall(r"^ +([0-9a-f]+):\t(.*?)(?:\s+(?:# |//).*)?$", block, re.M)
            found[title[1]] = [(int(at, 16), text.replace("\t", " ")) for at, text in lines]
    return found


def hot_loop(body: list[tuple[int, str]]) -> list[str]:
    """The shortest stretch that a jump goes back over and that stores seven vectors or more."""
    jumps = [(re.match(r"(?:j\w+|b\.?\w*|cbn?z \w+,|tbn?z \w+, #\d+,) +([0-9a-f]+) <", text), at) for at, text in body]
    spans = [(int(jump[1], 16), at) for jump, at in jumps if jump]
    stretches = [[text for at, text in body if start <= at <= end and "nop" not in text] for start, end in spans]

    def stores(loop: list[str]) -> int:
        return sum(
            bool(re.match(r"v?mov\w+ +%[xyz]mm\d+,.*\(|st[rup]+ q", text)) + text.startswith("stp q") for text in loop
        )

    whole = [loop for loop in stretches if stores(loop) >= 7 and not any(text.startswith("ret") for text in loop)]
    return [re.sub(r"[0-9a-f]+ <.*>", ".L", text) for text in min(whole, key=len, default=[])]


def faults(kernel: Kernel, function: str, loop: list[str]) -> list[str]:
    found = [f"calls out: {text}" for text in loop if re.match(r"(call|blr?)\b", text)]
    vector = [text for text in loop if re.search(r"%[xyz]mm|\b[vqd]\d+\b", text)]
    if len(vector) < 16 or sum(bool(re.search(kernel.register, text)) for text in vector) < 0.9 * len(vector):
        found.append(f"is not on {kernel.register} registers")
    if kernel.words == 8 and any("%rsp" in text for text in vector):
        found.append("spills vectors")
    needs = kernel.needs[function]
    return found + [f"has no {need}" for need in needs if not any(text.startswith(need) for text in loop)]


def bound(kernel: Kernel, loop: list[str]) -> str:
    """llvm-mca's cycles for one iteration."""
    triple = "aarch64" if kernel.name == "neon" else "x86_64"
    text = "\n".join([".L:", *loop])
    report = run("llvm-mca", f"-mtriple={triple}", f"-mcpu={kernel.model}", "-iterations=100", text=text)
    cycles = re.findall(r"Total Cycles: +(\d+)", report)[0]
    return f"{int(cycles) / 100:.0f} ({kernel.model})"


def measure(library: Path, kernel: Kernel, function: str, address: int) -> str:
    """Nanoseconds for one iteration on data in the L1 cache, by calling the loop itself."""
    loaded = ctypes.CDLL(str(library))
    exported = int(re.findall(r"^(\w+) T multanf_version$", run("nm", "-D", library), re.M)[0], 16)
    base = (ctypes.cast(loaded.multanf_version, ctypes.c_void_p).value or 0) - exported
    with tempfile.TemporaryDirectory() as folder:
        run("cc", "-O2", "-shared", "-fPIC", "-o", f"{folder}/timer.so", "-x", "c", "-", text=TIMER)
        seconds = ctypes.CDLL(f"{folder}/timer.so").seconds
    seconds.restype = ctypes.c_double
    is_leaf = function == "mul_leaves"
    words, step = (1536, 8 * kernel.words) if is_leaf else (384, kernel.words)
    # A loop's speed can depend on its data's address, so it tries several.
    memory, calls, least = ctypes.create_string_buffer(1 << 20), 10_000, float("inf")
    for turn in range(100):
        a = (ctypes.addressof(memory) + 63) // 64 * 64 + turn * 4096
        third = a + 12288 if is_leaf else 392
        least = min(least, seconds(ctypes.c_void_p(base + address), (ctypes.c_size_t * 4)(a, a, third, words), calls))
    return f"{1e9 * least / calls * step / words:.1f} ns"


def summary(loop: list[str]) -> str:
    counts = ", ".join(f"{count} {name}" for name, count in Counter(text.split()[0] for text in loop).most_common())
    return f"# {len(loop)} instructions: {counts}"


def annotated(title: str, loop: list[str]) -> str:
    roles = [next((role for pattern, role in ROLES if re.match(pattern, text)), "") for text in loop]
    lines = [f"    {text:56}# {role}" if role else f"    {text}" for text, role in zip(loop, roles, strict=True)]
    return "\n".join([f"# {title}", summary(loop), ".L:", *lines, ""])


def earlier_cost(row: str, listing: Path, loop: list[str]) -> str:
    """What the table has after the start of a row, if the listing has a loop with the same counts of instructions."""
    kept = re.search(re.escape(row) + r" .*? \| (.*) \|$", NOTES.read_text(), re.M)
    is_same = listing.exists() and summary(loop) in listing.read_text().splitlines()
    return kept[1] if kept and is_same else "not run"


def main() -> int:
    run("cargo", "build", "--release")
    library = TARGET / "release/libmultanf.so"
    built = run(
        "scripts/cargo-aarch64",
        "test",
        "--profile",
        "kernels",
        "-p",
        "multanf",
        "--lib",
        "--no-run",
        "--message-format=json",
    )
    arm = next(message["executable"] for message in map(json.loads, built.splitlines()) if message.get("executable"))
    bodies = functions("aarch64-linux-gnu-objdump", arm) | functions("objdump", library)
    cpu = json.loads(run(TARGET / "release/multanf", "cpu", "--json"))
    rows, failed = [], False
    for kernel in KERNELS:
        listing, path = [], ROOT / f"asm-notes/{kernel.name}.s"
        for function in kernel.needs:
            title = TITLES[function]
            # The linker folds identical functions, and the kernels of one width have the same plain pass.
            alike = [other for other in KERNELS if function == "plain_pass" and other.register == kernel.register]
            body = next(filter(None, (bodies.get(f"{other.module}::{function}") for other in [kernel, *alike])), None)
            loop = hot_loop(body or [])
            problems = faults(kernel, function, loop)
            failed |= bool(problems)
            print(f"{kernel.name} {function}: {len(loop)} instructions, {'; '.join(problems) or 'as intended'}")
            if body and "--check" not in sys.argv:
                listing.append(annotated(f"{kernel.name}, {title}", loop))
                row = f"| [{kernel.name}]({path.name}) | {title.split(':')[0]} | {len(loop)} |"
                if kernel.name in cpu["available"]:
                    cost = f"{measure(library, kernel, function, body[0][0])} ({' '.join(sys.argv[1:]) or cpu['cpu']})"
                else:
                    cost = earlier_cost(row, path, loop)
                rows.append(f"{row} {bound(kernel, loop)} | {cost} |")
        if listing:
            path.write_text("\n".join(listing))
    if rows:
        compiler = run("rustc", "-V").split(" (")[0]
        head = [f"Compiled by {compiler}.", ""]
        head += ["| Kernel | Loop | Instructions | llvm-mca, cycles | Measured |", "|---|---|---|---|---|"]
        table = "\n".join(["<!-- costs -->", *head, *rows, "<!-- end -->"])
        NOTES.write_text(re.sub(r"<!-- costs -->.*<!-- end -->", table, NOTES.read_text(), flags=re.S))
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
