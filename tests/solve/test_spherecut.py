import pytest

from nof_web.graph.layers import connected, outer_layers
from nof_web.graph.plane import PlaneGraph
from nof_web.solve.decompositions.spherecut import MergeTree, SphereCut, bfs_decomposition
from tests.support.plane_graphs import random_plane, triangulated_tube

SQUARE = PlaneGraph([[0, 7], [2, 1], [4, 3], [6, 5]])


def tree_over(plane, *groups):
    tree = MergeTree(plane.edge_count)
    tree.merge(*[tree.merge(*group) for group in groups])
    return SphereCut(plane, tree.merges)


@pytest.mark.parametrize("components", [1, 3])
@pytest.mark.parametrize("loops", [False, True])
def test_bfs_decomposition_is_valid_and_at_most_twice_as_wide_as_deep(loops, components):
    for seed in range(60):
        plane = random_plane(seed, 3 + seed // 2, loops=loops, components=components)
        for graph in (plane, connected(plane)):
            decomposition = bfs_decomposition(graph)
            assert decomposition.fault() is None
            assert decomposition.width() <= 2 * max(outer_layers(plane))


def test_any_face_can_be_the_root():
    plane = triangulated_tube(5, 3)
    assert all(bfs_decomposition(plane, [dart]).fault() is None for dart in range(2 * plane.edge_count))


def test_nooses_pass_exactly_the_boundary_vertices_along_common_faces():
    for plane in [triangulated_tube(7, 4), *(random_plane(seed, 25, loops=False) for seed in range(30))]:
        decomposition = bfs_decomposition(plane)
        for node, noose in enumerate(decomposition.nooses()):
            inside = set(decomposition.edges_below(node))
            cut = [v for v, around in enumerate(plane.rotation) if len({d >> 1 in inside for d in around}) == 2]
            assert sorted(vertex for vertex, _ in noose) == cut
            for (vertex, face), (following, _) in zip(noose, noose[1:] + noose[:1]):
                assert all(face in {plane.face[d] for d in plane.rotation[v]} for v in (vertex, following))


def test_validator_accepts_a_noose_that_passes_a_face_twice():
    assert tree_over(SQUARE, (0, 2), (1, 3)).fault() is None


def test_validator_rejects_edges_that_alternate_around_a_vertex():
    star = PlaneGraph([[0, 2, 4, 6], [1], [3], [5], [7]])
    assert tree_over(star, (0, 1), (2, 3)).fault() is None
    assert "vertex 0 twice" in tree_over(star, (0, 2), (1, 3)).fault()


def test_validator_rejects_a_ring():
    plane = triangulated_tube(4, 4)
    ends = [plane.ends(edge) for edge in range(plane.edge_count)]
    first_and_last_ring = [e for e, (u, v) in enumerate(ends) if u // 4 == v // 4 and u // 4 in (0, 3)]
    rest = [edge for edge in range(plane.edge_count) if edge not in first_and_last_ring]
    assert "several curves" in tree_over(plane, first_and_last_ring, rest).fault()


@pytest.mark.parametrize("merges", [[(0, 1), (2, 3)], [(0, 1), (1, 2), (4, 5)], [(0, 5), (1, 2), (3, 4)]])
def test_validator_rejects_what_is_no_tree(merges):
    assert "binary tree" in SphereCut(SQUARE, merges).fault()
