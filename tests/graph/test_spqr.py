"""The SPQR tree is unique, so a tree that meets the definition is the right one."""

import itertools
import random
from collections import Counter

import networkx as nx
import pytest

from nof_web.graph.spqr.tree import spqr_tree


def random_biconnected(seed, ears):
    """Every biconnected multigraph is a cycle with ears. Ears between near vertices give many separation pairs."""
    rng = random.Random(seed)
    ends, n = [(0, 1), (1, 0)], 2
    near = rng.random()
    for _ in range(ears):
        u, v = rng.sample(range(n), 2)
        if rng.random() < near:
            u, v = rng.choice(ends)
            v = rng.choice([w for pair in ends if v in pair for w in pair if w != u])
        inner = list(range(n, n + rng.choice([0, 0, 0, 1, 1, 2])))
        n += len(inner)
        ends += itertools.pairwise([u, *inner, v])
    names = rng.sample(range(n), n)
    rng.shuffle(ends)
    return n, [(names[u], names[v]) for u, v in ends]


def is_3_connected(graph):
    return len(graph) > 3 and all(nx.is_biconnected(nx.restricted_view(graph, [v], [])) for v in graph)


def check_definition(n, ends):
    tree = spqr_tree(n, ends)
    assert [tree.ends(e) for e in range(len(ends))] == ends
    uses = Counter(e for node in tree.nodes for e in node.edges)
    assert all(uses[e] == 1 for e in range(len(ends)))
    virtual = [e for e in uses if e >= len(ends)]
    assert all(uses[e] == 2 for e in virtual)
    assert len(virtual) + 1 == len(tree.nodes) == len(tree.top_down(tree.nodes[0]))
    skeletons = [nx.Graph(tree.ends(e) for e in node.edges) for node in tree.nodes]
    for node, skeleton in zip(tree.nodes, skeletons):
        if node.kind == "P":
            assert len(skeleton) == 2
            assert len(node.edges) >= min(3, len(ends))
            continue
        assert skeleton.number_of_edges() == len(node.edges)
        if node.kind == "S":
            assert nx.is_connected(skeleton)
            assert all(degree == 2 for _, degree in skeleton.degree)
        else:
            assert is_3_connected(skeleton)
    for e in virtual:
        first, second = (node.kind for node in tree.nodes if e in node.edges)
        assert first != second or first == "R"
    # Gluing along the virtual edges must give each vertex once: its skeletons form a subtree.
    assert sum(map(len, skeletons)) - 2 * len(virtual) == n
    return tree


@pytest.mark.parametrize("ears", [0, 2, 4, 6, 9, 13, 20, 30])
def test_random_multigraphs(ears):
    for seed in range(120):
        check_definition(*random_biconnected(seed, ears))


def test_all_biconnected_graphs_of_up_to_seven_vertices():
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) > 2 and nx.is_biconnected(graph)]
    assert len(graphs) == 538
    for graph in graphs:
        check_definition(len(graph), list(graph.edges))


def test_a_long_ladder_needs_no_recursion():
    ladder = nx.ladder_graph(3000)
    kinds = Counter(node.kind for node in spqr_tree(len(ladder), list(ladder.edges)).nodes)
    assert kinds == {"S": 2999, "P": 2998}


def test_path_around_a_cycle():
    tree = spqr_tree(4, [(0, 1), (2, 1), (3, 0), (2, 3)])
    assert [tree.origin[d] for d in tree.path_around(tree.nodes[0], 0)] == [0, 3, 2]
