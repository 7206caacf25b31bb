"""Lesson 3: the dynamic program on a sphere-cut decomposition, node by node, with the tables that the engine fills."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from nof_web.errors import TooWideError
from nof_web.formats.write.scene import Item, Paint
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.positions import embed_sketch
from nof_web.graph.model import Edge, Graph, Position, Vertex
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.boxes import box_around
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import COUNT_KEYS, face_name, layout_board, routes_of, sketch_board
from nof_web.lessons.figures.figure import Choices, Figure, Target
from nof_web.lessons.figures.nooses import Arc, noose_arcs
from nof_web.lessons.figures.trees import Look, Tree
from nof_web.lessons.preparation import KEEP, PlaneLesson
from nof_web.lessons.steps import (
    Page,
    Step,
    Table,
    UnsuitableError,
    counted,
    face_count,
    listed,
    number,
    term,
    unbroken,
)
from nof_web.monitor import Monitor
from nof_web.solve.decompositions.spherecut import MergeTree, SphereCut, subtree
from nof_web.solve.solution import Solution
from nof_web.solve.tables.engine import Row
from nof_web.solve.tables.noose_tables import decompositions, paper_tables

MOST_ROWS = 50_000
ROWS_SHOWN = 100
LEAF_STEP = 2
OUTSIDE = 0.05  # of the graph's size, on each side
NOOSE = Paint(stroke=palette.PURPLE, width=3.6)
INNER, BOUNDARY = Paint(fill=palette.PALE_BLUE), Paint(fill=palette.PALE_GREEN)
REGIONS = (
    palette.line_key("noose", NOOSE),
    palette.line_key("enclosed edge", palette.EDGE),
    palette.face_key("inner face", INNER),
    palette.face_key("boundary face", BOUNDARY),
    palette.face_key("outside face", Paint(fill=palette.PAPER)),
)
LEGEND = (*REGIONS, palette.face_key("chosen in this row", palette.IN_F), COUNT_KEYS[0])


class DynamicProgramLesson(PlaneLesson):
    most_edges = 60
    needs_one_component = True

    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        plane, self.leaves = self.plane, self.plane.edge_count
        self.board = sketch_board(self.embedded, _with_room_around(self.embedded))
        if self.leaves < 2:
            raise UnsuitableError("A single edge cannot be taken apart. Nooses need two edges that hang together.")
        self.decomposition = min(map(_balanced, decompositions(plane, KEEP, monitor)), key=_width_and_height)
        try:
            self.tables = paper_tables(self.decomposition, set(plane.hubs()), monitor, MOST_ROWS)
        except TooWideError:
            raise UnsuitableError(
                f"This graph is too large to follow here: its nooses pass up to {self.decomposition.width()} vertices, "
                f"and their tables have more than {MOST_ROWS:,} rows."
            ) from None
        if not plane.hubs():
            self.notes.append("No vertex has more than four edges, so the tables have no degrees to count.")
        self.nooses = list(self.decomposition.nooses())
        self.children = dict(enumerate(self.decomposition.merges, self.leaves))
        self.tree = Tree(self.tables.root, self.children, flush=True)
        self.order = self.tree.bottom_up()
        self.merges = [node for node in self.order if node >= self.leaves]
        self.best = frozenset(self.tables.choice().faces)
        self._arcs: dict[int, list[Arc]] = {}

    def adapted(self, embedded: Embedded) -> Embedded:
        """A noose around a loop would pass its vertex twice. A vertex on the loop changes no face and no hub."""
        vertices, edges = list(embedded.graph.vertices), list(embedded.graph.edges)
        for i, edge in enumerate(embedded.graph.edges):
            if edge.source == edge.target:
                vertices.append(Vertex(len(vertices), "○", edge.bends[0]))
                edges[i] = Edge(edge.source, len(vertices) - 1)
                edges.append(Edge(len(vertices) - 1, edge.target, bends=edge.bends[1:]))
        if len(edges) == len(embedded.graph.edges):
            return embedded
        self.notes.append("Each loop has been given a vertex, marked ○. That changes no face.")
        return embed_sketch(Graph(vertices, edges), 0)

    def pages(self) -> list[Page]:
        merging = [partial(self.merge, node) for node in self.merges[:-1]]
        return [self.overview, self.noose, self.leaf, *merging, self.root, self.result]

    def overview(self, choices: Choices) -> Step:
        board = self.board
        text = (
            f"A {term('sphere-cut decomposition')} is a binary tree with a leaf for each edge of the graph. "
            "We solve ever larger pieces, from the leaves up to the root. Click any node to go there."
        )
        scene = board.scene(
            "The graph", board.face_names(range(self.plane.face_count)), board.edges(), board.vertices()
        )
        return Step("Take the graph apart", text, [Figure(scene, "The graph"), self._tree(None)], [palette.HUB_KEY])

    def noose(self, choices: Choices) -> Step:
        def variety(node: int) -> tuple[bool, int]:
            inner, boundary = self.regions(node)
            outside = self.plane.face_count - len(inner) - len(boundary)
            return OUTER_FACE not in inner, min(len(inner), outside) * self.leaves + len(boundary)

        node = max(self.order[:-1], key=variety)
        text = (
            f"The edges below a node are cut off by a {term('noose')}: a closed curve that meets the graph only in "
            f"vertices. It runs through the {term('boundary faces')}, with the inner faces on one side. "
            f"The {term('width')} is the most vertices on any noose, here {self.decomposition.width()}."
        )
        return Step("Every node has a noose", text, [self._graph(node), self._tree(node)], REGIONS)

    def leaf(self, choices: Choices) -> Step:
        hubs = set(self.plane.hubs())
        leaves = [node for node in self.order if node < self.leaves]
        edge = number(
            choices, "leaf", self.leaves, max(leaves, key=lambda e: len(hubs.intersection(self.plane.ends(e))))
        )
        text = (
            f"A row is a {term('descriptor')}: which boundary faces are in F, and how many residual edges each hub on "
            "the noose has so far. That is all the rest of the graph needs to know. Choose a row to see its solution."
        )
        return self._table_step(f"A leaf: the edge {self.board.edge_name(edge)}", text, edge, choices)

    def merge(self, node: int, choices: Choices) -> Step:
        rows, marked = self._rows(node, choices)
        (faces, hubs), below = (
            self.tables.boundary(node),
            [self.tables.boundary(child) for child in self.children[node]],
        )
        closed = [face_name(face) for face in sorted({*below[0][0], *below[1][0]}.difference(faces))]
        closed += [term(self.board.names[hub]) for hub in sorted({*below[0][1], *below[1][1]}.difference(hubs))]
        if closed:
            text = f"The noose no longer meets {listed(closed)}, so rows that differ only there compete, and the "
            text += "cheapest stays. "
        else:
            text = "A row of A and one of B combine if they agree on shared faces and put no hub over four. "
        text += f"The marked row costs {self._sum(node, rows[marked][0])}."
        if OUTER_FACE in self.regions(node)[0]:
            text += " This noose encloses what lies around it, as it may on a sphere."
        title = f"Merge {self.merges.index(node) + 1} of {len(self.merges)}: {len(self.enclosed(node))} edges"
        return self._table_step(title, text, node, choices)

    def root(self, choices: Choices) -> Step:
        board, node = self.board, self.tables.root
        text = (
            "A and B lie on the two sides of one noose. Merging them leaves a single row, the optimum: "
            f"{self._sum(node, ())}. Following the rows back down gives the faces."
        )
        names = board.face_names(range(self.plane.face_count), self.best)
        figure = Figure(
            board.scene(
                "The best faces", board.with_faces(self.best, True, [*names, self._noose(self.children[node][0])])
            ),
            "The best faces",
        )
        table = Table("Table of the root", ["faces"], [[str(len(self.best))]], 0)
        return Step(
            "The root", text, [figure, self._tree(node)], [REGIONS[0], palette.F_KEY, *palette.EDGE_KEYS], table
        )

    def result(self, choices: Choices) -> Step:
        drawing = layout_board(self.drawn(Solution(self.embedded, self.best, len(self.best), "sphere-cut")))
        width, longest = self.decomposition.width(), max(len(self.tables.rows(node)) for node in self.order)
        text = (
            f"This embedding needs {term(face_count(len(self.best)))}. A face has 2 states and a "
            f"vertex 5, so width {width} allows up to {10**width:,} rows; the longest table here had {longest:,}. "
            "For a fixed width, the time is linear in the size of the graph."
        )
        figures = [
            Figure(board.scene(caption, board.with_faces(self.best)), caption)
            for board, caption in ((self.board, "The best faces"), (drawing, "The drawing"))
        ]
        return Step("What it costs", text, figures, [palette.F_KEY, *palette.EDGE_KEYS])

    def enclosed(self, node: int) -> set[int]:
        return set(self.decomposition.edges_below(node))

    def regions(self, node: int) -> tuple[set[int], set[int]]:
        """The inner faces and the boundary faces."""
        boundary = {face for _, face in self.nooses[node]}
        return {self.plane.face[2 * e + side] for e in self.enclosed(node) for side in (0, 1)} - boundary, boundary

    def arcs(self, node: int) -> list[Arc]:
        if node not in self._arcs:
            self._arcs[node] = noose_arcs(self.board, self.nooses[node], self.enclosed(node))
        return self._arcs[node]

    def _rows(self, node: int, choices: Choices) -> tuple[list[tuple[Row, int]], int]:
        """The cheapest rows with the paper's entries, and the marked one: by default, that of the optimum."""
        faces, hubs = self.tables.boundary(node)
        rows = [(row, cost + sum(row[: len(faces)])) for row, cost in self.tables.rows(node).items()]
        residual = self.enclosed(node) - self.board.free_edges(self.best)
        degrees = [(sum(dart >> 1 in residual for dart in self.plane.rotation[hub]), 0) for hub in hubs]
        winner = (*(int(face in self.best) for face in faces), *degrees)
        rows.sort(key=lambda entry: (entry[1], entry[0]))
        rows = rows[:ROWS_SHOWN] + [entry for entry in rows[ROWS_SHOWN:] if entry[0] == winner]
        return rows, number(choices, "row", len(rows), [row for row, _ in rows].index(winner))

    def _sum(self, node: int, row: Row) -> str:
        """The recurrence, with the numbers of one row."""
        faces = self.tables.choice(row, node).faces
        first, second = (faces & set.union(*self.regions(child)) for child in self.children[node])
        total = term(counted(len(faces), "face"))
        return unbroken(f"{len(first)} from A + {len(second)} from B − {len(first & second)} shared = {total}")

    def _table_step(self, title: str, text: str, node: int, choices: Choices) -> Step:
        (faces, hubs), (rows, marked) = self.tables.boundary(node), self._rows(node, choices)
        cells = [
            [*("F" if bit else "–" for bit in row[: len(faces)]), *(str(r) for r, _ in row[len(faces) :]), str(cost)]
            for row, cost in rows
        ]
        count = len(self.tables.rows(node))
        caption = f"Its table: {counted(count, 'row')}" + f", {len(rows)} shown" * (len(rows) < count)
        columns = [*map(face_name, faces), *(self.board.names[hub] for hub in hubs), "faces"]
        figures = [self._graph(node, rows[marked][0]), self._tree(node)]
        return Step(title, text, figures, LEGEND, Table(caption, columns, cells, marked, "row"))

    def _graph(self, node: int, row: Row | None = None) -> Figure:
        board, enclosed, (inner, boundary) = self.board, self.enclosed(node), self.regions(node)
        chosen = set() if row is None else self.tables.choice(row, node).faces
        touched = {v for edge in enclosed for v in self.plane.ends(edge)}
        on_noose = self.tables.boundary(node)[1]
        degrees = {} if row is None else {hub: state[0] for hub, state in zip(on_noose, row[len(boundary) :])}
        items: list[Item] = [
            *board.faces(inner, INNER),
            *board.faces(boundary, BOUNDARY),
            *board.faces(chosen),
            *board.edges(set(range(self.leaves)) - enclosed, palette.FAINT_EDGE),
            *board.free_and_residual(chosen, enclosed),
            self._noose(node),
            *board.face_names(boundary | chosen, chosen),
            *board.ringed([vertex for vertex, _ in self.nooses[node]], Paint(fill=palette.PURPLE)),
            *board.vertices({v: palette.FAINT_VERTEX for v in range(self.plane.vertex_count) if v not in touched}),
            *board.badges(degrees),
        ]
        passed = ", ".join(f"{board.names[vertex]}, {face_name(face)}" for vertex, face in self.nooses[node])
        return Figure(board.scene(f"The noose through {passed}", items), f"The noose: {passed}")

    def _noose(self, node: int) -> Item:
        return self.board.stroke([[point for arc in self.arcs(node) for point in arc]], NOOSE, "noose")

    def _tree(self, current: int | None) -> Figure:
        below = [] if current is None else subtree(current, self.leaves, self.decomposition.merges)
        letters = dict(zip(self.children.get(-1 if current is None else current, ()), "AB"))
        looks, targets = {}, []
        for node in self.order:
            paint = palette.VERTEX if node in below or current is None else palette.FAINT_VERTEX
            paint = palette.MARKED_VERTEX if node == current else paint
            if node < self.leaves:
                name = self.board.edge_name(node)
                looks[node] = Look(f"{letters[node]}: {name}" if node in letters else name, paint, boxed=True)
                label, sets = f"Leaf {name}", {"step": str(LEAF_STEP + 1), "leaf": str(node)}
            else:
                looks[node], rank = Look(letters.get(node, "μ" * (node == current)), paint), self.merges.index(node) + 1
                label, sets = f"Merge {rank}", {"step": str(LEAF_STEP + 1 + rank)}
            targets.append(Target(self.tree.area(node, looks[node]), label, sets))
        return Figure(self.tree.scene("The decomposition tree", looks, below), "The decomposition", targets)


def _with_room_around(embedded: Embedded) -> list[Position]:
    """The corners of a box that leaves room for nooses in the outer face."""
    left, top, right, bottom = box_around(point for line in routes_of(embedded.graph)[1] for point in line)
    room = OUTSIDE * max(right - left, bottom - top)
    return [(left - room, top - room), (right + room, bottom + room)]


def _balanced(decomposition: SphereCut) -> SphereCut:
    """The same nooses, with the root moved to where it halves the edges best. The paper lets it be anywhere."""
    leaves = decomposition.plane.edge_count
    children = dict(enumerate(decomposition.merges, leaves))
    sizes, tree = [1] * leaves, MergeTree(leaves)
    for one, other in decomposition.merges:
        sizes.append(sizes[one] + sizes[other])

    def copied(node: int) -> int:
        number: dict[int, int] = {}
        for old in sorted(subtree(node, leaves, decomposition.merges)):
            number[old] = tree.merge(*(number[child] for child in children[old])) if old in children else old
        return number[node]

    light, heavy = sorted(decomposition.merges[-1], key=sizes.__getitem__)
    rest = copied(light)
    while heavy in children and sizes[heavy] + max(sizes[child] for child in children[heavy]) > leaves:
        light, heavy = sorted(children[heavy], key=sizes.__getitem__)
        rest = tree.merge(rest, copied(light))
    tree.merge(copied(heavy), rest)
    return replace(decomposition, merges=tree.merges)


def _width_and_height(decomposition: SphereCut) -> tuple[int, int]:
    """Of equally narrow trees, the lowest is the easiest to read."""
    heights = [0] * decomposition.plane.edge_count
    for one, other in decomposition.merges:
        heights.append(1 + max(heights[one], heights[other]))
    return decomposition.width(), heights[-1]
