"""Draws a sample of each case set with `--certify`, and lets `nof verify` check the certificates.

No checked bound may exceed a known solution, and together they must reach a stated share of the solver's bounds.
"""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from typing import Any, NamedTuple

from nof_web.app.cli import main as command

Json = dict[str, Any]


class Sample(NamedTuple):
    name: str
    cases: int  # spread evenly over those with at most
    edges: int
    share: float  # of the solver's bounds that must be confirmed
    goal: str = "fewest"


SAMPLES = [
    Sample("sketches", 7, 200, 1),
    Sample("glued", 4, 60, 0.9),
    Sample("networks", 20, 80, 0.9),
    Sample("networks", 2, 40, 0.9, "readable"),
    Sample("nonplanar", 3, 60, 0.98),
    Sample("tangles", 1, 80, 0.98),
    Sample("tangles", 1, 80, 0.95, "readable"),
    Sample("triangulations", 2, 150, 0.98),
    Sample("large", 1, 800, 0.98),
]


def nof(*arguments: object) -> str:
    """What the command prints. It runs in this process, which saves a start for each sample."""
    with redirect_stdout(StringIO()) as output:
        status = command.main(list(map(str, arguments)))
    if status not in (0, command.WRONG_DRAWING):
        sys.exit(status)
    return output.getvalue()


def chosen(folder: Path, sample: Sample) -> list[Json]:
    cases = map(json.loads, (folder / "cases" / f"{sample.name}.jsonl").read_text().splitlines())
    small = [case for case in cases if len(case["edges"]) <= sample.edges and case.get("optimum") != 0]
    return small[:: max(1, len(small) // sample.cases)][: sample.cases]


def faults_of(sample: Sample, cases: list[Json], folder: Path) -> list[str]:
    inputs = [folder / f"{i}.json" for i in range(len(cases))]
    for path, case in zip(inputs, cases):
        nodes = [dict(zip(("id", "x", "y"), v if isinstance(v, list) else [v])) for v in case["nodes"]]
        path.write_text(json.dumps({"nodes": nodes, "edges": [{"source": u, "target": v} for u, v in case["edges"]]}))
    flags = ["--certify", "--embedding", cases[0]["embedding"], "--goal", sample.goal, "--to", "json"]
    nof("draw", *inputs, *flags, "-o", f"{folder}/drawn/")
    drawings = [folder / "drawn" / path.name for path in inputs]
    faults, checked, stated = [], 0, 0
    for case, path, line in zip(cases, drawings, nof("verify", "--json", *drawings).splitlines(), strict=True):
        drawing, verdict = json.loads(path.read_text()), json.loads(line)
        known = None if drawing["crossings"] else case.get("optimum", case.get("best_known"))
        faults += [f"{case['name']}: {fault}" for fault in verdict["faults"]]
        if verdict["checked_bound"] > (drawing["non_orthogonal_faces"] if known is None else known):
            faults.append(f"{case['name']}: the checked bound {verdict['checked_bound']} exceeds a known solution")
        checked, stated = checked + verdict["checked_bound"], stated + drawing["lower_bound"]
    print(f"{sample.name}, goal {sample.goal}: {len(cases)} drawings, bounds of {stated} in all, {checked} confirmed")
    return faults + [f"{sample.name}: too little is confirmed"] * (not checked or checked < sample.share * stated)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="it holds cases/")
    shared, faults = parser.parse_args().folder, []
    for sample in SAMPLES:
        with tempfile.TemporaryDirectory() as folder:
            faults += faults_of(sample, chosen(shared, sample), Path(folder))
    for fault in faults:
        print(f"FAULT {fault}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
