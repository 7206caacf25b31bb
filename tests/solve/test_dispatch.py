import networkx
import pytest

from nof_web.errors import InputError, TooWideError
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.monitor import Monitor
from nof_web.options import Options, Pin
from nof_web.solve.dispatch import drawable, solve
from tests.support.plane_graphs import as_embedded, flipped_tube


def graph_of(ends):
    ends = list(ends)
    return Graph([Vertex(v) for v in range(1 + max(map(max, ends)))], [Edge(u, v) for u, v in ends])


def two_wheels():
    """Each needs three faces. They share a rim vertex, and in the best embedding a face too."""
    return graph_of([*networkx.wheel_graph(7).edges, *((12 - u, 12 - v) for u, v in networkx.wheel_graph(7).edges)])


@pytest.mark.parametrize("method", ["auto", "sphere-cut", "ptas", "search"])
def test_with_a_free_embedding_every_method_has_the_bound_over_all_embeddings(method):
    best = solve(two_wheels(), Options(), Monitor())
    solution = solve(two_wheels(), Options(method=method), Monitor())
    assert not solution.embedded.plane.overloaded(solution.faces)
    assert solution.lower_bound == len(solution.faces) == len(best.faces)
    assert solve(two_wheels(), Options(method=method, at_most=len(best.faces)), Monitor()).feasible is True
    assert solve(two_wheels(), Options(method=method, at_most=len(best.faces) - 1), Monitor()).feasible is False


def test_a_free_embedding_too_wide_for_tables_is_decided_by_bounds_or_refused_with_advice():
    graph = as_embedded(flipped_tube(1, 7, 6)).graph
    optimum = solve(graph, Options("any"), Monitor()).lower_bound
    for h in (optimum // 2, optimum + 1):
        assert solve(graph, Options("any", at_most=h, max_states=0), Monitor()).feasible is (h >= optimum)
    assert solve(graph, Options("any", at_most=optimum - 1), Monitor()).feasible is False
    with pytest.raises(TooWideError, match=r"optimum is between .* width \d+.*--max-states"):
        solve(graph, Options("any", at_most=optimum - 1, max_states=0), Monitor())
    with pytest.raises(TooWideError, match=r"width \d+.*--method auto"):
        solve(graph, Options("any", method="sphere-cut", max_states=0), Monitor())


@pytest.mark.parametrize("method", ["sphere-cut", "ptas"])
def test_a_method_that_is_stopped_says_so(method):
    graph = graph_of(networkx.icosahedral_graph().edges)
    solution = solve(graph, Options(method=method, time_limit=1e-9), Monitor())
    assert not solution.embedded.plane.overloaded(solution.faces)
    assert "was stopped" in solution.notes[0]


def test_a_starred_solution_is_extended_for_drawing():
    options = Options(constrained=("0",))
    starred = solve(two_wheels(), options, Monitor())
    assert len(starred.faces) == starred.lower_bound == 3
    whole = drawable(starred, options, Monitor())
    assert not whole.embedded.plane.overloaded(whole.faces)
    assert (whole.lower_bound, whole.proved) == (3, False)
    assert "alone need 3" in whole.notes[-1]


def test_requests_that_make_no_sense_are_named():
    with pytest.raises(InputError, match="'nobody'"):
        solve(two_wheels(), Options(constrained=("nobody",)), Monitor())
    with pytest.raises(InputError, match="kept embedding"):
        solve(two_wheels(), Options(pins=(Pin(0, "left", "slanted"),)), Monitor())


@pytest.mark.parametrize("choices", [{}, {"method": "sphere-cut"}, {"method": "ptas"}, {"at_most": 10_000}])
def test_nothing_recurses_on_a_long_chain(choices):
    count = 1200  # diamonds in a row, each with its long diagonal: more than Python's recursion limit
    places = [place for i in range(count) for place in ((2 * i, 0), (2 * i + 1, 1), (2 * i + 1, -1))] + [(2 * count, 0)]
    diamond = [(0, 1), (0, 2), (0, 3), (1, 3), (2, 3)]
    edges = [Edge(3 * i + u, 3 * i + v) for i in range(count) for u, v in diamond]
    graph = Graph([Vertex(v, position=place) for v, place in enumerate(places)], edges)
    solution = solve(graph, Options(**choices), Monitor())
    assert len(solution.faces) == solution.lower_bound == count + 1


def test_the_method_names_what_gave_the_answer():
    graph = as_embedded(flipped_tube(1, 7, 6)).graph
    assert solve(two_wheels(), Options("any"), Monitor()).method == "spqr"
    assert solve(graph, Options("any", max_states=0), Monitor()).method == "spqr+anytime"


def test_a_time_limit_that_is_long_enough_is_no_worse_than_none():
    graph = as_embedded(flipped_tube(1, 7, 6, removed=12)).graph
    timed, plain = (solve(graph, Options("any", time_limit=limit), Monitor()) for limit in (1000, None))
    assert plain.lower_bound == timed.lower_bound == len(timed.faces)
    assert not timed.embedded.plane.overloaded(timed.faces)
