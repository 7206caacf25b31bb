"""From a layout to a boxed figure, and back."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from nof_web.graph.model import Position
from nof_web.graph.segments import turn
from nof_web.layout.boxes import Box as Span
from nof_web.layout.boxes import distance_to
from nof_web.layout.compact.sized.crossings import crossing_share, note_crossing, point_along
from nof_web.layout.compact.sized.figure import (
    ARROW,
    DENSE,
    MARK,
    TITLE_GAP,
    Box,
    BoxedFigure,
    Reach,
    Spacing,
    reach_around,
)
from nof_web.layout.compact.sized.frames import possible_frames
from nof_web.layout.compact.sized.hubs import grown_for
from nof_web.layout.compact.sized.loops import with_regular_loops
from nof_web.layout.compact.sized.parallels import side_by_side
from nof_web.layout.geometry import Layout, Lettering, Point
from nof_web.layout.labels.placement import first_offset
from nof_web.measure.sizes import LabelKey, Sizes
from nof_web.options import Guide
from nof_web.place.guide import held_vertices, known_positions

_AHEAD = {"down": (1, 1), "up": (1, -1), "right": (0, 1), "left": (0, -1)}  # an axis, and the way along it
_LONGEST_SPAN = 2000  # pixels


class Builder:
    """`figure` has the layout's coordinates, and no labels on its edges yet."""

    def __init__(self, layout: Layout, sizes: Sizes, spacing: Spacing) -> None:
        embedded = layout.solution.embedded
        self.layout, self.graph = layout, embedded.graph
        self.figure = BoxedFigure(([], []), spacing, [])
        self.name_offsets: dict[int, Point] = {}
        self.turning: dict[int, int] = {}  # per crossing at which an edge turns, its point
        self.straight: dict[int, tuple[int, int]] = {}  # per other crossing, its two segments
        points: list[Position] = list(layout.points[: len(self.graph.vertices)])
        routes = with_regular_loops(layout, [list(layout.route(edge)) for edge in range(len(embedded.paths))])
        followers = side_by_side(layout, routes)
        routes = [followers.get(edge, route) for edge, route in enumerate(routes)]
        for point in points:
            self.figure.add_point(point)
        self._add_edges(routes)
        self.figure.stubs = {self.figure.routes[edge][end] for edge in followers for end in (0, -1)}
        if self.graph.groups:
            self._add_frames(possible_frames(self.graph, points, routes, layout.frames))
        self.sizes = self._add_boxes(sizes, names_over_edges=spacing == DENSE)
        self._add_headroom()
        self._add_lines_to_keep()
        if layout.options.like and layout.options.like.held:
            self._add_spans(layout.options.like)

    def _add_edges(self, routes: list[list[Position]]) -> None:
        figure, layout = self.figure, self.layout
        embedded = layout.solution.embedded
        through: dict[int, list[int]] = {}  # per crossing, its two edges
        for edge, path in enumerate(embedded.paths):
            for dart in path[1:]:
                through.setdefault(embedded.plane.origin[dart], []).append(edge)
        shared: dict[Position, int] = {}
        for crossing, edges in through.items():
            point = layout.points[crossing]
            if any(point in routes[edge] for edge in edges) and all(_passes(layout.route(e), point) for e in edges):
                self.turning[crossing] = shared[point] = figure.add_point(point)
                for edge in edges:
                    if point not in routes[edge]:
                        routes[edge] = _with_point(routes[edge], point)
        self._add_routes(routes, shared)
        self._find_crossings({tuple(edges) for edges in through.values()})

    def _add_routes(self, routes: list[list[Position]], shared: dict[Position, int]) -> None:
        figure = self.figure
        for edge, route in zip(self.graph.edges, routes):
            bends = [shared[point] if point in shared else figure.add_point(point) for point in route[1:-1]]
            figure.routes.append(line := figure.add_line([edge.source, *bends, edge.target] if route else []))
            if edge.source == edge.target:
                figure.loops.update(line)
            for end, vertex, mark in ((0, edge.source, edge.tail), (-1, edge.target, edge.arrowhead)):
                if line and mark != "none":
                    figure.tips[line[end], vertex] = ARROW if mark in ("filled", "hollow", "dot") else MARK

    def _find_crossings(self, pairs: set[tuple[int, ...]]) -> None:
        """The crossings along an edge are those of its path, in order."""
        figure, embedded = self.figure, self.layout.solution.embedded
        met: dict[int, list[tuple[int, float, int]]] = {}
        for first, second in sorted(pairs):
            for s in figure.routes[first]:
                for t in figure.routes[second]:
                    if (first != second or s < t) and (share := crossing_share(figure, s, t)):
                        met.setdefault(first, []).append((s, share, t))
                        met.setdefault(second, []).append((t, crossing_share(figure, t, s) or 0, s))
                        note_crossing(figure, s, t)
        for edge, found in met.items():
            crossings = (embedded.plane.origin[dart] for dart in embedded.paths[edge][1:])
            for crossing, (s, _, t) in zip((c for c in crossings if c not in self.turning), sorted(found)):
                self.straight[crossing] = s, t

    def _add_frames(self, frames: dict[int, Span]) -> None:
        figure = self.figure
        slanted = [s for s in range(len(figure.segments)) if figure.is_slanted(s)]
        for group, (left, top, right, bottom) in frames.items():
            corners = [figure.add_point(p) for p in ((left, top), (right, top), (right, bottom), (left, bottom))]
            figure.frames[group] = figure.add_line(corners + corners[:1])
            for side in figure.frames[group]:
                for s in slanted:
                    if crossing_share(figure, side, s):
                        note_crossing(figure, side, s)

    def _add_boxes(self, sizes: Sizes, names_over_edges: bool) -> Sizes:
        """Returns the sizes with the hubs grown."""
        figure, (xs, ys), vertices = self.figure, self.figure.at, []
        line, margin = figure.spacing.line, figure.spacing.vertex
        for p, segments in enumerate(figure.segments_at()):
            reach = (-line, -line, line, line)
            if p < len(sizes.vertices):
                rays = [(xs[q] - xs[p], ys[q] - ys[p]) for s in segments for q in [sum(figure.segments[s]) - p]]
                size = grown_for(sizes.vertices[p], rays, sum((s, p) in figure.tips for s in segments))
                vertices.append(size)
                across, down = size.width // 2, size.height // 2
                figure.halves.append((across, down))
                reach = named = (-across - margin, -down - margin, across + margin, down + margin)
                if text := sizes.labels.get(("node", p)):
                    self.name_offsets[p] = first_offset(text, size, [] if names_over_edges else rays)
                    named = _union(reach, reach_around((text.width, text.height), self.name_offsets[p]))
                if names_over_edges:
                    figure.names.append(Box(p, p, 0, named, ()))
                else:
                    reach = named
            figure.boxes.append(Box(p, p, 0, reach, set(segments)))
        return replace(sizes, vertices=vertices)

    def _add_headroom(self) -> None:
        """A title has a band of its own, above all that its frame holds."""
        figure, groups = self.figure, self.graph.groups
        corners = {group: figure.segments[sides[0]][0] for group, sides in figure.frames.items()}
        for index, group in enumerate(groups):
            for start, points in ((group.parent, [corners[index]] if index in corners else []), (index, group.members)):
                holder = start
                while holder is not None and holder not in corners:
                    holder = groups[holder].parent
                if holder is not None and (title := self.sizes.labels.get(("group", holder))):
                    band = title.height + TITLE_GAP + 2
                    figure.headroom += [(corners[holder], p, band - figure.boxes[p].reach[1]) for p in points]

    def _add_lines_to_keep(self) -> None:
        """Horizontal and vertical segments stay so, a rank stays level, and an arrow keeps to the flow."""
        figure, graph = self.figure, self.graph
        direction = self.layout.options.direction(graph)
        flow_axis, way = _AHEAD[direction] if direction else (-1, 0)
        for axis, at in enumerate(figure.at):
            tied = list(figure.segments)
            if axis == flow_axis:
                tied += [pair for rank in graph.same_rank for pair in pairwise(sorted(rank, key=at.__getitem__))]
                ends = [ends[::way] for ends, route in zip(graph.ends, figure.routes) if len(route) > 1]
                figure.ordered[axis].extend((a, b) for a, b in ends if at[a] < at[b])
            figure.columns.append(column := components(len(at), [(a, b) for a, b in tied if at[a] == at[b]]))
            in_line = sorted(range(len(graph.vertices)), key=lambda v: (at[v], figure.at[1 - axis][v]))
            figure.aligned.append([(a, b) for a, b in pairwise(in_line) if at[a] == at[b] and column[a] != column[b]])

    def _add_spans(self, guide: Guide) -> None:
        """A dragged vertex stays as many pixels from its neighbours as it is in the guide."""
        places, held = known_positions(self.graph, guide), set(held_vertices(self.graph, guide))
        for ends in self.graph.ends:
            for axis, at in enumerate(self.figure.at) if held.intersection(ends) and places.keys() >= {*ends} else ():
                left, right = sorted(ends, key=at.__getitem__)
                if at[left] < at[right] and (gap := places[right][axis] - places[left][axis]) > 0:
                    self.figure.spans[axis].append((left, right, int(min(gap, _LONGEST_SPAN))))

    def labels_to_seat(self) -> Iterator[LabelKey]:
        for kind, index in self.sizes.labels:
            if kind != "node" and (index in self.figure.frames if kind == "group" else self.figure.routes[index]):
                yield kind, index

    def finished(self, unit: int) -> Layout:
        """The layout of the figure as it is now, with its top left corner at the origin."""
        figure, layout = self.figure, self.layout
        for at in figure.at:
            least = min(at)
            at[:] = [c - least for c in at]
        whole = [(int(x), int(y)) for x, y in zip(*figure.at)]
        points = whole[: len(self.graph.vertices)]
        for crossing in range(len(points), len(layout.points)):
            if crossing in self.turning:
                points.append(whole[self.turning[crossing]])
            else:
                s, t = self.straight[crossing]
                x, y = point_along(figure, s, crossing_share(figure, s, t) or 0)
                points.append((round(x), round(y)))
        lines = [[whole[figure.segments[s][0]] for s in route] for route in figure.routes]
        lines = [line and [*line, whole[edge.target]] for line, edge in zip(lines, self.graph.edges)]
        for edge, path in enumerate(layout.solution.embedded.paths):
            if len(path) == 1:
                lines[edge] = _without_faint_bends(lines[edge])
        is_exact = layout.routes is None and not figure.crossed
        frames = {
            g: whole[figure.segments[s[0]][0]] + whole[figure.segments[s[2]][0]] for g, s in figure.frames.items()
        }
        return replace(
            layout,
            points=points,
            bends=self._bends(lines),
            unit=unit,
            routes=None if is_exact else [_corners(line) for line in lines],
            crossing_places=None,  # to the nearest pixel is near enough
            frames=frames,
            lettering=self._lettering(),
        )

    def _bends(self, lines: list[list[Point]]) -> list[list[Point]]:
        """The lines cut at their crossings."""
        embedded, figure = self.layout.solution.embedded, self.figure
        bends: list[list[Point]] = [[] for _ in range(embedded.plane.edge_count)]
        for path, route, line in zip(embedded.paths, figure.routes, lines):
            start = 0  # the segment on which the piece starts
            for dart in path:
                end = embedded.plane.origin[dart ^ 1]
                if dart == path[-1]:
                    stop = following = len(line) - 2
                elif end in self.turning:
                    stop = next(
                        i for i in range(start, len(route)) if figure.segments[route[i]][1] == self.turning[end]
                    )
                    following = stop + 1
                else:
                    stop = following = min(s - route[0] for s in self.straight[end] if s in route[start:])
                inner = line[start + 1 : stop + 1]
                bends[dart >> 1], start = inner[::-1] if dart & 1 else inner, following
        return bends

    def _lettering(self) -> Lettering:
        figure, (xs, ys) = self.figure, self.figure.at
        centres: dict[LabelKey, Position] = {
            ("node", v): (xs[v] + dx, ys[v] + dy) for v, (dx, dy) in self.name_offsets.items()
        }
        boxes = figure.boxes[len(xs) :]
        for label, x, y in zip(figure.labels, figure.anchors(0, boxes), figure.anchors(1, boxes)):
            centres[label.key] = round(x + label.offset[0], 1), round(y + label.offset[1], 1)
        labels = {key: text for key, text in self.sizes.labels.items() if key in centres}
        return Lettering(replace(self.sizes, labels=labels), centres)


def components(count: int, pairs: list[tuple[int, int]]) -> list[int]:
    """Per item, the number of the class that the pairs join it to. Classes are numbered as they first appear."""
    neighbours: list[list[int]] = [[] for _ in range(count)]
    for a, b in pairs:
        neighbours[a].append(b)
        neighbours[b].append(a)
    found, classes = [-1] * count, 0
    for start in range(count):
        if found[start] < 0:
            found[start], members = classes, [start]
            for a in members:
                for b in neighbours[a]:
                    if found[b] < 0:
                        found[b] = classes
                        members.append(b)
            classes += 1
    return found


def _union(one: Reach, other: Reach) -> Reach:
    return min(one[0], other[0]), min(one[1], other[1]), max(one[2], other[2]), max(one[3], other[3])


def _is_on(a: Position, b: Position, point: Position) -> bool:
    is_in_line = (b[0] - a[0]) * (point[1] - a[1]) == (b[1] - a[1]) * (point[0] - a[0])
    return is_in_line and min(a, b) <= point <= max(a, b)


def _passes(route: list[Point], point: Point) -> bool:
    return any(_is_on(a, b, point) for a, b in pairwise(route))


def _with_point(route: list[Position], point: Position) -> list[Position]:
    i = next(i for i in range(1, len(route)) if _is_on(route[i - 1], route[i], point))
    return [*route[:i], point, *route[i:]]


def _without_faint_bends(line: list[Point]) -> list[Point]:
    """Without the bends that only rounding has left between slanted segments. Every margin is wider than they are."""
    kept, skipped = line[:1], False
    for (x, y), after in pairwise(line[1:]):
        is_slanted = (x - kept[-1][0]) * (after[0] - x) > 0 and (y - kept[-1][1]) * (after[1] - y) > 0
        skipped = not skipped and is_slanted and distance_to((x, y), kept[-1], after) < 1
        kept += [(x, y)] * (not skipped)
    return [*kept, line[-1]]


def _corners(line: list[Point]) -> list[Point]:
    return [p for i, p in enumerate(line) if i in (0, len(line) - 1) or turn(line[i - 1], p, line[i + 1])]
