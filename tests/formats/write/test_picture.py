"""What is painted, judged on layouts that are placed by hand."""

import math
import random
from dataclasses import replace
from itertools import combinations, pairwise

import pytest

from nof_web.formats.write.drawing_json import to_json
from nof_web.formats.write.paint.colors import contrast
from nof_web.formats.write.paint.polylines import length_of, without
from nof_web.formats.write.picture import Picture, to_scene
from nof_web.formats.write.scene import Disc, Text
from nof_web.graph.model import Edge, Graph, Group, Vertex
from nof_web.measure.text import text_width
from tests.support.sampler import HEADS, SHAPES, placed, sampler


def items(scene, role):
    return [item for item in scene.items if item.role == role]


def samples(item):
    """The points of a polyline that follows an item's contours closely."""
    for contour in (item.as_path() if isinstance(item, Disc) else item).contours:
        yield (at := contour.start)
        for step in contour.steps:
            knots = [complex(*point) for point in (at, *step)]
            for t in (i / 24 for i in range(1, 25)) if len(step) == 3 else ():
                z = sum(math.comb(3, k) * t**k * (1 - t) ** (3 - k) * knot for k, knot in enumerate(knots))
                yield z.real, z.imag
            yield (at := step[-1])
        yield from [contour.start] * contour.closed


def distance_to(point, item):
    def to_segment(p, a, b):
        return abs(p - a - (b - a) * min(1, max(0, ((p - a) / (b - a)).real))) if a != b else abs(p - a)

    return min(to_segment(complex(*point), complex(*a), complex(*b)) for a, b in pairwise(samples(item)))


def star(count, radius=300, turn=math.tau, **hub):
    spokes = [
        (round(radius * math.cos(turn * i / count)), round(radius * math.sin(turn * i / count))) for i in range(count)
    ]
    vertices = [Vertex("the hub", None, (0, 0), **hub), *(Vertex(i, "", at) for i, at in enumerate(spokes))]
    return Graph(vertices, [Edge(v, 0, True) for v in range(1, count + 1)])


@pytest.mark.parametrize("shape", SHAPES)
def test_an_arrow_ends_on_the_painted_outline(shape):
    picture = Picture(placed(star(23, shape=shape, color="#eeeeee")))
    outline = picture.stamp(0)[0]
    for edge in range(23):
        assert distance_to(picture.edges.lines[edge][-1], outline) < 0.1


def test_arrowheads_in_a_tight_fan_do_not_overlap():
    picture = Picture(placed(star(8, turn=1.2, shape="circle")))
    triangles = [picture.edges.arrow(edge, at_target=True).triangle() for edge in range(8)]
    angles = [sorted(math.atan2(y, x) for x, y in triangle) for triangle in triangles]
    assert all(one[-1] < other[0] for one, other in pairwise(angles))


def test_each_kind_of_arrowhead_looks_different_and_is_the_same_at_both_ends():
    def marks(source, target, **ends):
        graph = Graph([Vertex("one", None, (0, 0)), Vertex("two", None, (200, 0))], [Edge(source, target, **ends)])
        return [
            (item.paint, [(round(x, 6), round(y, 6)) for x, y in samples(item)])
            for item in items(to_scene(placed(graph)), "arrow")
        ]

    heads = [marks(0, 1, head=kind) for kind in HEADS]
    assert heads == [marks(1, 0, tail=kind) for kind in HEADS]
    assert all(one != other for one, other in combinations(heads, 2))


def test_a_bend_under_a_box_is_not_painted():
    vertices = [Vertex("a wide box", None, (0, 0), shape="box"), Vertex("other", None, (10, 200))]
    picture = Picture(placed(Graph(vertices, [Edge(0, 1, bends=((10, 0),))])))
    assert picture.edges.lines[0][0] == pytest.approx((10, picture.sizes.vertices[0].height / 2), abs=0.01)


@pytest.mark.parametrize("seed", range(20))
def test_cutting_a_line_leaves_the_rest_of_its_length(seed):
    chance = random.Random(seed)
    gaps = [(start, start + chance.randint(1, 9)) for start in chance.choices(range(-3, 32), k=4)]
    left = sum(not any(start <= at < end for start, end in gaps) for at in range(30))
    assert sum(map(length_of, without([(0, 0), (10, 0), (10, 5), (25, 5)], gaps))) == pytest.approx(left)


def test_an_edge_of_a_group_ends_at_its_frame_or_else_at_its_member():
    layout = sampler()
    edge = next(index for index, edge in enumerate(layout.solution.embedded.graph.edges) if edge.target_group == 0)
    assert Picture(layout).edges.arrow(edge, at_target=True).tip == pytest.approx((700, 240), abs=0.01)
    unframed = Picture(replace(layout, frames={}))
    assert unframed.edges.arrow(edge, at_target=True).tip == pytest.approx((700, unframed.vertex_box(20)[3]))


def test_what_is_invisible_is_neither_painted_nor_left_out():
    layout = sampler()
    graph, scene, drawing = layout.solution.embedded.graph, to_scene(layout), to_json(layout)
    assert len(items(scene, "edge")) == len(drawing["edges"]) == len(graph.edges) - 1
    assert drawing["left_out"] == []
    assert "ghost" not in [item.text for item in items(scene, "label")]
    assert Picture(layout).stamp(22) == []


def test_a_record_has_rules_between_its_cells():
    _, rules = Picture(sampler()).stamp(21)
    ends = [(contour.start, contour.steps[0][0]) for contour in rules.contours]
    assert len({a[1] for a, b in ends if a[1] == b[1]}) == 2
    assert len({a[0] for a, b in ends if a[0] == b[0]}) == 1


@pytest.mark.parametrize("style", ["colour", "plain", "print"])
def test_all_lies_within_the_bounds(style):
    scene = to_scene(sampler(), style)
    left, top, right, bottom = scene.bounds
    for item in scene.items:
        if isinstance(item, Text):
            points = [
                (item.centre[0] + side * text_width(item.text) * item.size / 2, item.baseline) for side in (-1, 1)
            ]
        else:
            points = samples(item)
        assert all(left - 1e-6 <= x <= right + 1e-6 and top - 1e-6 <= y <= bottom + 1e-6 for x, y in points)


def test_text_can_be_read_on_any_fill_and_in_any_frame():
    chance = random.Random(1)
    for _ in range(100):
        fill, ground = (f"#{chance.randrange(1 << 24):06x}" for _ in range(2))
        vertices = [Vertex("one", None, (0, 0), fill), Vertex("two", None, (200, 0), shape="none")]
        graph = Graph(vertices, [Edge(0, 1, label="edge")], groups=[Group("g", "title", None, (0, 1), ground)])
        for text in items(to_scene(placed(graph, {0: (-50, -60, 250, 40)})), "label"):
            assert contrast(text.color, fill if text.text == "one" else ground) >= 4.5


def test_faces_are_marked_unless_the_style_is_plain_which_readable_defaults_to():
    assert items(to_scene(sampler()), "face")
    assert items(to_scene(sampler(goal="readable"), "colour"), "face")
    for scene in (to_scene(sampler(), "plain"), to_scene(sampler(goal="readable"))):
        assert items(scene, "face") + items(scene, "frame") == scene.hatches() == []


def test_dots_keep_sharp_bends():
    def is_curved(layout):
        return any(len(step) > 1 for edge in items(to_scene(layout), "edge") for c in edge.contours for step in c.steps)

    assert is_curved(sampler())
    assert not is_curved(sampler(vertices="dots"))


def test_the_legend_names_categories_and_groups_without_a_frame_in_their_colours():
    picture = Picture(sampler())
    assert [item.text for item in picture.legend if isinstance(item, Text)] == ["Kind", "a", "b", "Groups", "No frame"]
    swatches = [item.paint.fill for item in picture.legend if item.role == "swatch"]
    assert swatches == [picture.look(v).fill for v in (24, 20, 23)]
    assert len(set(swatches)) == 3
    assert [item.role for item in picture.stamp(24)] == ["tint", "vertex"], (
        "its fill is taken, so its group is a border"
    )


@pytest.mark.parametrize("step", [(90, 0), (0, 50)])
def test_many_categories_are_sorted_by_number_and_cut_short(step):
    vertices = [Vertex(f"name {v}", None, (step[0] * v, step[1] * v), category=str(v)) for v in range(30)]
    picture = Picture(placed(Graph(vertices)))
    assert len({picture.look(v).fill for v in range(30)}) == 30
    texts = [item for item in picture.legend if isinstance(item, Text)]
    assert [text.text for text in texts] == [*map(str, range(24)), "and 6 more"]
    assert all(math.dist(a.centre, b.centre) > 20 for a, b in combinations(texts, 2))


def test_a_huge_picture_has_thicker_lines_and_a_larger_legend():
    def picture(length):
        vertices = [Vertex("one", None, (0, 0), category="a"), Vertex("two", None, (length, 0))]
        return Picture(placed(Graph(vertices, [Edge(0, 1)])))

    assert picture(18_000).looks.edge(0).width == 2 * picture(200).looks.edge(0).width
    assert picture(18_000).legend[-1].size == 10 * picture(200).legend[-1].size


def test_edges_are_lighter_in_a_dense_drawing():
    points = [(round(300 * math.cos(v * v + v)), round(300 * math.sin(v * v + v))) for v in range(10)]
    vertices = [Vertex(v, None, at) for v, at in enumerate(points)]
    pairs = [Edge(u, v) for u, v in combinations(range(10), 2)]
    dense, sparse = (Picture(placed(Graph(vertices, edges))).looks.edge(0) for edges in (pairs, pairs[:1]))
    assert dense.width < sparse.width
    assert 2.5 < contrast(dense.stroke, "#ffffff") < contrast(sparse.stroke, "#ffffff")
    sorted_in = [replace(vertex, category="ab"[v > 4]) for v, vertex in enumerate(vertices)]
    looks = Picture(placed(Graph(sorted_in, pairs))).looks
    within_a, across, within_b = (looks.edge(pairs.index(Edge(*ends))).stroke for ends in [(0, 1), (0, 9), (8, 9)])
    assert within_a != within_b != across == dense.stroke != within_a


def test_drawing_json_has_boxes_looks_and_groups():
    drawing = to_json(sampler())
    picture = Picture(sampler())
    for v, node in enumerate(drawing["nodes"][:8]):
        xs, ys = zip(*samples(picture.stamp(v)[0]))
        assert (node["width"], node["height"]) == pytest.approx((max(xs) - min(xs), max(ys) - min(ys)))
    assert drawing["nodes"][19].items() >= {"color": "#ffd27f", "outline": "#c04000", "text_color": "#803000"}.items()
    assert drawing["edges"][1].items() >= {"head": "hollow", "tail": "bar-crow", "line": "dashed"}.items()
    groups = drawing["groups"] + drawing["unframed_groups"]
    assert [(g["id"], g["label"], g["parent"], g["members"], g.get("box")) for g in groups] == [
        ("outer", "Outer", None, ["dark", "light"], [440, 0, 790, 240]),
        ("nested", "Nested", "outer", ["inner"], [630, 125, 770, 220]),
        ("loose", "No frame", None, ["tinted", "own"], None),
    ]
    assert not any("width" in node for node in to_json(sampler(vertices="dots"))["nodes"])


def test_an_edge_can_be_seen_on_a_dark_frame_and_a_pale_vertex_on_white():
    vertices = [
        Vertex(name, None, (200 * v, 0), "#fffff0", outline="#fffff0") for v, name in enumerate(["a", "b", "c"])
    ]
    graph = Graph(vertices, [Edge(0, 1), Edge(1, 2)], groups=[Group("g", members=(0, 1), color="#202838")])
    picture = Picture(placed(graph, {0: (-50, -50, 250, 50)}))
    assert all(contrast(picture.looks.edge(edge).stroke, "#202838") > 3 for edge in (0, 1))
    assert all(contrast(look.stroke, "#ffffff") > 2.5 for look in (picture.looks.edge(1), picture.look(2)))


def test_white_that_was_meant_for_a_dark_page_does_not_vanish():
    vertices = [Vertex(name, None, (200 * v, 0), shape="none", text_color="#ffffff") for v, name in enumerate("ab")]
    picture = Picture(placed(Graph(vertices, [Edge(0, 1, color="#ffffff", text_color="#ffffff")]), {}))
    edge = picture.looks.edge(0)
    assert all(contrast(color, "#ffffff") > 3 for color in (edge.stroke, edge.text, picture.look(0).text))
