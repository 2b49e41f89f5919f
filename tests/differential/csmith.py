#!/usr/bin/env python3
"""Compares `agc run` at -O0 and -O1 with gcc, on programs that Csmith generates.

A program prints a checksum of its globals. Each one on which the compilers disagree is kept.
"""

import argparse
import itertools
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Literal

Verdict = Literal["agree", "disagree", "invalid", "unfinished"]

CSMITH_OPTIONS = [
    *("--bitfields", "--packed-struct", "--float", "--consts", "--volatiles"),
    *("--no-argc", "--concise"),
    *("--max-funcs", "3", "--max-block-depth", "3", "--max-array-len-per-dim", "4"),
]
# Some of Csmith's programs never end. The others take a few milliseconds.
GCC_SECONDS = 0.3
AGC_SECONDS = 60.0


def run(command: list[str], folder: Path, seconds: float) -> tuple[int, str] | None:
    """The exit status and all output of a command, or None if it takes too long."""
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        return None
    return done.returncode, (done.stdout + done.stderr).decode(errors="replace")


def compare(seed: int, agc: str, headers: Path, folder: Path) -> Verdict:
    """Writes the program of a seed to `program.c` in the folder, and runs it three ways."""
    # Our `csmith.h` comes first. Only the checked arithmetic is taken from Csmith's headers.
    includes = ["-I", str(Path(__file__).resolve().parent), "-I", str(headers)]
    generate = ["csmith", "--seed", str(seed), *CSMITH_OPTIONS, "--output", "program.c"]
    subprocess.run(generate, cwd=folder, check=True)
    build = ["gcc", "-O0", "-w", "-Wno-incompatible-pointer-types", *includes, "program.c", "-o", "program"]
    if subprocess.run(build, cwd=folder, capture_output=True).returncode != 0:
        return "invalid"
    expected = run([str(folder / "program")], folder, GCC_SECONDS)
    if expected is None or expected[0] != 0:
        return "unfinished"
    # With floats, Csmith mixes pointer types, which gcc 14 takes only with `-fpermissive` too.
    for level in ("-O0", "-O1"):
        actual = run([agc, "run", "-w", "-fpermissive", level, *includes, "program.c"], folder, AGC_SECONDS)
        if actual != expected:
            print(f"seed {seed}: gcc gives {expected}, agc {level} {str(actual)[:300]}", flush=True)
            return "disagree"
    return "agree"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--agc", default="target/release/agc", help="the binary to test")
    parser.add_argument("--count", type=int, default=1000, help="programs to compare")
    parser.add_argument("--seed", type=int, default=1, help="the first seed")
    parser.add_argument("--headers", type=Path, default="/usr/include/csmith", help="Csmith's headers")
    parser.add_argument("--keep", type=Path, default="target/differential", help="where disagreements go")
    options = parser.parse_args()
    agc = shutil.which(options.agc)
    if agc is None or not (shutil.which("csmith") and shutil.which("gcc")):
        parser.error(f"{options.agc}, csmith and gcc are all needed")

    tally: Counter[Verdict] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for seed in itertools.count(options.seed):
            verdict = compare(seed, str(Path(agc).resolve()), options.headers.resolve(), Path(scratch))
            tally[verdict] += 1
            if tally["invalid"] == tally.total() == 50:
                parser.error("gcc refuses every program; is --headers right?")
            if verdict == "disagree":
                options.keep.mkdir(parents=True, exist_ok=True)
                shutil.copy(Path(scratch, "program.c"), options.keep / f"{seed}.c")
            finished = tally["agree"] + tally["disagree"] >= options.count
            if finished or tally.total() % 100 == 0:
                print(f"seeds {options.seed} to {seed}: {dict(tally)}", flush=True)
            if finished:
                break
    return 1 if tally["disagree"] else 0


if __name__ == "__main__":
    sys.exit(main())
