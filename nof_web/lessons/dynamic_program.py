"""Lesson 3: the dynamic program on a sphere-cut decomposition, node by node, with the tables that the engine fills."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial

from nof_web.errors import TooWideError
from nof_web.formats.write.scene import Item, Paint
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.positions import embed_sketch
from nof_web.graph.model import Edge, Graph, Position, Vertex
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.boxes import box_around
from nof_web.lessons.balancing import balanced, width_and_height
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import COUNT_KEYS, face_name, layout_board, routes_of, sketch_board
from nof_web.lessons.figures.figure import Choices, Figure, Target
from nof_web.lessons.figures.nooses import Arc, noose_arcs
from nof_web.lessons.figures.trees import MOST_NAMED_LEAVES, Look, Tree
from nof_web.lessons.merging import NodeTable, Pair
from nof_web.lessons.preparation import KEEP, PlaneLesson
from nof_web.lessons.steps import (
    Page,
    Step,
    Table,
    UnsuitableError,
    counted,
    face_count,
    number,
    question,
    term,
    unbroken,
)
from nof_web.monitor import Monitor
from nof_web.solve.decompositions.spherecut import subtree
from nof_web.solve.solution import Solution
from nof_web.solve.tables.noose_tables import decompositions, paper_tables

MOST_ROWS = 50_000
TREE_WIDTH, SMALL_TREE_WIDTH = 200, 66  # without the names of the leaves
LEAF_STEP = 2
HEADINGS_BESIDE_TREE = 48  # in letters; wider tables take the room of the tree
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
LEAF_KEYS = (REGIONS[0], REGIONS[3], palette.F_KEY, *palette.EDGE_KEYS, COUNT_KEYS[0])
UNDER_A, UNDER_B = Paint(stroke=palette.PALE_TEAL, width=13), Paint(stroke=palette.PALE_ORANGE, width=13)
DISPUTED = Paint(fill=palette.PALE_RED, hatch=palette.RED)
MERGE_KEYS = (
    REGIONS[0],
    palette.line_key("edge of A", UNDER_A, palette.EDGE),
    palette.line_key("edge of B", UNDER_B, palette.EDGE),
    *REGIONS[2:4],
    palette.F_KEY,
    COUNT_KEYS[0],
)
DEARER_ROWS = question(
    "Why not keep only the cheapest row?",
    (
        "A hub may need another",
        "A dearer row can leave a hub fewer residual edges, or have a face that is shared later.",
    ),
    ("That would do", "The cheapest row has no face in F. What would become of the hubs if every table took that one?"),
)
TWICE_THE_EDGES = question(
    "Take twice the edges, at the same width. What happens to the time?",
    ("It doubles", "There are twice as many merges, and the width alone limits the length of a table."),
    ("It is squared", "That would be so if we tried all sets of faces. But a table describes only those on its noose."),
)


class DynamicProgramLesson(PlaneLesson):
    most_edges = 60
    needs_one_component = True
    size = 350, 350  # which leaves room for the tables

    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        plane, self.leaves = self.plane, self.plane.edge_count
        self.board = sketch_board(self.embedded, _with_room_around(self.embedded), self.size)
        if self.leaves < 2:
            raise UnsuitableError("A single edge cannot be taken apart. Nooses need two edges that hang together.")
        self.decomposition = min(map(balanced, decompositions(plane, KEEP, monitor)), key=width_and_height)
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
        self.order = Tree(self.tables.root, self.children, column=1).bottom_up()
        self.merges = [node for node in self.order if node >= self.leaves]
        self.best = frozenset(self.tables.choice().faces)
        self._arcs: dict[int, list[Arc]] = {}
        self._node_tables: dict[int, NodeTable] = {}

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
            f"A row is a {term('descriptor')}: which boundary faces are in F (– for no), and how many residual "
            "edges each hub on the noose has so far. That is all the rest of the graph needs to know. Its cost is "
            "the fewest faces that give it. Choose a row to see them."
        )
        table = self.table(edge)
        row = number(choices, "row", len(table), table.row_of(self.best))
        figures = [self._graph(edge, table.solution(row), table.entry(row).degrees), self._tree(edge)]
        title, tables = f"A leaf: the edge {self.board.edge_name(edge)}", [table.shown("Its table", row, "row", {})]
        return Step(title, text, figures, LEAF_KEYS, tables, question=DEARER_ROWS)

    def merge(self, node: int, choices: Choices) -> Step:
        """The choices "a" and "b" are rows of the children. By default, they are the pair behind the merged "row"."""
        board, merged, (one, other) = self.board, self.table(node), map(self.table, self.children[node])
        faces = merged.solution(number(choices, "row", len(merged), merged.row_of(self.best)))
        a, b = number(choices, "a", len(one), one.row_of(faces)), number(choices, "b", len(other), other.row_of(faces))
        pair = Pair(one, a, other, b, merged)
        tables = [
            one.shown("A", a, "a", {"b": str(b), "row": ""}),
            other.shown("B", b, "b", {"a": str(a), "row": ""}),
            pair.working(),
            merged.shown("Merged", pair.row, "row", {"a": "", "b": ""}),
        ]
        marks = list(board.faces(pair.disputed, DISPUTED))
        for child, paint in zip(self.children[node], (UNDER_A, UNDER_B)):
            marks += board.edges(self.enclosed(child), paint)
        named = {*one.faces, *other.faces}
        graph = self._graph(node, pair.faces.difference(pair.disputed), pair.degrees, marks, named)
        text = f"{pair.explanation()} Click rows of A and B to try another pair."
        if node == self.merges[0]:
            text = f"A {term('merge')} tries each row of the child A with each row of the child B. {text}"
        if OUTER_FACE in self.regions(node)[0]:
            text += " This noose encloses what lies around it, as it may on a sphere."
        title = f"Merge {self.merges.index(node) + 1} of {len(self.merges)}: {len(self.enclosed(node))} edges"
        figures = [replace(graph, caption="The noose around A and B")]
        if sum(len(heading) + 1 for table in tables[2:] for heading in table.columns) <= HEADINGS_BESIDE_TREE:
            figures.append(self._tree(node, small=True))
        legend = MERGE_KEYS[:-1] + ((palette.face_key("in dispute", DISPUTED),) if pair.disputed else MERGE_KEYS[-1:])
        return Step(title, text, figures, legend, tables, buttons=self._skips(node))

    def _skips(self, node: int) -> dict[str, Choices]:
        """Ahead to the next merge in which a hub gets its last edge, and to the root."""
        skips = {}
        for later in self.merges[self.merges.index(node) + 2 : -1]:
            below = {hub for child in self.children[later] for hub in self.tables.boundary(child)[1]}
            if done := below.difference(self.tables.boundary(later)[1]):
                skips[f"Skip to the end of hub {self.board.names[min(done)]}"] = self._going_to(later)
                break
        return skips | {"Skip to the root": self._going_to(self.tables.root)}

    def _going_to(self, node: int) -> Choices:
        if node < self.leaves:
            return {"step": str(LEAF_STEP + 1), "leaf": str(node)}
        return {"step": str(LEAF_STEP + 2 + self.merges.index(node))}

    def root(self, choices: Choices) -> Step:
        board, node = self.board, self.tables.root
        text = (
            "A and B lie on the two sides of one noose. Merging them leaves a single row, the optimum: "
            f"{self._root_sum()}. Following the rows back down gives the faces."
        )
        names = board.face_names(range(self.plane.face_count), self.best)
        figure = Figure(
            board.scene(
                "The best faces", board.with_faces(self.best, True, [*names, self._noose(self.children[node][0])])
            ),
            "The best faces",
        )
        table = Table("Table of the root", ["cost"], [[str(len(self.best))]], 0)
        legend = REGIONS[0], palette.F_KEY, *palette.EDGE_KEYS
        return Step("The root", text, [figure, self._tree(node)], legend, [table], question=TWICE_THE_EDGES)

    def result(self, choices: Choices) -> Step:
        drawing = layout_board(self.drawn(Solution(self.embedded, self.best, len(self.best), "sphere-cut")))
        width, longest = self.decomposition.width(), max(len(self.tables.rows(node)) for node in self.order)
        text = (
            f"This embedding needs {term(face_count(len(self.best)))}. A face has 2 states and a "
            f"vertex 5, so width {width} allows up to {10**width:,} rows; the longest table here had {longest:,}. "
            f"That is {term('Theorem 6')}: for a fixed width, the time is linear in the size of the graph."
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

    def table(self, node: int) -> NodeTable:
        if node not in self._node_tables:
            self._node_tables[node] = NodeTable(self.tables, node, self.plane, self.enclosed(node), self.board.names)
        return self._node_tables[node]

    def _root_sum(self) -> str:
        """The recurrence, with the numbers of the optimum."""
        faces, node = self.best, self.tables.root
        first, second = (faces & set.union(*self.regions(child)) for child in self.children[node])
        total = term(counted(len(faces), "face"))
        return unbroken(f"{len(first)} from A + {len(second)} from B − {len(first & second)} shared = {total}")

    def _graph(
        self,
        node: int,
        chosen: Collection[int] = (),
        degrees: Mapping[int, int] | None = None,
        marks: Sequence[Item] = (),
        named: Collection[int] = (),
    ) -> Figure:
        """A noose with a partial solution. The `marks` go under the edges, and the faces `named` get their names."""
        board, enclosed, (inner, boundary) = self.board, self.enclosed(node), self.regions(node)
        touched = {v for edge in enclosed for v in self.plane.ends(edge)}
        items: list[Item] = [
            *board.faces(inner, INNER),
            *board.faces(boundary, BOUNDARY),
            *board.faces(chosen),
            *marks,
            *board.edges(set(range(self.leaves)) - enclosed, palette.FAINT_EDGE),
            *board.free_and_residual(chosen, enclosed),
            self._noose(node),
            *board.face_names({*boundary, *chosen, *named}, chosen),
            *board.ringed([vertex for vertex, _ in self.nooses[node]], Paint(fill=palette.PURPLE)),
            *board.vertices({v: palette.FAINT_VERTEX for v in range(self.plane.vertex_count) if v not in touched}),
            *board.badges(degrees or {}),
        ]
        passed = ", ".join(f"{board.names[vertex]}, {face_name(face)}" for vertex, face in self.nooses[node])
        return Figure(board.scene(f"The noose through {passed}", items), f"The noose: {passed}")

    def _noose(self, node: int) -> Item:
        return self.board.stroke([[point for arc in self.arcs(node) for point in arc]], NOOSE, "noose")

    def _tree(self, current: int | None, small: bool = False) -> Figure:
        """The leaves have their names where there is room. The children of the current node are A and B."""
        named = not small and self.leaves <= MOST_NAMED_LEAVES
        column = (SMALL_TREE_WIDTH if small else TREE_WIDTH) / width_and_height(self.decomposition)[1]
        tree = Tree(self.tables.root, self.children, column, flush=True, named=named)
        below = [] if current is None else subtree(current, self.leaves, self.decomposition.merges)
        letters = dict(zip(self.children.get(-1 if current is None else current, ()), "AB"))
        looks, targets = {}, []
        for node in self.order:
            paint = palette.VERTEX if node in below or current is None else palette.FAINT_VERTEX
            paint = palette.MARKED_VERTEX if node == current else paint
            looks[node] = Look(letters.get(node, ""), paint)
            if node < self.leaves and named:
                name = self.board.edge_name(node)
                looks[node] = Look(f"{letters[node]}: {name}" if node in letters else name, paint, boxed=True)
            label = (
                f"Leaf {self.board.edge_name(node)}" if node < self.leaves else f"Merge {self.merges.index(node) + 1}"
            )
            targets.append(Target(tree.area(node, looks[node]), label, self._going_to(node)))
        caption = "The tree" if small else "The decomposition"
        return Figure(tree.scene("The decomposition tree", looks, below), caption, targets)


def _with_room_around(embedded: Embedded) -> list[Position]:
    """The corners of a box that leaves room for nooses in the outer face."""
    left, top, right, bottom = box_around(point for line in routes_of(embedded.graph)[1] for point in line)
    room = OUTSIDE * max(right - left, bottom - top)
    return [(left - room, top - room), (right + room, bottom + room)]
