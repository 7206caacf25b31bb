"""What Python programs call: `read` a graph, `minimize` its non-orthogonal faces, and `draw` it."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any, TypeAlias

from nof_web.errors import InfeasibleError, InputError
from nof_web.formats.write.drawing_json import to_json
from nof_web.formats.write.paint.style import StyleName
from nof_web.formats.write.registry import WRITERS, write
from nof_web.graph.collector import collector_paused
from nof_web.graph.embedding.embed import embed
from nof_web.graph.face_names import face_vertices, face_with, pin_on
from nof_web.graph.model import Graph
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.compact.sized.fit import with_sizes
from nof_web.layout.geometry import Layout, Point
from nof_web.layout.pipeline import lay_out
from nof_web.measure.sizes import measure
from nof_web.monitor import Monitor
from nof_web.options import Guide, Options, PinKind
from nof_web.solve.dispatch import drawable, solve
from nof_web.solve.solution import Solution

if TYPE_CHECKING:
    import networkx

FilePath: TypeAlias = "str | os.PathLike[str]"
GraphLike: TypeAlias = "Graph | networkx.Graph[Any] | FilePath | Iterable[tuple[Hashable, Hashable]]"
Style: TypeAlias = StyleName


@dataclass(frozen=True, repr=False)
class Result:
    """An embedding with its face set. Vertices go by their networkx nodes, or else by their ids."""

    solution: Solution
    options: Options = field(default_factory=Options, kw_only=True)

    @property
    def non_orthogonal_faces(self) -> int:
        return self.solution.non_orthogonal_faces

    @property
    def lower_bound(self) -> int:
        return self.solution.lower_bound

    @property
    def proved(self) -> bool:
        """Whether no drawing does better."""
        return self.solution.proved

    @property
    def feasible(self) -> bool | None:
        """The answer to `at_most`. None if that was not asked, or if time ran out first."""
        return self.solution.feasible

    @property
    def crossings(self) -> int:
        return self.solution.embedded.crossings

    @property
    def notes(self) -> list[str]:
        """What was dropped, assumed or left unproved on the way."""
        embedded = self.solution.embedded
        return list(dict.fromkeys([*embedded.graph.notes, *embedded.notes, *self.solution.notes]))

    @property
    def faces(self) -> list[list[Hashable]]:
        """The vertices around each non-orthogonal face."""
        embedded, names = self.solution.embedded, self._names()
        return [[names[v] for v in face_vertices(embedded, face)] for face in sorted(self.solution.faces)]

    @property
    def rotation(self) -> dict[Hashable, list[Hashable]]:
        """The embedding: each vertex's neighbours, clockwise."""
        embedded, names = self.solution.embedded, self._names()
        far_end: dict[int, int] = {}
        for edge, path in zip(embedded.graph.edges, embedded.paths):
            if path:
                far_end[path[0]], far_end[path[-1] ^ 1] = edge.target, edge.source
        return {name: [names[far_end[d]] for d in around] for name, around in zip(names, embedded.plane.rotation)}

    def to_lp(self) -> str:
        """The integer program of this embedding, in LP format, for HiGHS or any other solver."""
        from nof_web.proof.integer_program import integer_program  # only for those who ask for it

        return integer_program(self.solution.embedded, self.options)

    def __str__(self) -> str:
        count = self.non_orthogonal_faces
        proof = "proved minimal" if self.proved else f"not proved minimal (lower bound {self.lower_bound})"
        crossings = f" for a planarization with {self.crossings} crossing{'s' * (self.crossings != 1)}"
        return f"{count} non-orthogonal face{'s' * (count != 1)}, {proof}{crossings if self.crossings else ''}"

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self}>"

    def _names(self) -> list[Hashable]:
        return [v.id if v.key is None else v.key for v in self.solution.embedded.graph.vertices]


@dataclass(frozen=True, repr=False)
class Drawing(Result):
    """A result with its geometry. In a notebook it shows itself."""

    layout: Layout

    @property
    def positions(self) -> dict[Hashable, Point]:
        """Where each vertex is. y grows downward."""
        return dict(zip(self._names(), self.layout.points))

    @property
    def routes(self) -> list[list[Point]]:
        """The polyline of each edge, in the input's order. That of an edge that was left out is empty."""
        return [self.layout.route(edge) for edge in range(len(self.solution.embedded.paths))]

    @property
    def guide(self) -> Guide:
        """What a later drawing needs in order to stay close to this one."""
        graph = self.solution.embedded.graph
        names = [str(vertex.id) for vertex in graph.vertices]
        routes = ((names[u], names[v], tuple(route[1:-1])) for (u, v), route in zip(graph.ends, self.routes) if route)
        return Guide(tuple(zip(names, self.layout.points)), tuple(routes))

    def to_json(self) -> dict[str, Any]:
        """The drawing JSON, as Python data."""
        return to_json(self.layout)

    def to(self, format: str, *, style: Style | None = None, labels: bool = True) -> bytes:
        """The content of a file in the given format. The style is "colour", or "plain" under the goal "readable"."""
        return write(self.layout, format, style=style, labels=labels)

    def save(
        self, path: FilePath, format: str | None = None, *, style: Style | None = None, labels: bool = True
    ) -> None:
        """Write a file, by default in the format of its extension. If that fails, an existing file stays as it was."""
        from nof_web.formats.files import replace_file  # the browser never saves, and starts sooner without it

        replace_file(path, self.to(format or format_of(path), style=style, labels=labels))

    def _repr_svg_(self) -> str:
        return self.to("svg").decode()


def draw(
    graph: GraphLike,
    options: Options | None = None,
    monitor: Monitor | None = None,
    *,
    rough: Callable[[Layout], object] | None = None,
    **choices: Any,
) -> Drawing:
    """Draw a graph with as few non-orthogonal faces as possible.

    `graph` is a networkx graph, a `Graph`, the path of a file, or pairs of vertices. `choices` are the fields of
    `Options`, and also `pos` (positions for a networkx graph), and `orthogonal` and `slanted` (faces to pin, each
    given by vertices on it or as "outer"). `like` is an earlier drawing to stay close to: a `Drawing`, its JSON data,
    the path of its JSON or SVG, or a `Guide`. `rough` is called with an unpolished layout, about half way.

    >>> draw([("hub", leaf) for leaf in "abcde"])
    <Drawing: 1 non-orthogonal face, proved minimal>
    """
    monitor = monitor or Monitor()
    graph, options = _request(graph, options, choices)
    sizes = measure(graph, options)

    def fewest() -> Layout:
        solution = solve(graph, options, monitor)
        if solution.feasible is False:
            raise InfeasibleError(f"no drawing has at most {options.at_most} non-orthogonal faces")
        solution = drawable(solution, options, monitor)
        monitor.limit(None)
        with collector_paused():
            return lay_out(solution, options, monitor, rough=rough if options.goal == "fewest" else None)

    if options.goal == "readable":
        from nof_web.layout.readable.draw import draw_readable  # the default goal need not wait for this import

        with collector_paused():
            layout = draw_readable(graph, sizes, options, monitor, fewest)
    else:
        layout = fewest()
    monitor.limit(None)
    with collector_paused():
        layout = layout if layout.lettering else with_sizes(layout, sizes, monitor)
    return _finished(layout, options, monitor)


def minimize(
    graph: GraphLike, options: Options | None = None, monitor: Monitor | None = None, **choices: Any
) -> Result:
    """Find the embedding and the face set, and draw nothing. The arguments are those of `draw`.

    >>> minimize([("hub", leaf) for leaf in "abcde"], at_most=0).feasible
    False
    """
    graph, options = _request(graph, options, choices)
    return Result(solve(graph, options, monitor or Monitor()), options=options)


def read_all(path: FilePath, **hints: Any) -> Iterable[Graph]:
    """Each graph of a file. `hints` settle what the file leaves open, such as its `format` or `encoding`."""
    from nof_web.formats.read.registry import Hints, read_stream  # only for those who read files

    with open(path, "rb") as file:
        yield from read_stream(file, os.path.basename(path), Hints(**hints))


def read(path: FilePath, **hints: Any) -> Graph:
    """The one graph of a file."""
    graphs = [graph for _, graph in zip(range(2), read_all(path, **hints))]
    if len(graphs) != 1:
        raise InputError("the file holds several graphs; use read_all" if graphs else "the file holds no graph")
    return graphs[0]


def format_of(path: FilePath) -> str:
    """The output format that a file name asks for."""
    extension = os.path.splitext(path)[1].lower().lstrip(".")
    for name, writer in WRITERS.items():
        if extension in (name, writer.extension):
            return name
    raise InputError(f"cannot tell a format from the name {os.fspath(path)!r}; the formats are {', '.join(WRITERS)}")


def as_guide(source: Drawing | Guide | Mapping[str, Any] | FilePath) -> Guide:
    """What `like` stands for: a drawing, its JSON data, or the path of its JSON or SVG."""
    if isinstance(source, Drawing | Guide):
        return source.guide if isinstance(source, Drawing) else source
    if not isinstance(source, Mapping | str | os.PathLike):
        raise InputError(f"like must be a Drawing, drawing JSON, a path or a Guide, not {source!r:.40}")
    from nof_web.formats.guide import read_guide  # only for those who read files

    return read_guide(source)


def _finished(layout: Layout, options: Options, monitor: Monitor) -> Drawing:
    if options.certify:
        from nof_web.proof.certify import with_certificate  # only for those who ask for one

        layout = with_certificate(layout, monitor)
    return Drawing(layout.solution, layout, options=options)


def _request(source: GraphLike, options: Options | None, choices: dict[str, Any]) -> tuple[Graph, Options]:
    graph = _as_graph(source, choices.pop("pos", None))
    pinned: dict[PinKind, Any] = {"orthogonal": choices.pop("orthogonal", ()), "slanted": choices.pop("slanted", ())}
    if unknown := sorted(choices.keys() - {option.name for option in fields(Options)}):
        raise TypeError(f"there is no option {unknown[0]!r}")
    if choices.get("constrained") is not None:
        choices["constrained"] = tuple(str(graph.vertices[v].id) for v in _indices(graph, choices["constrained"]))
    if choices.get("like") is not None:
        choices["like"] = as_guide(choices["like"])
    options = replace(options or Options(), **choices)
    if any(pinned.values()):
        embedded = embed(graph, options, Monitor())
        pins = [
            pin_on(embedded, OUTER_FACE if face == "outer" else face_with(embedded, _indices(graph, face)), kind)
            for kind, faces in pinned.items()
            for face in ([faces] if faces == "outer" else faces)
        ]
        options = replace(options, pins=(*options.pins, *pins))
    return graph, options


def _as_graph(source: Any, pos: Mapping[Any, Iterable[float]] | None) -> Graph:
    if isinstance(source, Graph | str | os.PathLike):
        if pos is not None:
            raise TypeError("pos goes with a networkx graph or with pairs of vertices")
        return source if isinstance(source, Graph) else read(source)
    if not hasattr(source, "is_directed"):
        import networkx

        try:
            source = networkx.from_edgelist(source, create_using=networkx.MultiGraph)
        except (TypeError, ValueError, networkx.NetworkXError):
            raise InputError("a graph must be a networkx graph, a Graph, a path, or pairs of vertices") from None
    from nof_web.formats.read.from_networkx import from_networkx  # the page need not wait for this import

    return from_networkx(source, pos)


def _indices(graph: Graph, names: Iterable[Hashable]) -> list[int]:
    index: dict[Hashable, int] = {str(vertex.id): i for i, vertex in enumerate(graph.vertices)}
    index.update((vertex.key, i) for i, vertex in enumerate(graph.vertices) if vertex.key is not None)
    try:
        return [index[name if name in index else str(name)] for name in names]
    except KeyError as missing:
        raise InputError(f"there is no vertex {missing}") from None
