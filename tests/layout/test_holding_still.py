"""A drawing that is guided by an earlier one is right, has the optimal count, and stays close to it."""

from dataclasses import replace
from math import dist
from random import Random
from statistics import mean

import networkx
import pytest

from benchmarks.likeness import swapped, with_one_more_edge
from nof_web import Edge, Graph, Guide, Vertex, draw, minimize, verify
from nof_web.graph.face_names import pin_on
from tests.support.drawings import assert_shows_its_embedding, is_slanted
from tests.support.plane_graphs import as_embedded, random_plane

SEEDS = range(12)


def multigraph(seed):
    plane = random_plane(seed, 8 + seed % 20, loops=seed % 3 == 0, components=1 + seed % 5 // 2, pendant=seed % 4 / 4)
    return as_embedded(plane).graph


def network(seed):
    graph = as_embedded(random_plane(seed, 30, loops=False, pendant=0.6)).graph
    return replace(graph, edges=[Edge(*pair) for pair in dict.fromkeys(tuple(sorted(pair)) for pair in graph.ends)])


def tangle(seed):
    return Graph(
        [Vertex(v) for v in range(14)], [Edge(*pair) for pair in networkx.gnm_random_graph(14, 30, seed).edges]
    )


def transformed(guide, change):
    return Guide(
        tuple((name, change(*point)) for name, point in guide.positions),
        tuple((u, v, tuple(change(*bend) for bend in bends)) for u, v, bends in guide.routes),
    )


def dragged(drawing, vertex, x, y):
    """The guide after `vertex` was dragged by so many units."""
    (old_x, old_y), unit = drawing.positions[vertex], drawing.layout.unit
    positions = dict(drawing.guide.positions) | {str(vertex): (old_x + x * unit, old_y + y * unit)}
    return Guide(tuple(positions.items()), drawing.guide.routes, (str(vertex),))


def swaps(before, after):
    common = [name for name in before.positions if name in after.positions]
    return swapped([before.positions[name] for name in common], [after.positions[name] for name in common])


def check(drawing):
    assert verify(drawing) == []
    if drawing.layout.routes is None:
        assert_shows_its_embedding(drawing.layout)


@pytest.mark.parametrize("make", [multigraph, tangle])
def test_a_best_drawing_is_reproduced_also_turned_and_mirrored(make):
    for seed in SEEDS[:: 3 if make is tangle else 1]:
        graph = make(seed)
        before = draw(graph)
        assert draw(graph, like=before).routes == before.routes
        for change in (lambda x, y: (9000 - y, x)), (lambda x, y: (9000 - x, y)):
            guide = transformed(before.guide, change)
            after = draw(graph, like=guide)
            check(after)
            assert after.guide == guide
            assert after.non_orthogonal_faces == before.non_orthogonal_faces


@pytest.mark.parametrize("scale", [1, 0.013, 170])
def test_a_new_edge_moves_little_at_any_scale(scale):
    shares = []
    for seed in SEEDS[: 12 if scale == 1 else 4]:
        before = draw(graph := network(seed))
        edited = with_one_more_edge(graph, seed, planar=True)
        after = draw(edited, like=transformed(before.guide, lambda x, y: (scale * x, scale * y)))
        check(after)
        assert after.proved
        assert after.non_orthogonal_faces == minimize(edited).non_orthogonal_faces
        shares.append(swaps(before, after))
    assert mean(shares) < 0.08


def test_a_graph_with_crossings_holds_still():
    shares = []
    for seed in range(4):
        before = draw(graph := tangle(seed))
        after = draw(with_one_more_edge(graph, seed, planar=False), like=before)
        check(after)
        assert after.crossings >= before.crossings > 0
        shares.append(swaps(before, after))
    assert mean(shares) < 0.1


@pytest.mark.parametrize("effort", ["full", "quick"])
def test_any_guide_gives_a_right_drawing_with_the_optimal_count(effort):
    for seed in SEEDS:
        graph, random = multigraph(seed), Random(seed)
        noise = Guide(tuple((str(v), (random.randrange(4), random.randrange(4))) for v in range(8)))
        for guide in noise, draw(multigraph(seed + 1), effort="quick").guide:
            drawing = draw(graph, like=guide, effort=effort)
            check(drawing)
            assert drawing.non_orthogonal_faces <= minimize(graph, effort=effort).non_orthogonal_faces


def test_a_guide_with_too_many_faces_is_not_reproduced():
    star = networkx.star_graph(4)
    guide = Guide(tuple(zip("01234", [(1, 1), (0, 0), (2, 0), (2, 2), (0, 2)], strict=True)))
    assert not any(map(is_slanted, draw(star, like=guide).routes))


def test_forced_slants_do_not_take_over_shortcuts():
    before = draw(networkx.star_graph(5))
    after = draw(networkx.star_graph(5), like=before, slants="forced")
    assert sum(map(is_slanted, before.routes)) > sum(map(is_slanted, after.routes)) == 1


def test_a_guide_of_another_graph_gets_a_note():
    assert "not followed" in draw([("a", "b")], like=draw([("c", "d")])).notes[0]


def test_components_stay_where_they_were():
    graph = networkx.disjoint_union_all([networkx.cycle_graph(size) for size in (4, 6, 8, 10)])
    before = draw(graph)
    graph.add_edges_from([(0, 28), (28, 29)])
    assert swaps(before, draw(graph, like=before)) < 0.03


def wheel():
    graph = networkx.wheel_graph(8)
    return graph, networkx.circular_layout(range(1, 8)) | {0: (0, 0)}


def test_pinning_an_orthogonal_face_moves_nothing():
    graph, pos = wheel()
    before = draw(graph, pos=pos)
    embedded = before.solution.embedded
    for face in set(range(embedded.plane.face_count)) - before.solution.faces:
        after = draw(graph, pos=pos, like=before, pins=(pin_on(embedded, face, "orthogonal"),))
        assert after.routes == before.routes
    face = min(before.solution.faces)
    assert face not in draw(graph, pos=pos, like=before, pins=(pin_on(embedded, face, "orthogonal"),)).solution.faces


def test_a_kept_embedding_wins_over_the_guide():
    graph, pos = wheel()
    before = draw(graph, pos=pos)
    turned = transformed(before.guide, lambda x, y: (900 - y, x))
    assert draw(graph, pos=pos, like=turned).guide == turned
    after = draw(graph, pos=pos, like=transformed(before.guide, lambda x, y: (900 - x, y)))
    check(after)
    assert after.rotation == before.rotation


def test_a_new_edge_of_a_sketch_points_as_it_is_sketched():
    pos = {0: (0, 0), 1: (1, 0), 2: (2, 0)}
    before = draw(networkx.path_graph(3), pos=pos)
    for side in 1, -1:  # networkx has y growing upward
        after = draw(networkx.path_graph(4), pos=pos | {3: (2, side)}, like=before)
        assert side * (after.positions[2][1] - after.positions[3][1]) > 0


def test_a_dragged_vertex_stays_and_the_layout_follows():
    graph = networkx.convert_node_labels_to_integers(networkx.grid_2d_graph(4, 3))
    before = draw(graph)
    corner = max(before.positions, key=before.positions.get)
    after = draw(graph, like=dragged(before, corner, 3, 2))
    check(after)
    assert after.non_orthogonal_faces == 0
    assert after.positions[corner] == tuple(after.layout.unit * c for c in (6, 4))


def test_a_dragged_leaf_goes_to_the_other_side():
    graph = networkx.path_graph(7)
    graph.add_edge(2, 7)
    before = draw(graph)
    (x, y), (stem_x, stem_y) = before.positions[7], before.positions[2]
    way = [(stem - leaf) / before.layout.unit for stem, leaf in ((stem_x, x), (stem_y, y))]
    after = draw(graph, like=dragged(before, 7, *(3.1 * c for c in way)))
    assert [
        (a - b) / after.layout.unit for a, b in zip(after.positions[7], after.positions[2], strict=True)
    ] == pytest.approx([2.1 * c for c in way], abs=0.15)


@pytest.mark.parametrize("place", [(1, 1), (1.9, 1.9)], ids=["as it is", "redrawn"])
def test_a_dragged_vertex_is_worth_a_face_and_a_note(place):
    """The leaves of two hubs in a grid share a face, until one of them is dragged out of it."""
    graph = networkx.relabel_nodes(networkx.grid_2d_graph(4, 3), lambda v: f"{v[0]}{v[1]}")
    places = {v: (2 * int(v[0]), 2 * int(v[1])) for v in graph} | {"a": place, "b": (3, 3)}
    graph.add_edges_from([("11", "a"), ("21", "b")])
    guide = Guide(tuple(places.items()))
    assert draw(graph, like=guide).non_orthogonal_faces == 1
    drawing = draw(graph, like=replace(guide, held=("a",)))
    check(drawing)
    assert (drawing.non_orthogonal_faces, drawing.lower_bound) == (2, 1)
    assert all(drawing.positions["a"][axis] < drawing.positions["11"][axis] for axis in (0, 1))
    assert "costs 1 more non-orthogonal face." in drawing.notes[-1]
    assert draw(graph, like=replace(guide, held=("a",)), at_most=1).non_orthogonal_faces == 1


def boxes(graph):
    return replace(graph, vertices=[Vertex(v.id, label=f"Step {v.id}", shape="box") for v in graph.vertices])


def test_a_drawing_with_boxes_is_reproduced():
    for seed in range(3):
        before = draw(graph := boxes(network(seed)))
        assert draw(graph, like=before).routes == before.routes


def test_a_dragged_box_keeps_its_distance():
    graph = boxes(Graph([Vertex(v) for v in range(3)], [Edge(0, 1, label="first"), Edge(1, 2, label="second")]))
    before = draw(graph)
    (ax, ay), (bx, by) = before.positions[1], before.positions[2]
    positions = dict(before.guide.positions) | {"2": (3 * bx - 2 * ax + 3, 3 * by - 2 * ay + 3)}
    after = draw(graph, like=Guide(tuple(positions.items()), before.guide.routes, ("2",)))
    check(after)
    assert dist(after.positions[1], after.positions[2]) == pytest.approx(3 * dist((ax, ay), (bx, by)), abs=5)
