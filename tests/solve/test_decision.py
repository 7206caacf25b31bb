import pytest

from nof_web.errors import TooWideError
from nof_web.graph.layers import outer_layers
from nof_web.graph.plane import PlaneGraph
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.decision import decide, reduction
from nof_web.solve.decompositions.ratcatcher import ratcatcher_decomposition
from nof_web.solve.problem import Problem, hubs_of
from tests.support.plane_graphs import flipped_tube, integer_program_optimum, triangulated_tube


def decided(plane, h, constrained=None, **choices):
    problem = Problem(plane, constrained)
    return decide(problem, problem.hubs(), h, Options(**choices), Monitor())


def test_a_deep_graph_is_rejected_by_its_layers():
    plane = triangulated_tube(20, 15)
    answer, method = decided(plane, 3, max_states=0)
    assert (method, answer.verdict(3)) == ("layers", False)
    assert reduction(Problem(plane), Problem(plane).hubs()).bound == 4
    assert not plane.overloaded(answer.faces)


def test_the_reduced_graph_is_shallow_and_may_fall_apart():
    plane = triangulated_tube(12, 30)
    problem = Problem(plane, {5 * 12, 25 * 12})
    reduced = reduction(problem, problem.hubs())
    assert max(outer_layers(plane)) == 30
    assert (reduced.part.plane.vertex_count, len(reduced.part.plane.components), reduced.depth) == (14, 2, 2)
    assert len(decided(plane, 6, problem.constrained)[0].faces) == 6
    assert decided(plane, 5, problem.constrained)[0].bound == 6


def test_a_graph_with_no_hub_reduces_to_nothing():
    assert reduction(Problem(PlaneGraph([[0], [1]])), []).depth == 0


@pytest.mark.parametrize("choices", [{}, {"method": "sphere-cut"}, {"decomposition": "ratcatcher"}])
@pytest.mark.parametrize("seed", range(4))
def test_the_answer_flips_at_the_optimum(seed, choices):
    plane = flipped_tube(seed, 4, 5, removed=2 * seed)
    optimum = integer_program_optimum(plane)
    assert reduction(Problem(plane), Problem(plane).hubs()).depth <= 4 * optimum + 2
    assert decided(plane, optimum - 1, **choices)[0].bound == optimum
    assert len(decided(plane, optimum, **choices)[0].faces) == optimum


@pytest.mark.parametrize("method", ["auto", "sphere-cut"])
def test_tables_that_do_not_fit_fail_only_where_the_bounds_leave_it_open(method):
    plane = flipped_tube(1, 7, 6)
    optimum = len(best_faces(hubs_of(plane), Options(), Monitor()).faces)
    for h in (optimum // 2, optimum + 5):
        assert decided(plane, h, method=method, max_states=0)[0].verdict(h) is (h >= optimum)
    with pytest.raises(TooWideError, match=r"between \d+ and \d+, .* width \d+"):
        decided(plane, optimum - 1, method=method, max_states=0)


@pytest.mark.parametrize(("around", "rings", "every"), [(4, 3, 1), (6, 4, 1), (4, 16, 1), (12, 9, 17), (30, 30, 97)])
def test_the_width_grows_with_the_root_of_h(around, rings, every, monkeypatch):
    """For dense graphs, a deep one, and wide ones in which few vertices are constrained."""
    widths = []

    def watched(plane, monitor):
        decomposition = ratcatcher_decomposition(plane, monitor)
        widths.append(decomposition.width())
        return decomposition

    monkeypatch.setattr("nof_web.solve.tables.noose_tables.ratcatcher_decomposition", watched)
    plane = triangulated_tube(around, rings)
    constrained = set(range(around, around * (rings - 1), every))
    h = len(best_faces(hubs_of(plane, constrained), Options(), Monitor()).faces)
    answer, method = decided(plane, h, constrained, decomposition="ratcatcher")
    assert (method, answer.verdict(h)) == ("sphere-cut", True)
    assert 0 < max(widths) <= 2.5 * h**0.5
