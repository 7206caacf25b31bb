import pytest

from nof_web import InputError, verify


def drawing(places, lines, faces=0, crossings=0, bound=0):
    return {
        "nodes": [{"id": name, "x": x, "y": y} for name, (x, y) in places.items()],
        "edges": [
            {"source": u, "target": v, "points": [places[u], *bends, places[v]]} for (u, v), bends in lines.items()
        ],
        "non_orthogonal_faces": faces,
        "crossings": crossings,
        "lower_bound": bound,
    }


SQUARE = {"a": (0, 0), "b": (8, 0), "c": (8, 8), "d": (0, 8)}
RIM = {"ab": [], "bc": [], "cd": [], "da": []}


@pytest.mark.parametrize(
    ("places", "lines", "faces", "crossings"),
    [
        ({}, {}, 0, 0),
        (SQUARE, RIM, 0, 0),
        (SQUARE, RIM | {"ac": []}, 2, 0),
        (SQUARE, RIM | {"ac": [], "bd": []}, 4, 1),
        (SQUARE, RIM | {"aa": [(-2, 0), (0, -2)]}, 2, 0),
        (SQUARE | {"e": (1, 1), "f": (2, 2), "g": (4, 4), "h": (5, 6)}, RIM | {"ef": [], "gh": []}, 1, 0),
        (SQUARE | {"e": (1, 1), "f": (2, 2), "g": (14, 4), "h": (15, 6)}, RIM | {"ef": [], "gh": []}, 2, 0),
    ],
)
def test_only_the_true_counts_pass(places, lines, faces, crossings):
    assert verify(drawing(places, lines, faces, crossings, faces)) == []
    assert verify(drawing(places, lines, faces + 1, crossings + 1, faces + 1)) == [
        f"crossings is given as {crossings + 1}, but the geometry has {crossings}",
        f"non_orthogonal_faces is given as {faces + 1}, but the geometry has {faces}",
        f"lower_bound is given as {faces + 1}, but this drawing does with {faces}",
    ]


@pytest.mark.parametrize(
    ("places", "lines", "words"),
    [
        (SQUARE | {"e": (4, 0)}, RIM, "edge a-b runs through vertex e"),
        (SQUARE | {"e": (0, 0)}, RIM, "a and e are at the same point"),
        (SQUARE, RIM | {"ba": []}, "overlap"),
        (SQUARE, {"ab": [], "dc": [(4, 0)]}, "touch"),
        (SQUARE | {"e": (0.5, 1)}, RIM, "vertex e has a coordinate that is not an integer"),
        (SQUARE, {"ab": [(1.0, 1)]}, "edge a-b has a coordinate that is not an integer"),
        (SQUARE, {"ab": [(0, 0)]}, "edge a-b repeats a point"),
        (SQUARE | {"e": (4, 0), "f": (4, 8)}, {"ac": [], "bd": [], "ef": []}, "cross in one point"),
    ],
)
def test_a_fault_is_named(places, lines, words):
    assert words in verify(drawing(places, lines))[0]


def test_an_edge_must_reach_its_ends():
    wrong = drawing(SQUARE, RIM)
    wrong["edges"][0]["points"][1] = (7, 0)
    assert verify(wrong) == ["edge a-b does not run from its source to its target"]


@pytest.mark.parametrize("data", [None, [], {}, {"nodes": [{"id": 1}]}, {"nodes": [], "edges": [3]}])
def test_other_data_is_refused(data):
    with pytest.raises(InputError, match="no drawing JSON"):
        verify(data)


@pytest.mark.parametrize(
    ("sizes", "frames", "faults"),
    [
        ({"a": (8, 8), "b": (8, 8), "e": (4, 4)}, [[-4, -4, 12, 4], [-4, -4, 4, 4]], []),
        ({"a": (9, 2), "b": (8, 2)}, [], ["the boxes of vertices a and b overlap"]),
        ({"e": (2, 4.5)}, [], ["edge c-d runs through the box of vertex e"]),
        ({"a": (2, 2)}, [[0, -3, 3, 3]], ["the frame of group 0 cuts vertex a"]),
        ({}, [[1, 1, 3, 3], [2, 2, 4, 4]], ["the frames of groups 0 and 1 cut each other"]),
        ({"a": (-1, 2)}, [], ["vertex a has a width or height that is no length"]),
        ({}, [[1, 2, "3"]], ["the box of group 0 is not [left, top, right, bottom]"]),
    ],
)
def test_boxes_and_frames_may_touch_but_not_overlap(sizes, frames, faults):
    data = drawing(SQUARE | {"e": (4, 6)}, RIM)
    for node in data["nodes"]:
        node.update(zip(("width", "height"), sizes.get(node["id"], ())))
    data["groups"] = [{"id": i, "box": box} for i, box in enumerate(frames)]
    assert verify(data) == faults


def test_a_slanted_edge_may_pass_the_corner_of_a_box():
    data = drawing(SQUARE, {"ac": []}, faces=1)
    data["nodes"][1].update(width=8, height=8)
    assert verify(data) == []
    data["nodes"][1].update(height=9)
    assert verify(data) == ["edge a-c runs through the box of vertex b"]
