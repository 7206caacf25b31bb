import pytest

from nof_web.errors import TooWideError
from nof_web.graph.layers import outer_layers
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.problem import Problem, hubs_of
from nof_web.solve.ptas import approximate, shifts
from tests.support.plane_graphs import flipped_tube, integer_program_optimum, triangulated_tube


@pytest.mark.parametrize("epsilon", [1, 0.5, 0.34, 0.2])
@pytest.mark.parametrize("seed", range(2))
def test_the_guarantee_holds_with_several_slabs(seed, epsilon):
    plane = flipped_tube(seed, 3 + seed, 24, removed=20 * seed)
    hubs, options = hubs_of(plane), Options(method="ptas", epsilon=epsilon)
    exact = best_faces(hubs, Options(), Monitor())
    assert len(exact.faces) == exact.bound
    all_slabs = list(shifts(Problem(plane), hubs, options, Monitor()))
    assert all(len(slabs) >= 2 for slabs in all_slabs)
    assert min(sum(len(slab.faces) for slab in slabs) for slabs in all_slabs) <= (1 + epsilon) * exact.bound
    answer = approximate(Problem(plane), hubs, options, Monitor())
    assert not plane.overloaded(answer.faces)
    assert answer.bound <= exact.bound <= len(answer.faces) <= (1 + epsilon) * exact.bound


def test_slabs_partition_the_layers_and_are_solved_exactly():
    plane = flipped_tube(2, 3, 8, removed=3)
    layer = outer_layers(plane)
    all_slabs = list(shifts(Problem(plane), hubs_of(plane), Options(epsilon=0.5, decomposition="bfs"), Monitor()))
    assert [slabs[0].layers for slabs in all_slabs] == [range(1, 5), range(1, 3)]
    for slabs in all_slabs:
        assert [i for slab in slabs for i in slab.layers] == list(range(1, max(layer) + 1))
        for slab in slabs:
            assert max(outer_layers(slab.part.plane)) <= 6
            constrained = {v for v, i in enumerate(layer) if i in slab.layers}
            assert len(slab.faces) == integer_program_optimum(plane, constrained)


def test_a_tiny_epsilon_is_exact():
    plane = flipped_tube(0, 4, 4)
    answer = approximate(Problem(plane), hubs_of(plane), Options(epsilon=5e-324), Monitor())
    assert len(answer.faces) == answer.bound == integer_program_optimum(plane)


def test_a_slab_that_is_too_wide_is_named():
    plane = triangulated_tube(12, 8)
    with pytest.raises(TooWideError, match=r"layers 1 to 4 is too wide.*width \d+"):
        approximate(Problem(plane), hubs_of(plane), Options(max_states=100, decomposition="bfs"), Monitor())
