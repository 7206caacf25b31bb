"""The table of a node of an SPQR tree in words, for lesson 5. The solver calls its rows *records*."""

from __future__ import annotations

from collections.abc import Sequence

from nof_web.lessons.figures.figure import Choices
from nof_web.lessons.steps import Table, counted, listed, number, term
from nof_web.solve.embeddings.block_tables import BlockTables

SIDES = {
    (0, 0): "neither face beside the part is in F",
    (1, 0): "the face to the left of the part is in F",
    (0, 1): "the face to the right of the part is in F",
    (1, 1): "both faces beside the part are in F",
}


def record_table(
    block: BlockTables, node: int, caption: str, poles: Sequence[str], choices: Choices
) -> tuple[Table, str]:
    """The table, and its marked row read aloud. A pole has columns only for what can matter further up."""
    edge = block.nodes[node].pole_edge
    cares = [block.prices[v].care for v in block.tree.ends(edge)]
    records = sorted(block.tables[edge].rows, key=lambda record: (block.tables[edge].rows[record], record))
    taken = records.index(next(work.records[edge] for work in block.nodes if edge in work.records))
    marked = number(choices, "row", len(records), taken)

    headings, facts = ["left face", "right face"], [SIDES[records[marked][:2]]]
    cells = [["in F" if record[side] else "not in F" for record in records] for side in (0, 1)]
    for end, (pole, (counts_edges, counts_touch)) in enumerate(zip(poles, cares)):
        states = [record[3] if end else record[2] for record in records]
        residual, touched = states[marked]
        if counts_edges:
            headings.append(f"residual at {pole}")
            cells.append([str(state[0]) for state in states])
            facts.append(f"it has {counted(residual, 'residual edge')} at {term(pole)}")
        if counts_touch:
            headings.append(f"F touches {pole}")
            cells.append(["yes" if state[1] else "no" for state in states])
            facts.append(f"{'a' if touched else 'no'} face of F touches {term(pole)}")
    costs = [block.tables[edge].rows[record] for record in records]
    rows = list(zip(*cells, map(str, costs)))

    which = "The marked row, which the optimum uses, says" if marked == taken else "The marked row says"
    inside = counted(costs[marked], "more face") if costs[marked] else "no further face"
    reading = f"{which}: {listed(facts)}. That takes {term(inside)} inside the part. "
    return Table(caption, [*headings, "faces inside"], rows, marked, "row"), reading + "Click a row to have it read."
