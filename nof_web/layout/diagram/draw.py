"""Drawing a diagram: a graph with a flow, with groups, or with both.

Each connected part is drawn in rows across its flow (Sugiyama, Tagawa and Toda, "Methods for visual understanding of
hierarchical system structures"), with the sizes of its boxes and labels from the start.

| Phase | Leaves | In |
| --- | --- | --- |
| Ranks | a row for each vertex | `rows/ranks.py`, `rows/row_moves.py` |
| Order | a grid with few crossings, each group in one piece | `place/layered/`, `rows/detours.py`, `planar/` |
| Ports | which edges are orthogonal | `coordinates/ports.py` |
| Columns and heights | a first valid picture, with frames and labels | `coordinates/` |
| Shortcuts | fewer bends, and each text in its best place | `polish/` |

`candidates.py` runs them in several ways, and `score.py` chooses. The faces are then counted from the geometry. They
are kept few, but rows and few bends come first, and a note says how far the count is from its bounds.
"""

from __future__ import annotations

from dataclasses import replace

from nof_web.graph.model import Direction, Graph, Position
from nof_web.layout.compact.packing import pack
from nof_web.layout.diagram.candidates import best_picture
from nof_web.layout.diagram.effort import effort_for
from nof_web.layout.diagram.notes import face_note, rank_note, without_wishes
from nof_web.layout.diagram.parts import Cutter, on_screen, split
from nof_web.layout.diagram.picture import Picture, enclosing
from nof_web.layout.diagram.polish.canvas import grown, overlap
from nof_web.layout.diagram.spacing import BESIDE_LINE, BETWEEN_PARTS
from nof_web.layout.direct import layout_of
from nof_web.layout.geometry import Layout, Lettering, Point, Rectangle
from nof_web.measure.sizes import LabelKey, Sizes
from nof_web.monitor import Monitor
from nof_web.options import Options

_UNIT = 64  # pixels from a vertex to its usual neighbour
_MOST_IN_TURN = 12  # parts that stand in the order of the file; more are packed by their size
_MOST_FOR_A_FULL_PROOF = 600  # edges; a larger diagram gets the bound of a short search


def is_diagram(graph: Graph, options: Options) -> bool:
    return bool(graph.groups) or (options.direction(graph) is not None and bool(graph.vertices))


def draw_diagram(graph: Graph, sizes: Sizes, options: Options, monitor: Monitor) -> Layout:
    """A finished layout in pixels, with frames and lettering."""
    direction = options.direction(graph)
    cutter = Cutter(graph, sizes, options.like, bool(direction))
    effort = effort_for(len(graph.edges), options.effort == "quick")
    directions: tuple[Direction, ...] = (direction,) if direction else ("down", "right")
    parts = [[cutter.part(members, way) for way in directions] for members in split(graph)]
    pictures = [
        best_picture(turned, bool(direction), effort.share(len(turned[0].ends), len(graph.edges)), monitor)
        for turned in parts
    ]
    points: list[Point] = [(0, 0)] * len(graph.vertices)
    routes: list[list[Point]] = [[] for _ in graph.edges]
    frames: dict[int, Rectangle] = {}
    centres: dict[LabelKey, Position] = {}
    for picture, shift in zip(pictures, _shifts(pictures)):
        members = picture.part.members
        for v, point in zip(members.vertices, picture.points):
            points[v] = _placed(picture, point, shift)
        for edge, route in zip(members.edges, picture.routes):
            routes[edge] = [_placed(picture, point, shift) for point in route]
        for group, frame in zip(members.groups, picture.frames):
            frames[group] = _placed_box(picture, frame, shift)
        for (kind, index), centre in picture.texts.items():
            centres[kind, members.owners(kind)[index]] = _placed(picture, centre, shift)
    layout = _with_proof(graph, options, points, routes, monitor)
    return replace(layout, frames=dict(sorted(frames.items())), lettering=Lettering(sizes, centres))


def _with_proof(
    graph: Graph, options: Options, points: list[Point], routes: list[list[Point]], monitor: Monitor
) -> Layout:
    plain = replace(options, at_most=None, pins=(), constrained=None)
    if len(graph.edges) > _MOST_FOR_A_FULL_PROOF:
        plain = replace(plain, effort="quick")
    monitor.limit(options.time_limit)
    free, direction = without_wishes(graph, plain, monitor), options.direction(graph)
    layout = layout_of(graph, plain, points, routes, monitor, unit=_UNIT, fewest=free)
    notes = (*face_note(layout, free, bool(direction), monitor), *rank_note(layout, direction))
    return replace(layout, options=options, solution=replace(layout.solution, notes=notes))


def _shifts(pictures: list[Picture]) -> list[Point]:
    """A part stays where the guide has it, if there is room. The others are packed to the right of these."""
    shifts: dict[int, Point] = {}
    taken: list[Rectangle] = []
    for i, picture in sorted(enumerate(pictures), key=lambda pair: (not pair[1].part.held, -len(pair[1].points))):
        if picture.part.earlier:
            shift = on_screen(picture.part.shift_to_guide(picture.points), picture.part.direction)
            box = _placed_box(picture, picture.bounds(), shift)
            if not any(overlap(grown(box, BESIDE_LINE), other) for other in taken):
                shifts[i] = shift
                taken.append(box)
    boxes = {i: _placed_box(picture, picture.bounds(), (0, 0)) for i, picture in enumerate(pictures) if i not in shifts}
    _, y, x, _ = enclosing(taken or [(0, 0, -BETWEEN_PARTS, 0)])
    sizes = [(right - left, bottom - top) for left, top, right, bottom in boxes.values()]
    corners = pack(sizes, BETWEEN_PARTS, [(i, 0) for i in boxes] if len(boxes) <= _MOST_IN_TURN else None)
    for (i, box), corner in zip(boxes.items(), corners):
        shifts[i] = x + BETWEEN_PARTS + corner[0] - box[0], y + corner[1] - box[1]
    return [shifts[i] for i in range(len(pictures))]


def _placed(picture: Picture, point: Point, shift: Point) -> Point:
    x, y = on_screen(point, picture.part.direction)
    return x + shift[0], y + shift[1]


def _placed_box(picture: Picture, box: Rectangle, shift: Point) -> Rectangle:
    (ax, ay), (bx, by) = _placed(picture, box[:2], shift), _placed(picture, box[2:], shift)
    return min(ax, bx), min(ay, by), max(ax, bx), max(ay, by)
