"""Runs the chosen benchmarks one after the other, and prints one table. Keep the machine otherwise idle."""

from __future__ import annotations

import argparse
import os
import platform
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from benchmarks.cases import Cases
from benchmarks.report import Row, print_rows

PARTS = ("solving", "certificates", "drawing", "looks", "goals", "diagrams", "likeness", "browser", "growth")


def rows(parts: list[str], cases: Cases) -> Iterator[Row]:
    for part in parts:
        measure = import_module(f"benchmarks.{part}").rows
        yield from measure() if part == "growth" else measure(cases)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python build.py bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; default: all")
    parser.add_argument("--cases", type=Path, metavar="DIR", help="a folder of case sets; default: generated graphs")
    args = parser.parse_intermixed_args()
    if unknown := [part for part in args.parts if part not in PARTS]:
        parser.error(f"there is no part {unknown[0]!r}")
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    print_rows(rows(args.parts or list(PARTS), Cases(args.cases)))


if __name__ == "__main__":
    main()
