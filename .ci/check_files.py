"""Reads every file that `files/expected.tsv` or `reports/expected.tsv` lists, in a folder of graph files.

A file with counts must give one graph with those counts, unless its row says that it may be refused. One without must
be read, or refused with nof's own error. Each is also read without its name, as pasted text is; then a public file may
be refused, but not read as another graph. `--show` prints what came of each.
"""

from __future__ import annotations

import argparse
import csv
import sys
from pathlib import Path

from nof_web.errors import NofError
from nof_web.formats.read.registry import read_stream


def outcome(path: Path, name: str) -> tuple[list[tuple[int, int]], str]:
    """The numbers of vertices and adjacent pairs of each graph in a file, and the notes or the refusal."""
    try:
        with path.open("rb") as file:
            graphs = list(read_stream(file, name))
    except NofError as error:
        return [], f"refused: {error}"
    return [(len(graph.vertices), graph.adjacent_pairs) for graph in graphs], " ".join(graphs[0].notes)


def count_faults(folder: Path, show: bool) -> int:
    with (folder / "expected.tsv").open(encoding="utf-8", newline="") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    faults = 0
    for row in rows:
        path = folder / row["file"]
        expected = [(int(row["vertices"]), int(row["adjacent_pairs"]))] if row["vertices"] else None
        for name, how in ((path.name, ""), ("", ", pasted")):
            counts, remark = outcome(path, name)
            may_refuse = row.get("may_refuse", not name)
            if expected and counts != expected and (counts or not may_refuse):
                faults += 1
                print(f"FAULT {row['file']}{how}: expected {expected}, got {counts[:3]} {remark}")
            elif show:
                print(f"{row['file']}{how}: {len(counts)} graphs {counts[:2]} {remark}")
    print(
        f"{folder.name}: {len(rows)} files, {sum(bool(row['vertices']) for row in rows)} with counts, {faults} faults"
    )
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--show", action="store_true")
    arguments = parser.parse_args()
    return 1 if sum(count_faults(arguments.folder / name, arguments.show) for name in ("files", "reports")) else 0


if __name__ == "__main__":
    sys.exit(main())
