"""Slivers and grazed vertices, in figures that are given point by point."""

from math import atan2, degrees

from nof_web import Monitor
from nof_web.layout.figure import Figure
from nof_web.layout.refine.clearance import Clearance
from nof_web.layout.refine.last_flaws import enlarge_if_grazed, remove_last_flaws


def figure_of(points, vertex_count, routes):
    xs, ys = map(list, zip(*points))
    return Figure(xs, ys, vertex_count, vertex_count, routes, [True] * len(routes))


def angle(figure, p, q):
    """Between the segment from p to q and the horizontal."""
    return degrees(atan2(abs(figure.ys[q] - figure.ys[p]), abs(figure.xs[q] - figure.xs[p])))


def test_the_diagonal_of_a_long_box_takes_a_lane():
    figure = figure_of([(0, 0), (80, 0), (80, 2), (0, 2)], 4, [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2]])
    remove_last_flaws(figure, Monitor())
    start, first, second, end = figure.routes[-1]
    assert (angle(figure, start, first), angle(figure, first, second), angle(figure, second, end)) == (45, 0, 45)


def test_a_knee_slides_without_a_new_bend():
    figure = figure_of([(0, 0), (40, 0), (40, 30), (40, 1)], 3, [[0, 1], [0, 3, 2]])
    remove_last_flaws(figure, Monitor())
    start, knee, end = figure.routes[-1]
    assert angle(figure, start, knee) > 30
    assert angle(figure, knee, end) == 90


def test_a_figure_without_flaws_stays_on_its_grid():
    figure = figure_of([(0, 0), (2, 0), (2, 2)], 3, [[0, 1], [1, 2], [0, 2]])
    before = figure.copy()
    remove_last_flaws(figure, Monitor())
    assert figure == before


def test_the_unit_shrinks_for_an_edge_that_cannot_give_way():
    figure = figure_of([(0, 0), (30, 10), (10, 4)], 3, [[0, 1]])
    assert Clearance(figure, Monitor()).crowding()
    enlarge_if_grazed(Clearance(figure, Monitor()))
    distance = figure.xs[1] / 30 * 20 / 1000**0.5
    assert figure.unit / 2 <= distance < 0.6 * figure.unit
