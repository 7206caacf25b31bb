"""From an input graph to a plane graph: the embedding that the user gave, or else one that we find."""

from __future__ import annotations

from dataclasses import replace

from nof_web.errors import InputError, TooManyCrossingsError
from nof_web.graph.arrangement import CrossingLimitError
from nof_web.graph.collector import collector_paused
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.left_right import planar_rotation
from nof_web.graph.embedding.positions import UnusableSketchError, edge_name, embed_sketch, some_of
from nof_web.graph.model import Graph
from nof_web.graph.plane import PlaneGraph
from nof_web.monitor import Monitor
from nof_web.notes import Note
from nof_web.options import Options


@collector_paused()
def embed(graph: Graph, options: Options | None = None, monitor: Monitor | None = None) -> Embedded:
    """Embed `graph` as `options.embedding` asks. The result is `kept` if the embedding is the user's."""
    options, monitor = options or Options(), monitor or Monitor()
    if (visible := graph.visible()) is not graph:
        return embed(visible, options, monitor).with_invisible_edges(graph)
    if options.embedding == "any":
        return _any_embedding(graph, options, monitor)
    if options.embedding == "keep":
        return _kept_embedding(graph, options)
    try:
        return _given_embedding(graph, max_crossings=0)
    except CrossingLimitError:
        note = Note("The given embedding is not kept, because the sketch has crossings.", "sketch-crossed")
    except UnusableSketchError as fault:
        note = Note(f"The given embedding is not kept, because {fault}.")
    embedded = _any_embedding(graph, options, monitor)
    if graph.rotation is None and all(vertex.position is None for vertex in graph.vertices):
        return embedded
    return replace(embedded, notes=(note, *embedded.notes))


def keeps_embedding(graph: Graph, options: Options) -> bool:
    """Whether `embed` would keep the graph's own embedding, found without the work of choosing another."""
    if options.embedding != "auto":
        return options.embedding == "keep"
    try:
        _given_embedding(graph.visible(), max_crossings=0)
    except (CrossingLimitError, UnusableSketchError):
        return False
    return True


def _kept_embedding(graph: Graph, options: Options) -> Embedded:
    try:
        embedded = _given_embedding(graph, options.max_crossings)
    except UnusableSketchError as fault:
        raise InputError(f"cannot keep the embedding: {fault}; --embedding any needs no positions") from None
    except CrossingLimitError:
        raise TooManyCrossingsError(
            f"the sketch has more than {options.max_crossings:,} crossings; "
            "--embedding any looks for a drawing with fewer, and --max-crossings sets the limit"
        ) from None
    if not embedded.crossings:
        return embedded
    if options.planar_subgraph:
        return _note_left_out(_without_crossed_edges(embedded))
    return replace(embedded, notes=("The crossings of the sketch are kept. The count holds for this planarization.",))


def _without_crossed_edges(embedded: Embedded) -> Embedded:
    from nof_web.graph.planarization.crossings import edges_to_drop

    graph, dropped = embedded.graph, edges_to_drop(embedded)
    rest = embed_sketch(Graph(graph.vertices, [edge for i, edge in enumerate(graph.edges) if i not in dropped]), 0)
    paths = iter(rest.paths)
    return replace(rest, graph=graph, paths=[[] if i in dropped else next(paths) for i in range(len(graph.edges))])


def _note_left_out(embedded: Embedded) -> Embedded:
    names = [edge_name(embedded.graph, edge) for edge in embedded.left_out]
    what = "1 edge is" if len(names) == 1 else f"{len(names):,} edges are"
    note = f"To avoid crossings, {what} left out: {some_of(names)}. The count holds for the rest."
    return replace(embedded, notes=(note,))


def _given_embedding(graph: Graph, max_crossings: int) -> Embedded:
    """The embedding of the positions, or else of the stated rotation."""
    try:
        return embed_sketch(graph, max_crossings)
    except (UnusableSketchError, CrossingLimitError):
        if graph.rotation is None:
            raise
    return _uncrossed(graph, stated_plane(graph, graph.rotation), kept=True)


def stated_plane(graph: Graph, rotation: list[list[int]]) -> PlaneGraph:
    """The plane graph of a rotation that came with `graph`. Raises `UnusableSketchError` if there is none."""
    stated = sorted((d, v) for v, around in enumerate(rotation) for d in around)
    if len(rotation) != len(graph.vertices) or stated != list(enumerate(v for pair in graph.ends for v in pair)):
        raise UnusableSketchError("its rotation does not list each edge once at each of its ends")
    try:
        return PlaneGraph(rotation)
    except ValueError:
        raise UnusableSketchError("its rotation is not planar") from None


def _any_embedding(graph: Graph, options: Options, monitor: Monitor) -> Embedded:
    rotation = planar_rotation(len(graph.vertices), graph.ends)
    if rotation is not None:
        return _uncrossed(graph, PlaneGraph(rotation), kept=False)
    from nof_web.graph.planarization.planarize import planarize  # a planar graph need not wait for this import

    embedded = planarize(graph, options, monitor)
    if options.planar_subgraph:
        return _note_left_out(embedded)
    return replace(embedded, notes=("The graph is not planar. The count and its bound hold for this planarization.",))


def _uncrossed(graph: Graph, plane: PlaneGraph, kept: bool) -> Embedded:
    return Embedded(graph, plane, [[2 * edge] for edge in range(plane.edge_count)], kept)
