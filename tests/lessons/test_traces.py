"""What the lessons show and say agrees with the solver, and with answers that are found without it."""

import re
from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest

import nof_web
from nof_web.examples.registry import example
from nof_web.graph.plane import OUTER_FACE
from nof_web.lessons.bound import MOST_WITNESSED
from nof_web.lessons.layers import EPSILONS
from nof_web.lessons.merging import MISFIT, Pair
from nof_web.lessons.moves import same_order
from nof_web.options import Options
from tests.lessons.visitors import items, opened, plane_graph, shaded, slanted_faces, unplaced, words
from tests.support.plane_graphs import brute_force_optimum, integer_program_optimum

GRAPHS = [None, *(plane_graph(seed, 16) for seed in range(6)), example("triangulation", 10)]
each_graph = pytest.mark.parametrize("graph", GRAPHS, ids=range(len(GRAPHS)))


def stated_count(text):
    return int(re.search(r"(\d+) non-orthogonal face", text)[1])


@each_graph
@pytest.mark.parametrize("name", "1234")
def test_the_stated_count_is_the_optimum(name, graph):
    lesson = opened(name, graph)
    assert stated_count(lesson.summary()) == integer_program_optimum(lesson.plane)
    assert stated_count(lesson.summary()) == nof_web.minimize(lesson.graph).non_orthogonal_faces


@pytest.mark.parametrize("seed", range(8))
def test_a_graph_without_positions_has_the_count_of_the_editor(seed):
    graph = unplaced(plane_graph(seed, 18, loops=seed % 2))
    assert stated_count(opened("1", graph).summary()) == nof_web.minimize(graph).non_orthogonal_faces


@each_graph
def test_faces_are_added_until_no_vertex_is_over_four(graph):
    lesson = opened("1", graph)
    steps = [step for page in lesson.pages() if (step := page({})).title.startswith("F has")]
    sets = [shaded(step.figures[0], lesson.board) for step in steps]
    assert all(one < other for one, other in pairwise(sets))
    assert sets[-1] == lesson.solution.faces
    for step, faces in zip(steps, sets, strict=True):
        assert len(items(step.figures[0], "over")) == len(lesson.plane.overloaded(faces))
    assert slanted_faces(lesson.lemma({}).figures[1]) == 0
    assert slanted_faces(lesson.result({}).figures[1]) == len(sets[-1])


@each_graph
def test_the_angles_add_up_and_the_last_phase_is_the_drawing(graph):
    lesson = opened("2", graph)
    plane = lesson.plane
    assert all(sum(lesson.shape.angles[dart] for dart in around) == 4 for around in plane.rotation)
    for face, (walk,) in enumerate(plane.walks):
        needed = 2 * len(walk) + (4 if face == OUTER_FACE else -4)
        assert f"4 = {needed}:" in words(lesson.angles({"face": str(face)}))
    residual = [
        d for hub in plane.hubs() for d in plane.rotation[hub] if not plane.is_free(d >> 1, lesson.solution.faces)
    ]
    assert set(residual) <= set(lesson.shape.spokes)
    assert len(items(lesson.compaction({}).figures[1], "cage")) == len(plane.hubs())
    assert slanted_faces(lesson.result({}).figures[1]) == stated_count(words(lesson.result({})))

    shown, drawn = lesson.shots["finished"], nof_web.draw(lesson.graph).layout
    for u, v in combinations(range(plane.vertex_count), 2):
        ways = [complex(*at.points[u]) - complex(*at.points[v]) for at in (shown, drawn)]
        assert ways[0] * drawn.unit == ways[1] * shown.unit


@each_graph
def test_a_chosen_row_shows_a_partial_solution_with_its_entries(graph):
    lesson = opened("3", graph)
    plane = lesson.plane
    assert lesson.decomposition.fault() is None
    assert len(lesson.best) == brute_force_optimum(plane)
    for node in lesson.merges[: -1 : 3 if graph else 1]:
        table, enclosed = lesson.merge(node, {}).tables[-1], lesson.enclosed(node)
        faces, hubs = lesson.tables.boundary(node)
        assert set(faces) == {face for _, face in lesson.nooses[node]}
        for row in {0, table.marked, len(table.rows) - 1}:
            step = lesson.merge(node, {"row": str(table.first + row)})
            chosen = shaded(step.figures[0], lesson.board)
            residual = [
                sum(d >> 1 in enclosed and not plane.is_free(d >> 1, chosen) for d in darts) for darts in plane.rotation
            ]
            entries = [
                *("F" if face in chosen else "–" for face in faces),
                *(residual[hub] for hub in hubs),
                len(chosen),
            ]
            merged = step.tables[-1]
            assert merged.rows[merged.marked] == list(map(str, entries)) == table.rows[row]
            assert max(residual) <= 4
            one, other, both, total = map(
                int, re.search(r"(\d+) from A \+ (\d+) from B − (\d+) shared = (\d+)", words(step)).groups()
            )
            assert one + other - both == total == len(chosen)


@pytest.mark.parametrize("graph", GRAPHS[:3], ids=range(3))
def test_the_pairs_that_fit_give_just_the_merged_table(graph):
    lesson = opened("3", graph)
    for node in lesson.merges[:-1:3]:
        merged, (one, other), cheapest = lesson.table(node), map(lesson.table, lesson.children[node]), {}
        for a, b in product(range(len(one)), range(len(other))):
            pair = Pair(one, a, other, b, merged)
            assert ("do not fit" in pair.explanation()) == (pair.row is None)
            assert any(MISFIT in cell for cell in pair.working().rows[-1]) == (pair.row is None)
            if pair.row is not None:
                cheapest[pair.row] = min(len(pair.faces), cheapest.get(pair.row, len(pair.faces)))
        assert cheapest == {row: merged.entry(row).cost for row in range(len(merged))}


def test_a_student_is_told_why_a_pair_does_not_fit_and_can_skip_ahead():
    lesson = opened("3")
    pages = lesson.pages()
    assert "B has f3 in F, and A has not" in words(pages[3]({"a": "0", "b": "1"}))
    to_hub, to_root = (pages[int(sets["step"]) - 1] for sets in pages[3]({}).buttons.values())
    assert to_root({}).title == "The root"
    assert re.search(r"has \d \+ \d = [5-8] residual edges, and only four", words(to_hub({"a": "0", "b": "0"})))


@each_graph
def test_the_test_for_h_flips_at_the_optimum(graph):
    lesson = opened("4", graph)
    optimum = integer_program_optimum(lesson.plane)
    for h in map(int, lesson.test({}).sliders[0].values):
        step = lesson.test({"h": str(h)})
        assert (": yes" in words(step), ": no" in words(step)) == (h >= optimum, h < optimum)
        assert ("without a single table" in words(step)) == (lesson.reduced.depth > 4 * h + 2)


@each_graph
@pytest.mark.parametrize("epsilon", EPSILONS)
def test_the_slabs_are_those_of_the_ptas(graph, epsilon):
    lesson = opened("4", graph)
    plane, board = lesson.plane, lesson.board
    for shift, slabs in enumerate(lesson.shifts(epsilon)):
        choices = {"epsilon": epsilon, "shift": str(shift)}
        assert [layer for slab in slabs for layer in slab.layers] == list(range(1, lesson.depth + 1))
        parts = [shaded(lesson.one_slab(choices | {"slab": str(i + 1)}).figures[0], board) for i in range(len(slabs))]
        for slab, faces in zip(slabs, parts, strict=True):
            own = {v for v, layer in enumerate(lesson.layer) if layer in slab.layers}
            assert len(faces) == integer_program_optimum(plane, own)
        assert shaded(lesson.union(choices).figures[0], board) == set().union(*parts)
    answer = nof_web.minimize(lesson.graph, Options(method="ptas", epsilon=EPSILONS[epsilon])).solution
    assert shaded(lesson.best_shift({"epsilon": epsilon}).figures[0], board) == answer.faces


def test_slabs_that_are_too_deep_leave_the_slider_in_place(monkeypatch):
    monkeypatch.setattr("nof_web.lessons.layers.OPTIONS", Options(embedding="keep", max_states=10))
    step = opened("4", example("triangulation", 30)).pages()[-1]({"epsilon": "1/4"})
    assert "too large" in words(step) and step.sliders[0].value == "1/4"


def test_the_example_for_layers_shows_what_it_is_there_for():
    lesson = opened("4")
    assert "without a single table" in words(lesson.test({"h": "1"}))
    assert len(lesson.reduced.part.vertices) < lesson.plane.vertex_count
    assert len({len({face for slab in slabs for face in slab.faces}) for slabs in lesson.shifts("1/2")}) == 2


@pytest.mark.parametrize("graph", [None, *(plane_graph(seed, 20, loops=seed % 2) for seed in range(12))], ids=range(13))
def test_the_moves_lead_to_the_best_embedding(graph):
    lesson = opened("5", graph)
    assert (
        stated_count(lesson.summary()) == nof_web.minimize(lesson.graph, Options(embedding="any")).non_orthogonal_faces
    )
    for i, stop in enumerate(lesson.way):
        before, after = lesson.sketch(i).plane, lesson.sketch(i + 1).plane
        assert all(same_order(after.rotation[v], stop.plane.rotation[v]) for v in stop.move.at)
        assert integer_program_optimum(after) == stop.faces
        assert not all(map(same_order, after.rotation, before.rotation))
        assert lesson.move(i, {}).figures[1].caption.startswith(f"After: {stop.faces} face")
    assert slanted_faces(lesson.result({}).figures[-1]) == lesson.fewest


def test_the_table_of_a_node_is_read_aloud():
    lesson = opened("5")
    (table,) = lesson.table({}).tables
    assert table.columns == ["left face", "right face", "F touches s", "faces inside"]
    dearest = lesson.table({"row": str(len(table.rows) - 1)})
    assert table.rows[-1] == ("not in F", "not in F", "yes", "1")
    assert "neither face beside the part is in F and a face of F touches s. That takes 1 more face" in words(dearest)


def test_in_the_example_a_flip_and_a_new_order_each_save_a_face():
    lesson = opened("5")
    assert sorted(stop.move.kind for stop in lesson.way) == ["P", "R"]
    assert [len(lesson.solution.faces) - stop.faces for stop in lesson.way] == [1, 2]


@pytest.mark.parametrize("graph", [None, example("tetrahedron"), unplaced(example("cube"))], ids=range(3))
def test_the_faces_of_the_reduction_give_a_least_vertex_cover(graph):
    lesson = opened("6", graph)
    ends, vertices = lesson.graph.ends, range(len(lesson.graph.vertices))
    covers = [
        set(c) for size in vertices for c in combinations(vertices, size) if all(set(c) & set(pair) for pair in ends)
    ]
    assert set(lesson.cover) in covers and len(lesson.cover) == len(covers[0])
    for step in lesson.forth({}), lesson.back({}), lesson.your_turn({"cover": ".".join(map(str, covers[0]))}):
        faces = shaded(step.figures[1], lesson.gadgets)
        assert len(faces) == len(covers[0]) + len(ends) and not lesson.gadgets.plane.overloaded(faces)
    assert "Not covered yet" in words(lesson.your_turn({"cover": "0"}))


@pytest.mark.parametrize("graph", [None, unplaced(GRAPHS[1]), example("complete", 6)], ids=range(3))
def test_the_price_is_measured_on_the_drawings_that_are_shown(graph):
    lesson = opened("7", graph)
    rows = {name: values for name, *values in lesson.bill({}).tables[0].rows}
    assert stated_count(lesson.summary()) == nof_web.minimize(lesson.graph).non_orthogonal_faces
    for side, (faces, bends) in enumerate(zip(lesson.both_goals({}).figures, lesson.detours({}).figures)):
        assert rows["non-orthogonal faces"][side] == str(slanted_faces(faces))
        assert rows["bends"][side] == str(len(items(bends, "bend")))
        assert len(items(faces, "vertex")) == len(lesson.graph.vertices)


def test_in_the_example_each_goal_wins_on_something():
    text = words(opened("7").bill({}))
    assert "fewest wins on non-orthogonal faces" in text and re.search("readable wins on .*stress", text)


@each_graph
def test_no_set_of_faces_lets_a_hub_pay_less_than_the_lesson_says(graph):
    lesson = opened("8", graph)
    plane, optimum = lesson.plane, integer_program_optimum(lesson.plane)
    for face in range(plane.face_count):
        assert sum(own.get(face, 0) for own in lesson.shares.values()) <= lesson.unit
    for hub, own in lesson.shares.items():
        assert set(own) == {plane.face[dart] for dart in plane.rotation[hub]}
        choices = [set(faces) for size in range(len(own) + 1) for faces in combinations(own, size)]
        allowed = [faces for faces in choices if plane.residual_degree(hub, faces) <= 4]
        least = min(sum(own[face] for face in faces) for faces in allowed)
        assert lesson.alone[hub] == min(map(len, allowed))
        assert lesson.paid({hub: own}, lesson.unit) == Fraction(least, lesson.unit)
        assert lesson.cheapest(hub) in allowed and sum(own[face] for face in lesson.cheapest(hub)) == least
    assert "the drawing is optimal" in words(lesson.checking({"claim": str(optimum)}))
    assert "refuses" in words(lesson.checking({"claim": str(optimum + 1)}))
    best = nof_web.minimize(lesson.graph, Options(embedding="any")).non_orthogonal_faces
    witnessed = words(lesson.witness({}))
    assert f"each needs at least {min(best, MOST_WITNESSED)} face" in witnessed
    assert (f"The solver proves {best}," in witnessed) == (best > MOST_WITNESSED)
