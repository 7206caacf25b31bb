"""Drawings of random multigraphs are right, by their geometry alone, whatever the options."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from math import dist
from random import Random

import networkx
import pytest

from nof_web import Edge, Graph, InfeasibleError, Monitor, Options, Vertex, draw, minimize, verify
from nof_web.formats.write.drawing_json import to_json
from nof_web.layout.pipeline import lay_out
from nof_web.layout.refine import clearance as space
from nof_web.options import Pin
from nof_web.solve.fixed import solve_fixed
from tests.support.drawings import assert_shows_its_embedding, clearance, is_slanted, slanted_faces
from tests.support.plane_graphs import as_embedded, random_plane

STYLES = [Options(slants=slants, effort=effort) for slants in ("shortcuts", "forced") for effort in ("full", "quick")]
styles = pytest.mark.parametrize("options", STYLES, ids=lambda options: f"{options.slants}-{options.effort}")


def some_plane(seed):
    return random_plane(seed, 4 + seed % 30, loops=seed % 3 == 0, components=1 + seed % 5 // 2, pendant=seed % 4 / 4)


def check(layout):
    assert verify(to_json(layout)) == []
    assert slanted_faces(layout) == layout.solution.faces
    assert_shows_its_embedding(layout)


@styles
def test_a_kept_embedding_is_drawn_with_its_nesting(options):
    for seed in range(30):
        solution = solve_fixed(as_embedded(some_plane(seed)), options, Monitor())
        layout = lay_out(solution, options, Monitor())
        check(layout)
        assert layout.solution.embedded is solution.embedded
        assert len(layout.solution.faces) <= len(solution.faces)


@styles
def test_choosing_the_embedding_costs_no_face(options):
    for seed in range(30):
        graph = as_embedded(some_plane(seed)).graph
        drawing = draw(graph, options)
        check(drawing.layout)
        assert drawing.lower_bound <= drawing.non_orthogonal_faces <= minimize(graph, options).non_orthogonal_faces


@styles
@pytest.mark.parametrize("embedding", ["keep", "any"])
def test_edges_cross_at_right_angles_unless_they_are_free(options, embedding):
    crossings = 0
    for seed in range(10):
        random, count = Random(seed), 6 + seed % 4
        vertices = [Vertex(v, position=(random.random(), random.random())) for v in range(count)]
        edges = [Edge(random.randrange(count), random.randrange(count)) for _ in range(20 + 8 * (embedding == "any"))]
        layout = draw(Graph(vertices, edges), options, embedding=embedding).layout
        check(layout)
        for around in layout.solution.embedded.plane.rotation[count:]:
            crossings += 1
            if not all(layout.solution.embedded.plane.is_free(dart >> 1, layout.solution.faces) for dart in around):
                assert not any(is_slanted(layout.dart_points(dart)[:2]) for dart in around)
    assert crossings


@styles
def test_pinned_faces_stay_orthogonal(options):
    drawn = 0
    for seed in range(25):
        embedded, random = as_embedded(random_plane(seed, 22, pendant=0.2)), Random(seed)
        kinds = "orthogonal", "slanted"
        pins = tuple(Pin(random.randrange(22), "left", kind) for kind in kinds)
        with suppress(InfeasibleError):
            pinned = replace(options, pins=pins)
            layout = lay_out(solve_fixed(embedded, pinned, Monitor()), pinned, Monitor())
            check(layout)
            assert embedded.plane.face[2 * pins[0].edge] not in slanted_faces(layout)
            drawn += 1
    assert drawn >= 8


def test_forced_slants_are_only_those_that_a_hub_has_no_axis_for():
    for seed in range(30):
        layout = draw(as_embedded(some_plane(seed)).graph, slants="forced").layout
        plane = layout.solution.embedded.plane
        starts_slanted = [is_slanted(layout.dart_points(dart)[:2]) for dart in range(2 * plane.edge_count)]
        slanted = [edge for edge in range(plane.edge_count) if is_slanted(layout.dart_points(2 * edge))]
        assert len(slanted) <= sum(len(plane.rotation[hub]) - 4 for hub in plane.hubs())
        for edge in slanted:
            assert any(starts_slanted[d] and plane.origin[d] in plane.hubs() for d in (2 * edge, 2 * edge + 1))


def test_vertices_keep_a_unit_apart_and_half_a_unit_from_edges():
    for seed in range(25):
        layout = draw(as_embedded(random_plane(seed, 30, loops=False, pendant=0.6)).graph).layout
        assert clearance(layout) > 0.999 * layout.unit


@pytest.mark.parametrize("graph", [networkx.wheel_graph(8), as_embedded(random_plane(3, 40, components=3)).graph])
def test_watching_changes_nothing(graph):
    solution, snapshots, roughs = minimize(graph).solution, [], []
    layout = lay_out(solution, Options(), Monitor(), snapshots.append, roughs.append)
    plain = lay_out(solution, Options(), Monitor())
    assert (layout.points, layout.bends) == (plain.points, plain.bends)
    (rough,) = roughs
    check(rough)
    assert [shot.phase for shot in snapshots if 0 in shot.points] == [
        "shaped",
        "compacted",
        "uncaged",
        "polished",
        "finished",
    ]
    caged = [shot for shot in snapshots if shot.phase == "compacted"]
    plane = layout.solution.embedded.plane
    assert sorted(hub for shot in caged for hub in shot.cages) == plane.hubs()
    for shot in caged:
        assert not any(map(is_slanted, [*shot.routes.values(), *shot.spokes.values(), *shot.cages.values()]))
        for hub in shot.cages:
            assert sum(shot.angles[dart] for dart in plane.rotation[hub]) == 4
            assert all(d in shot.spokes or plane.is_free(d >> 1, layout.solution.faces) for d in plane.rotation[hub])


@pytest.mark.parametrize("steps", [0, 2000])
def test_a_polish_that_runs_out_of_steps_leaves_a_right_drawing(steps, monkeypatch):
    graphs = [as_embedded(random_plane(seed, 45)).graph for seed in range(2)]

    def length():
        layouts = [draw(graph).layout for graph in graphs]
        for layout in layouts:
            check(layout)
        return sum(
            dist(*piece) / layout.unit for layout in layouts for e in range(45) for piece in pairwise(layout.route(e))
        )

    polished = length()
    monkeypatch.setattr(space, "_STEPS", steps)
    monkeypatch.setattr(space, "_STEPS_PER_SEGMENT", 0)
    assert length() > polished
