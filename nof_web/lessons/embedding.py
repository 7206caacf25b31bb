"""Lesson 5: blocks and SPQR trees hold all embeddings, and the solver's tables say which moves save faces."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from nof_web.formats.write.scene import Item
from nof_web.graph.embedded import Embedded
from nof_web.graph.model import Graph
from nof_web.graph.plane import PlaneGraph
from nof_web.graph.spqr.embedding import skeleton_plane
from nof_web.layout.pipeline import lay_out
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import Board, layout_board, routes_of, sketch_board
from nof_web.lessons.figures.figure import Choices, Figure, Target
from nof_web.lessons.figures.skeletons import VIRTUAL, skeleton_scene
from nof_web.lessons.figures.trees import Look, Tree
from nof_web.lessons.moves import given_skeletons, poles, way_to_best
from nof_web.lessons.preparation import KEEP, PlaneLesson, fewest
from nof_web.lessons.records import record_table
from nof_web.lessons.resketch import pieces_at, resketched
from nof_web.lessons.steps import Page, Step, counted, face_count, listed, number, question, slider, term
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.embeddings.block_cut import solve_blocks
from nof_web.solve.embeddings.block_tables import BlockTables
from nof_web.solve.fixed import solve_fixed

KINDS = {
    "P": (
        "a bundle",
        "In a P-node, several parts join the same two poles. They can stand in {}, "
        "and each order makes other parts share a face.",
        "any order",
    ),
    "R": (
        "rigid",
        "The skeleton of an R-node is 3-connected. All it can do is {}, "
        "which turns its other side to each of its neighbours.",
        "flip over",
    ),
    "S": ("a cycle", "In an S-node, parts follow each other on a cycle. That leaves {}.", "no choice"),
}
LEGEND = (palette.F_KEY, *palette.EDGE_KEYS)
NODE_KEYS = (
    palette.disc_key("pole", palette.MARKED_VERTEX),
    palette.line_key("below this node", palette.EDGE),
    palette.line_key("the rest", palette.FAINT_EDGE),
)
MIRRORED = question(
    "Can it save a face to mirror the whole graph?",
    ("No", "Every face keeps its edges. New faces only come about if one part turns while the rest stays."),
    ("Yes", "Look at any face in the mirror. Has it gained or lost a hub?"),
)
WHO_PAYS = question(
    "Why does a row not pay for its left and right face?",
    ("They are shared", "The parts next door have them too. A node further up pays for each once."),
    ("They are free", "Every face of F costs one. But is this the only part that touches them?"),
)


class EmbeddingLesson(PlaneLesson):
    most_edges = 60
    needs_one_component = True
    prefers_best_embedding = False
    lasting = ("block",)

    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        self.tables = solve_blocks(self.plane, None, Options(), monitor)
        self.way = way_to_best(self.tables, self._count)
        self.fewest = self.way[-1].faces if self.way else len(self.solution.faces)
        self._sketches = [self.embedded]
        blocks = {p: part.tables for p, part in enumerate(self.tables.parts) if part.tables}
        self.blocks = dict(sorted(blocks.items(), key=lambda item: -len(item[1].nodes)))  # the richest first

    def summary(self) -> str:
        return f"{super(PlaneLesson, self).summary()} · {face_count(self.fewest)} at best"

    def pages(self) -> list[Page]:
        nodes = [work.node for block in list(self.blocks.values())[:1] for work in block.nodes]
        present = [kind for kind in KINDS if any(node.kind == kind for node in nodes)]
        kinds = [partial(self.node, kind, kind == present[0]) for kind in present]
        moves = [partial(self.move, i) for i in range(len(self.way))]
        return [self.given, self.cut_vertices, *kinds, *[self.table] * (len(nodes) > 1), *moves, self.result]

    def given(self, choices: Choices) -> Step:
        text = (
            f"An {term('embedding')} is the order of the edges around each vertex. It decides the faces. "
            f"Here the solver chooses {counted(len(self.solution.faces), 'face')}, and {fewest(self.solution)}. "
            "Could another embedding do better?"
        )
        figures = [self._solved(self.board, self.solution.faces)]
        return Step("The embedding as it is", text, figures, LEGEND, question=MIRRORED)

    def cut_vertices(self, choices: Choices) -> Step:
        parts, board, cuts = self.tables.parts, self.board, sorted(self.tables.hanging)
        chosen = number(choices, "block", len(parts), next(iter(self.blocks), 0))
        text = f"A {term('cut vertex')} splits the graph into {term('blocks')}. "
        if cuts:
            text += f"Here are {len(parts)}, joined like a tree. A block can move into any face at its cut vertex, and "
            text += "those that need a face of F there can share one. Click a block."
        else:
            text += "This graph has none, so it is a single block, as Theorem 13 asks."
        children = {
            p: [~v for v in part.block.vertices if v in cuts and v != part.block.parent] for p, part in enumerate(parts)
        }
        children |= {~v: [p for p, part in enumerate(parts) if part.block.parent == v] for v in cuts}
        looks = {~v: Look(board.names[v], palette.MARKED_VERTEX, len(board.names[v]) > 2) for v in cuts}
        for p, part in enumerate(parts):
            size = len(part.block.edges)
            name = board.edge_name(part.block.edges[0]) if size == 1 else f"{size} edges"
            looks[p] = Look(name, palette.CHOSEN_BAR if p == chosen else palette.VERTEX, boxed=True)
        tree = Tree(0, children, column=100)
        targets = [
            Target(tree.area(p, looks[p]), f"Block of {looks[p].text}", {"block": str(p)}) for p in range(len(parts))
        ]
        marked = board.vertices(dict.fromkeys(cuts, palette.MARKED_VERTEX), palette.VERTEX)
        scene = board.scene(
            "The blocks", board.edges(), board.edges(parts[chosen].block.edges, palette.BOLD_EDGE), marked
        )
        figures = [
            Figure(scene, "The graph"),
            Figure(tree.scene("The block-cut tree", looks), "The block-cut tree", targets),
        ]
        legend = (
            palette.disc_key("cut vertex", palette.MARKED_VERTEX),
            palette.line_key("chosen block", palette.BOLD_EDGE),
        )
        return Step("Blocks", text, figures, legend)

    def node(self, kind: str, is_first: bool, choices: Choices) -> Step:
        block = self._block(choices)
        kinds = [work.node.kind for work in block.nodes]
        usual = max(range(len(kinds)), key=lambda n: (kinds[n] == kind, n > 0, len(block.nodes[n].node.edges)))
        node = number(choices, "node", len(kinds), usual)
        work, names = block.nodes[node], _node_names(block)
        title, sentence, stress = KINDS[work.node.kind]
        text = f"The {term('SPQR tree')} splits a block at pairs of vertices, the poles, into small skeletons. "
        text = text * is_first + sentence.format(term(stress)) + " Click any node." * (len(kinds) > 1)
        beyond = {
            i: names[other]
            for i, edge in enumerate(work.node.edges)
            for other, neighbour in enumerate(block.nodes)
            if other != node and edge in neighbour.node.edges
        }
        rotation = given_skeletons(self.plane, block)[node]
        members = [block.block.vertices[v] for v in rotation]
        vertices, ends = (
            [self.embedded.graph.vertices[v] for v in members],
            [members.index(v) for v in poles(block, node)],
        )
        scene = skeleton_scene(
            work.node.kind, skeleton_plane(work.node, rotation), vertices, beyond, ends, self.monitor
        )
        figures = [
            self._pertinent(block, node),
            Figure(scene, f"The skeleton of {names[node]}"),
            self._tree(block, node),
        ]
        legend = *NODE_KEYS, palette.line_key("stands for another node", VIRTUAL)
        return Step(f"{names[node]} is {title}", text, figures, legend)

    def table(self, choices: Choices) -> Step:
        block = self._block(choices)
        if len(block.nodes) == 1:
            block = next(iter(self.blocks.values()))
        below, names = range(1, len(block.nodes)), _node_names(block)
        hubs = {n: sum(self.tables.is_hub[v] for v in poles(block, n)) for n in below}
        usual = max(below, key=lambda n: (hubs[n], len(block.tables[block.nodes[n].pole_edge].rows)))
        usual = number(choices, "node", len(names), usual) or usual
        chosen = slider(choices, "table", "Node", names[1:], names[usual])
        node = names.index(chosen.value)
        ends = [self.board.names[v] for v in poles(block, node)]
        table, reading = record_table(block, node, f"The table of {chosen.value}", ends, choices)
        text = f"From the leaves up, each node gets a table over all embeddings of its part. {reading}"
        figures = [self._pertinent(block, node)]
        return Step("A table for every node", text, figures, NODE_KEYS, [table], [chosen], question=WHO_PAYS)

    def move(self, i: int, choices: Choices) -> Step:
        move, _, faces = self.way[i]
        sketches = [self.sketch(i), self.sketch(i + 1)]
        everything = [point for sketch in sketches for line in routes_of(sketch.graph)[1] for point in line]
        names = listed(term(self.board.names[v]) for v in sorted(move.at))
        title, text = {
            "R": ("Flip", f"The rigid part between {names} flips over. " if names else "A rigid block flips over. "),
            "P": ("Reorder", f"The parts between {names} change their order. "),
            "C": ("Move a block", f"What hangs from {names} moves into another face. "),
        }[move.kind]
        saved = (self.way[i - 1].faces if i else len(self.solution.faces)) - faces
        if saved > 0:
            text += f"Now more can be shared, which {term('saves ' + counted(saved, 'face'))}."
        else:
            text += "That saves nothing yet, but it clears the way for a later move."
        figures = []
        for when, sketch in zip(("Before", "After"), sketches):
            board = sketch_board(sketch, everything)
            glow = [*board.edges(self._moved_edges(i), palette.GLOW), *board.ringed(move.at)]
            figures.append(self._solved(board, solve_fixed(sketch, KEEP, self.monitor).faces, f"{when}: ", glow))
        legend = *LEGEND, palette.line_key("what moves", palette.GLOW, palette.EDGE)
        return Step(f"Move {i + 1} of {len(self.way)}: {title.lower()}", text, figures, legend)

    def result(self, choices: Choices) -> Step:
        verdict = (
            "no embedding does better" if self.fewest == sum(self.tables.optimum) else "the solver found no better"
        )
        if self.way:
            text = f"The graph is the same, but it now takes {term(face_count(self.fewest))} in place of "
            text += f"{len(self.solution.faces)}, and {verdict}. "
        else:
            text = (
                f"No move saves a face here. The graph takes {term(face_count(self.fewest))} as it is, and {verdict}."
            )
        text += f" By {term('Theorem 13')}, the tables find that fast if the treewidth is small."
        figures = []
        for when, moves in {"As given: ": 0, "At best: ": len(self.way)}.items():
            layout = lay_out(solve_fixed(self.sketch(moves), KEEP, self.monitor), KEEP, self.monitor)
            figures.append(self._solved(layout_board(layout), layout.solution.faces, when))
        return Step("The best embedding", text, figures[: 1 + bool(self.way)], LEGEND)

    def sketch(self, moves: int) -> Embedded:
        """The graph after so many moves."""
        for stop in self.way[len(self._sketches) - 1 : moves]:
            self._sketches.append(resketched(self._sketches[-1], stop, self._count, self.monitor))
        return self._sketches[moves]

    def _count(self, plane: PlaneGraph) -> int:
        return len(solve_fixed(replace(self.embedded, plane=plane, sketch=None), KEEP, self.monitor).faces)

    def _moved_edges(self, i: int) -> Collection[int]:
        """Those that run differently after a move. If the whole sketch is new, those that the move is about."""
        before, after = (routes_of(self.sketch(moves).graph)[1] for moves in (i, i + 1))
        moved, move = [edge for edge, line in enumerate(before) if line != after[edge]], self.way[i].move
        if len(moved) < len(before):
            return moved
        if move.kind == "R":
            return _real_edges(self.blocks[move.part], [move.node])
        return [edge for piece in pieces_at(self.plane, move.at)[:-1] for edge in piece]

    def _solved(self, board: Board, faces: Collection[int], prefix: str = "", under: Sequence[Item] = ()) -> Figure:
        caption = prefix + counted(len(faces), "face")
        return Figure(board.scene(caption, board.with_faces(faces, under=under)), caption)

    def _block(self, choices: Choices) -> BlockTables:
        """The chosen block, unless that is a single edge."""
        return self.blocks.get(number(choices, "block", len(self.tables.parts), -1), next(iter(self.blocks.values())))

    def _pertinent(self, block: BlockTables, node: int) -> Figure:
        nodes, children = [node], _children(block)
        for below in nodes:
            nodes += children[below]
        edges = _real_edges(block, nodes)
        paints = {v: palette.VERTEX for edge in edges for v in self.plane.ends(edge)}
        paints |= dict.fromkeys(poles(block, node), palette.MARKED_VERTEX)
        board = self.board
        items = (
            *board.edges(None, palette.FAINT_EDGE),
            *board.edges(edges),
            *board.vertices(paints, palette.FAINT_VERTEX),
        )
        return Figure(board.scene("The part of the graph below the node", items), "The graph")

    def _tree(self, block: BlockTables, current: int) -> Figure:
        tree, names = Tree(0, _children(block), column=50), _node_names(block)
        looks = {
            n: Look(name, palette.CHOSEN_BAR if n == current else palette.VERTEX, True) for n, name in enumerate(names)
        }
        targets = [Target(tree.area(n, looks[n]), f"Node {names[n]}", {"node": str(n)}) for n in range(len(names))]
        return Figure(tree.scene("The SPQR tree", looks), "SPQR tree", targets)


def _children(block: BlockTables) -> dict[int, list[int]]:
    child_at = {work.node.parent_edge: n for n, work in enumerate(block.nodes)}
    return {n: [child_at[e] for e in work.node.edges if child_at.get(e, n) != n] for n, work in enumerate(block.nodes)}


def _real_edges(block: BlockTables, nodes: Sequence[int]) -> set[int]:
    return {block.block.edges[e] for n in nodes for e in block.nodes[n].node.edges if e < block.tree.real_count}


def _node_names(block: BlockTables) -> list[str]:
    kinds = [work.node.kind for work in block.nodes]
    return [f"{kind}{kinds[: n + 1].count(kind)}" for n, kind in enumerate(kinds)]
