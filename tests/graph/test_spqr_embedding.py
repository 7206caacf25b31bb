import networkx as nx

from nof_web.graph.embedding.left_right import planar_rotation
from nof_web.graph.spqr.embedding import merged_rotation, skeleton_plane, skeleton_rotations
from nof_web.graph.spqr.tree import spqr_tree
from tests.support.plane_graphs import random_plane


def from_lowest(around):
    i = around.index(min(around))
    return around[i:] + around[:i]


def test_the_skeletons_are_plane_and_merge_back_into_the_embedding():
    for seed in range(60):
        plane = random_plane(seed, 20 + seed, loops=False, pendant=0.3)
        graph = nx.MultiGraph(plane.ends(e) for e in range(plane.edge_count))
        block = nx.convert_node_labels_to_integers(graph.subgraph(max(nx.biconnected_components(graph), key=len)))
        ends = [*block.edges(), next(iter(block.edges()))]
        rotation = planar_rotation(len(block), ends)
        place = {d: i for around in rotation for i, d in enumerate(around)}
        tree = spqr_tree(len(block), ends)
        nodes = tree.top_down(tree.nodes[seed % len(tree.nodes)])
        rotations = skeleton_rotations(tree, nodes, [place[d] for d in range(2 * len(ends))])
        assert all(skeleton_plane(node, own).edge_count == len(node.edges) for node, own in zip(nodes, rotations))
        merged = merged_rotation(tree, nodes, rotations)
        assert [from_lowest(merged[v]) for v in block] == [from_lowest(around) for around in rotation]
