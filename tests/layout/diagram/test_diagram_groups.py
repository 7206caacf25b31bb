"""Frames hold exactly their members. `drawn` checks that, and that titles and boxes are clear of all edges."""

from dataclasses import replace

import pytest

from nof_web import api
from tests.support.diagrams import DIRECTIONS, diagram, drawn, places
from tests.support.labelled import boxes_of

FLOWS = [*DIRECTIONS, None]


@pytest.mark.parametrize("flow", FLOWS)
def test_deep_nesting_with_edges_through_all_frames(flow):
    groups = [(f"g{i}", f"g{i - 1}" if i else None, f"v{i}") for i in range(8)]
    layout = drawn(diagram("in>v7 v7>out v0>v7 v3>v5 v1>v2 v4>v6", groups, flow))
    assert layout.solution.embedded.crossings == 0


@pytest.mark.parametrize("flow", FLOWS)
def test_empty_single_and_disconnected_groups(flow):
    groups = [("empty", None, ""), ("one", None, "b"), ("apart", None, "a d x"), ("hollow", "apart", "")]
    layout = drawn(diagram("a>b b>c c>d", groups, flow, vertices="x"))
    assert len(layout.frames) == 4


def test_nesting_deeper_than_the_stack():
    groups = [(f"g{i}", f"g{i - 1}" if i else None, "a" * (i == 1099)) for i in range(1100)]
    graph = diagram("b>a", groups)
    graph.groups[:] = [replace(group, label=None) for group in graph.groups]
    frames = api.draw(graph, goal="readable", effort="quick").layout.frames
    assert all(frames[i][0] < frames[i + 1][0] and frames[i][3] > frames[i + 1][3] for i in range(1099))


@pytest.mark.parametrize("flow", DIRECTIONS)
def test_a_title_is_on_top_of_the_picture_whatever_the_flow(flow):
    layout = drawn(diagram("x>a a>b b>y", [("g", None, "a b")], flow))
    boxes = boxes_of(layout)
    assert boxes["group", 0][3] <= min(boxes["vertex", v][1] for v in (1, 2))


def test_an_edge_between_frames_puts_one_after_the_other():
    graph = diagram("a>b b>c x>y a>y", [("first", None, "a b c"), ("second", None, "x y")])
    graph.edges[3] = replace(graph.edges[3], source_group=0, target_group=1)
    frames = drawn(graph).frames
    assert frames[0][3] + 20 <= frames[1][1]


def test_two_processes_stand_side_by_side_in_order_and_without_a_crossing():
    arcs = "a0>a1 a1>a2 a2>a3 b0>b1 b1>b2 b2>b3 s>a0 s>b0 a1>b3 b2>a3 a3>a0 a3>t b3>t"
    layout = drawn(diagram(arcs, [("a", None, "a0 a1 a2 a3"), ("b", None, "b0 b1 b2 b3")]))
    assert layout.frames[0][2] < layout.frames[1][0]
    assert (layout.solution.embedded.crossings, layout.solution.non_orthogonal_faces) == (0, 0)


def test_members_without_edges_form_a_block_in_the_order_of_the_file():
    names = " ".join(f"v{i}" for i in range(24))
    at = places(drawn(diagram("", [("all", None, names)], vertices=names)))
    assert 3 <= len({y for _, y in at.values()}) <= 6
    assert sorted(at, key=lambda name: at[name][::-1]) == names.split()


def test_without_a_flow_a_long_chain_lies_along_the_pane():
    arcs = " ".join(f"v{i}>v{i + 1}" for i in range(15))
    graph = diagram(arcs, [("g", None, "v3 v4")], flow=None)
    graph.vertices[:] = [replace(vertex, label="two\nrows") for vertex in graph.vertices]
    xs, ys = zip(*drawn(graph).points)
    assert max(xs) - min(xs) > max(ys) - min(ys)


def test_groups_that_force_no_crossing_get_none_even_if_the_rows_have_many():
    arcs = (
        "3>7 3>18 7>18 6>7 0>6 0>7 0>14 0>4 0>19 9>10 9>13 9>11 9>17 10>13 4>13 4>11 4>19 7>14 11>16 "
        "8>14 8>15 14>15 16>19 16>17 12>19 19>20"
    )
    groups = [("right", None, "8 12 15 16 17 20"), ("middle", None, "0 4 9 10 11 14 19"), ("left", None, "3 6 7 13 18")]
    assert drawn(diagram(arcs, groups)).solution.embedded.crossings == 0
