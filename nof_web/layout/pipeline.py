"""From a solution to coordinates: the phases of the layout, in order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import gcd, lcm

from nof_web.layout.compact.cages import Caged, with_cages
from nof_web.layout.compact.packing import pack
from nof_web.layout.compact.rectangles import first_figure
from nof_web.layout.figure import Figure
from nof_web.layout.geometry import Layout, Point
from nof_web.layout.prepare.embedding_choice import with_best_embedding
from nof_web.layout.prepare.face_choice import with_fewer_bends
from nof_web.layout.prepare.parts import Part, split_into_parts
from nof_web.layout.refine.clearance import Clearance
from nof_web.layout.refine.fans import spread_fans
from nof_web.layout.refine.paths import divide_paths_evenly
from nof_web.layout.refine.polish import compact_cages, cut_corners, polish, tighten_paths
from nof_web.layout.shape.headings import best_shape
from nof_web.layout.shape.symmetric import symmetric_figure
from nof_web.layout.snapshots import Phase, Watcher, snapshot
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.solution import Solution

_TOO_TALL = 1.25  # height per width, from which a figure is turned although its rough picture was not


def lay_out(
    solution: Solution,
    options: Options,
    monitor: Monitor,
    watch: Watcher | None = None,
    rough: Callable[[Layout], object] | None = None,
) -> Layout:
    """Draw `solution` so that exactly its faces are non-orthogonal.

    `watch` sees each part after each phase, and `rough` gets a drawing before the polish. Neither has any effect.
    """
    if not options.pins and options.constrained is None and options.effort == "full":
        solution = with_fewer_bends(solution)
    solution = with_best_embedding(solution, options, monitor)
    parts = split_into_parts(solution)
    drawings = [_draw_part(part, options, monitor, watch, bool(rough)) for part in parts]
    if rough:
        rough(_assemble(solution, options, parts, [next(drawing) for drawing in drawings]))
    return _assemble(solution, options, parts, [next(drawing) for drawing in drawings])


def _draw_part(part: Part, options: Options, monitor: Monitor, watch: Watcher | None, rough: bool) -> Iterator[Figure]:
    """The rough figure if that is wanted, and then the finished one."""

    def show(phase: Phase, cages: Caged | None = None) -> None:
        if watch:
            watch(snapshot(phase, part, shape, figure, cages))

    shortcuts, quick = options.slants == "shortcuts", options.effort == "quick"
    special = symmetric_figure(part, shortcuts) if part.edges else Figure([0], [0], 1, 1, [], [])
    if special and not (watch and part.edges):
        yield from (special.copy(), special)
        return
    shape = best_shape(part, shortcuts, monitor, quick)
    caged = with_cages(part, shape)
    figure = first_figure(part, caged)
    show("shaped", caged)
    compact_cages(figure, caged.segments, 1 if caged.corners or quick else 3, monitor)
    show("compacted", caged)
    figure.drop_straight_bends()
    show("uncaged")
    turned = not part.sketch and figure.tallness() > 1
    if rough:
        yield (special or figure).copy(turned and not special)
    if caged.corners and quick:
        cut_corners(figure, shortcuts, monitor)
    elif caged.corners:
        figure = polish(figure, shortcuts, bool(part.sketch), monitor)
    elif not quick and not part.sketch:
        tighten_paths(figure, monitor)
    show("polished")
    if not quick:
        divide_paths_evenly(Clearance(figure, monitor), around_corners=False)
        spread_fans(figure, shortcuts, monitor)
    if not part.sketch and figure.tallness() > (1 / _TOO_TALL if turned else _TOO_TALL):
        figure.turn()
    figure = special or figure
    show("finished")
    yield figure


def _assemble(solution: Solution, options: Options, parts: list[Part], figures: list[Figure]) -> Layout:
    """Pack the figures, on the coarsest grid that holds them all."""
    plane, sketch = solution.embedded.plane, solution.embedded.sketch
    unit = lcm(*(figure.unit for figure in figures))
    for figure in figures:
        figure.scale(unit // figure.unit)
    boxes = [figure.bounds() for figure in figures]
    sketched = [min(sketch[v] for v in part.vertices) for part in parts] if sketch else None
    gap = unit if plane.edge_count == 0 else 3 * unit // 2
    corners = pack([(right - left, bottom - top) for left, top, right, bottom in boxes], gap, sketched)
    points: list[Point] = [(0, 0)] * plane.vertex_count
    bends: list[list[Point]] = [[] for _ in range(plane.edge_count)]
    for part, figure, box, corner in zip(parts, figures, boxes, corners):
        placed = [(x - box[0] + corner[0], y - box[1] + corner[1]) for x, y in zip(figure.xs, figure.ys)]
        for v, point in zip(part.vertices, placed):
            points[v] = point
        for edge, route in zip(part.edges, figure.routes):
            bends[edge] = [placed[p] for p in route[1:-1]]
    step = gcd(unit, *(c for line in (points, *bends) for point in line for c in point))
    points, *bends = ([(x // step, y // step) for x, y in line] for line in (points, *bends))
    return Layout(solution, options, points, bends, unit // step)
