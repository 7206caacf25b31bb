"""The puzzle judges as the definition does, and its hints lead to an optimum from anywhere."""

from itertools import combinations
from random import Random

import pytest

from nof_web.graph.plane import OUTER_FACE
from nof_web.lessons.graphs import levels
from nof_web.lessons.steps import as_choice
from tests.lessons.visitors import items, opened, plane_graph, points_of, slanted_faces, words
from tests.support.plane_graphs import integer_program_optimum

LEVELS = dict(levels())


@pytest.mark.parametrize("graph", [LEVELS["Two hubs"], plane_graph(3, 13)], ids=["level", "multigraph"])
def test_every_set_of_faces_is_judged_by_the_definition(graph):
    puzzle = opened("puzzle", graph)
    plane, optimum = puzzle.plane, integer_program_optimum(puzzle.plane)
    for faces in (faces for size in range(optimum + 2) for faces in combinations(range(plane.face_count), size)):
        degrees = [sum(not {plane.face[d], plane.face[d ^ 1]} <= set(faces) for d in darts) for darts in plane.rotation]
        step = puzzle.play({"faces": as_choice(faces)})
        assert sorted(text.text for text in items(step.figures[0], "over")) == sorted(str(r) for r in degrees if r > 4)
        assert step.solved == (max(degrees) <= 4 and len(faces) == optimum)
        assert (step.finish is not None) == (max(degrees) <= 4)
        if step.finish:
            assert optimum <= slanted_faces(step.finish().figures[1]) <= len(faces)
            assert step.solved or f"can be done with {optimum}" in words(step)


@pytest.mark.parametrize("title", LEVELS)
def test_following_the_hints_solves_a_level(title):
    puzzle, random = opened("puzzle", LEVELS[title]), Random(title)
    count = puzzle.plane.face_count
    faces = set(random.sample(range(count), 2))
    for _ in range(count + 3):
        step = puzzle.play({"faces": as_choice(faces)})
        if step.solved:
            break
        step = puzzle.play(puzzle.play(step.buttons["Hint"]).buttons["Another hint"])
        (mark,) = items(step.figures[0], "hint")
        faces ^= {min(range(count), key=lambda face: abs(puzzle.board.heart(face)[0] - points_of(mark.contours[0])[0]))}
    assert step.solved and len(faces) == integer_program_optimum(puzzle.plane)


def test_a_solution_that_was_shown_earns_nothing():
    puzzle = opened("puzzle", LEVELS["Two hubs"])
    step = puzzle.play(puzzle.play({"hint": "2"}).buttons["Show a solution"])
    assert step.finish and not step.solved
    assert words(step).startswith("Here is one solution, with 3 faces")
    assert not any(praise in words(step) for praise in ("Solved", "You chose"))


def test_the_ladder_ends_higher_than_it_starts_and_one_level_needs_the_outer_face():
    puzzles = {title: opened("puzzle", graph) for title, graph in LEVELS.items()}
    sizes = [len(puzzle.solution.faces) for puzzle in puzzles.values()]
    assert sizes[0] == min(sizes) and sizes[-1] == max(sizes)
    assert all(puzzle.solution.proved for puzzle in puzzles.values())
    plane = puzzles["Think outside"].plane
    assert integer_program_optimum(plane, orthogonal=[OUTER_FACE]) > integer_program_optimum(plane)
